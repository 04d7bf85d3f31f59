#include "core/search/search_run.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>

#include "core/model/error.hpp"
#include "core/search/threads.hpp"

namespace qap {
namespace {

constexpr double reportInterval = 1e-3;
constexpr int cellsPerPoll = 50'000;  ///< Keeps the clock's cost out of small instances.

}  // namespace

Walk::Walk(SearchRun& run, SwapNeighbourhood& neighbourhood, std::int64_t index, std::int64_t allowance)
    : run_(run),
      neighbourhood_(neighbourhood),
      index_(index),
      allowance_(allowance),
      random_(deriveSeed(run.options_.seed, index)) {}

bool Walk::startAtRandom() {
    const int size = run_.instance().size();
    neighbourhood_.reset(randomPermutation(size, random_), [this] {
        keepIfBest();
        running_ = run_.poll(*this) && running_;
        return running_;
    });
    running_ = running_ && size > 1;
    return running_;
}

void Walk::apply(const Move& move) {
    neighbourhood_.apply(move.i, move.j);
    ++moves_;
    keepIfBest();
    if (moves_ >= nextPoll_) {
        assert(current().cost == run_.instance().cost(current().permutation));
        const int size = run_.instance().size();
        nextPoll_ = moves_ + std::min<std::int64_t>(moves_ / 8, cellsPerPoll / (size * size));
        running_ = run_.poll(*this) && running_;
    }
    running_ = running_ && moves_ < allowance_;
}

void Walk::keepIfBest() {
    if (best_.permutation.empty() || current().cost < best_.cost) {
        best_ = current();
        running_ = running_ && !run_.meetsTarget(best_.cost);
    }
}

SearchRun::SearchRun(const Instance& instance, const SolveOptions& options, const std::stop_token& stop,
                     const SolveObserver& observer)
    : instance_(instance),
      options_(options),
      stop_(stop),
      observer_(observer),
      threads_(threadCount(options.threads)),
      movesLeft_(options.budget.moves.value_or(std::numeric_limits<std::int64_t>::max())) {
    const std::optional<double>& limit = options.budget.seconds;
    if (limit && !(std::isfinite(*limit) && *limit > 0)) {
        throw InputError("the time limit must be a positive number of seconds");
    }
    if (movesLeft_ < 1) {
        throw InputError("the number of moves must be at least 1, not " + std::to_string(movesLeft_));
    }
    threads_ = static_cast<int>(std::min<std::int64_t>(threads_, movesLeft_));
}

void SearchRun::walkOnEachThread(const Body& body) {
    std::vector<Outcome> outcomes(threads_);
    const std::int64_t moves = movesLeft_;
    runOnThreads(threads_, halt_, [&](int index) {
        const std::int64_t share = moves / threads_ + (index < moves % threads_ ? 1 : 0);
        outcomes[index] = runWalk(body, *SwapNeighbourhood::create(instance_), index, share);
        if (meetsTarget(outcomes[index].best.cost)) {
            halt_ = true;
        }
    });
    for (const Outcome& outcome : outcomes) {
        count(outcome);
    }
}

void SearchRun::repeatWalks(const Body& body) {
    ordered_ = true;
    runOnThreads(threads_, halt_, [&](int) {
        const auto neighbourhood = SwapNeighbourhood::create(instance_);
        std::unique_lock lock(mutex_);
        while (walksBegun_ == 0 || !expired(seconds())) {
            const std::int64_t index = walksBegun_++;
            const std::int64_t allowance = movesLeft_;
            lock.unlock();
            Outcome outcome = runWalk(body, *neighbourhood, index, allowance);
            lock.lock();
            waiting_.emplace(index, std::move(outcome));
            countFinishedWalks();
        }
    });
    if (movesLeft_ > 0 && !waiting_.empty() && waiting_.begin()->second.moves > movesLeft_ &&
        (walksCounted_ == 0 || !meetsTarget(result_.best.cost))) {
        // The last walk began before its true allowance was known, and went too far.
        halt_ = false;
        count(runWalk(body, *SwapNeighbourhood::create(instance_), walksCounted_, movesLeft_));
    }
}

void SearchRun::countFinishedWalks() {
    while (!halt_ && !waiting_.empty() && waiting_.begin()->first == walksCounted_) {
        const Outcome& outcome = waiting_.begin()->second;
        if (outcome.moves > movesLeft_) {
            halt_ = true;
            return;
        }
        count(outcome);
        movesLeft_ -= std::max<std::int64_t>(outcome.moves, 1);
        waiting_.erase(waiting_.begin());
        ++walksCounted_;
        if (movesLeft_ == 0 || meetsTarget(result_.best.cost) || instance_.size() == 1) {
            halt_ = true;
        }
    }
}

SearchRun::Outcome SearchRun::runWalk(const Body& body, SwapNeighbourhood& neighbourhood, std::int64_t index,
                                      std::int64_t allowance) {
    Walk walk(*this, neighbourhood, index, allowance);
    body(walk);
    return {std::move(walk.best_), walk.moves_};
}

void SearchRun::count(const Outcome& outcome) {
    result_.moves += outcome.moves;
    if (result_.best.permutation.empty() || outcome.best.cost < result_.best.cost) {
        result_.best = outcome.best;
    }
}

bool SearchRun::poll(Walk& walk) {
    const double now = seconds();
    if (observer_ && now >= nextReport_) {
        const std::lock_guard lock(mutex_);
        // Of repeated walks only the earliest is sure to count, and only as far as the budget reaches.
        if (!ordered_ || (walk.index_ == walksCounted_ && walk.moves_ <= movesLeft_)) {
            SolveProgress progress =
                shown_.value_or(SolveProgress{0, 0, walk.current().cost, walk.best_.cost});
            progress.seconds = seconds();
            progress.best = std::min(progress.best, walk.best_.cost);
            if (ordered_) {
                progress.moves = std::max(progress.moves, result_.moves + walk.moves_);
                progress.best =
                    walksCounted_ > 0 ? std::min(progress.best, result_.best.cost) : progress.best;
            } else {
                progress.moves += walk.moves_ - std::exchange(walk.movesShown_, walk.moves_);
            }
            progress.current = walk.current().cost;
            if (!progress.solution || progress.solution->cost != progress.best) {
                progress.solution = std::make_shared<const Solution>(
                    walk.best_.cost == progress.best ? walk.best_ : result_.best);
            }
            shown_ = progress;
            observer_(progress);
            nextReport_ = progress.seconds + std::min(reportInterval, progress.seconds / 16);
        }
    }
    return !expired(now);
}

SolveResult SearchRun::finish() {
    result_.seconds = seconds();
    if (observer_) {
        const Cost current = shown_ ? shown_->current : result_.best.cost;
        observer_({result_.seconds, result_.moves, current, result_.best.cost,
                   std::make_shared<const Solution>(result_.best)});
    }
    return result_;
}

double SearchRun::seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

bool SearchRun::expired(double now) const {
    return halt_ || stop_.stop_requested() || (options_.budget.seconds && now >= *options_.budget.seconds);
}

bool SearchRun::meetsTarget(Cost cost) const {
    return options_.budget.target && cost <= *options_.budget.target;
}

}  // namespace qap
