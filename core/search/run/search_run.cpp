#include "core/search/run/search_run.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>

#include "core/util/error.hpp"
#include "core/util/threads.hpp"

namespace qap {
namespace {

constexpr double reportInterval = 1e-3;
constexpr int cellsPerPoll = 400'000;  ///< Keeps the clock's cost out of small instances.

}  // namespace

Walk::Walk(SearchRun& run, SwapNeighbourhood& neighbourhood, std::int64_t index, std::int64_t allowance,
           int thread)
    : run_(run),
      neighbourhood_(neighbourhood),
      size_(run.instance().size()),
      index_(index),
      allowance_(allowance),
      random_(deriveSeed(run.options_.seed, index)),
      toBeat_(run.bestCounted_),
      hasGivenStart_(run.options_.start && (index == 0 || !run.ordered_)),
      watched_(run.options_.inspect && thread == 0) {}

Permutation Walk::nextStart() {
    const std::optional<Permutation>& given = run_.options_.start;
    return std::exchange(hasGivenStart_, false) && given ? *given : randomPermutation(size_, random_);
}

bool Walk::jumpTo(const Permutation& p) {
    neighbourhood_.reset(p, [this] { return arrive(); });
    return running_;
}

bool Walk::jumpWhile(const Permutation& p, const std::function<bool()>& proceed) {
    return neighbourhood_.reset(p, [&] { return arrive() && proceed(); });
}

bool Walk::visit(const Permutation& p) {
    neighbourhood_.reset(p, [] { return false; });
    return arrive();
}

bool Walk::arrive() {
    keepIfBest();
    running_ = run_.poll(*this) && running_ && size_ > 1;
    return running_;
}

void Walk::apply(const Move& move) {
    neighbourhood_.apply(move.i, move.j);
    ++moves_;
    ++spent_;
    keepIfBest();
    if (moves_ >= nextPoll_) {
        assert(current().cost == run_.instance().cost(current().permutation));
        nextPoll_ = moves_ + std::min<std::int64_t>(moves_ / 8, cellsPerPoll / (size_ * size_));
        running_ = run_.poll(*this) && running_;
    }
    running_ = running_ && spent_ < allowance_;
}

bool Walk::spend(std::int64_t moves) {
    spent_ += std::min(moves, allowance_ - spent_);
    running_ = run_.poll(*this) && running_ && spent_ < allowance_;
    return running_;
}

std::optional<double> Walk::shareSpent() const {
    const Budget& budget = run_.options_.budget;
    if (budget.moves) {
        return static_cast<double>(spent_) / static_cast<double>(allowance_);
    }
    return budget.seconds ? std::optional(run_.seconds() / *budget.seconds) : std::nullopt;
}

bool Walk::canSpend(std::int64_t moves, double share) const {
    const Budget& budget = run_.options_.budget;
    return static_cast<double>(spent_) + static_cast<double>(moves) <
               share * static_cast<double>(allowance_) &&
           (!budget.seconds || run_.seconds() < share * *budget.seconds);
}

void Walk::note(const Reading& reading) {
    if (watched_) {
        run_.recorder_.add(reading);
    }
}

void Walk::offerWeights(const std::function<SquareMatrix<float>()>& make) {
    if (watched_ && run_.weightsThrottle_.due(run_.seconds())) {
        run_.recorder_.weights = std::make_shared<const SquareMatrix<float>>(make());
    }
}

void Walk::markPath(bool last) {
    if (!run_.options_.keepsPath || improvements_.empty()) {
        return;
    }
    Improvement& latest = improvements_.back();
    const bool start = index_ == 0 && improvements_.size() == 1;
    const bool dwelt = moves_ != latest.moves + 1;
    if (last || start || (dwelt && latest.effort >= nextOnPath_)) {
        latest.permutation = std::make_shared<const Permutation>(best_.permutation);
        nextOnPath_ = latest.effort + latest.effort / 10;  // So that the path grows with the logarithm.
    }
}

void Walk::keepIfBest() {
    if (best_.permutation.empty() || current().cost < best_.cost) {
        markPath(false);
        best_ = current();
        shortcutOfBest_ = shortcut_;
        if (best_.cost < toBeat_) {
            improvements_.push_back(
                {.moves = moves_, .effort = spent_, .seconds = run_.seconds(), .cost = best_.cost});
        }
        running_ = running_ && !run_.meetsTarget(best_.cost);
    } else if (current().cost == best_.cost && shortcutOfBest_.empty()) {
        shortcutOfBest_ = shortcut_;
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
    if (options.start && (std::ssize(*options.start) != instance.size() || !isPermutation(*options.start))) {
        throw InputError("the start is not a permutation of " + std::to_string(instance.size()) + " values");
    }
    threads_ = static_cast<int>(std::min<std::int64_t>(threads_, movesLeft_));
}

void SearchRun::walkOnEachThread(const Body& body) {
    std::vector<Outcome> outcomes(threads_);
    const std::int64_t moves = movesLeft_;
    runOnThreads(threads_, halt_, [&](int index) {
        const std::int64_t share = moves / threads_ + (index < moves % threads_ ? 1 : 0);
        outcomes[index] = runWalk(body, *SwapNeighbourhood::fastest(instance_), index, share, index);
        if (meetsTarget(outcomes[index].best.cost)) {
            halt_ = true;
        }
    });
    for (const Outcome& outcome : outcomes) {
        count(outcome);
    }
}

void SearchRun::walkOnce(const Body& body) {
    threads_ = 1;
    walkOnEachThread([&](Walk& walk) {
        body(walk);
        result_.cutShort = !walk.running() && walk.size() > 1 && !meetsTarget(walk.best().cost);
    });
}

void SearchRun::repeatWalks(const Body& body, std::int64_t most) {
    ordered_ = true;
    runOnThreads(threads_, halt_, [&](int thread) {
        const auto neighbourhood = SwapNeighbourhood::fastest(instance_);
        std::unique_lock lock(mutex_);
        for (bool late = false; walksBegun_ == 0 || (!late && !halt_ && walksBegun_ != most);) {
            const std::int64_t index = walksBegun_++;
            const std::int64_t allowance = movesLeft_;
            lock.unlock();
            Outcome outcome = runWalk(body, *neighbourhood, index, allowance, thread);
            late = expired(seconds());
            lock.lock();
            waiting_.emplace(index, std::move(outcome));
            countFinishedWalks();
        }
    });
    if (movesLeft_ > 0 && !waiting_.empty() && waiting_.begin()->second.spent > movesLeft_ &&
        (walksCounted_ == 0 || !meetsTarget(result_.best.cost))) {
        // The last walk began before its true allowance was known, and went too far.
        halt_ = false;
        count(runWalk(body, *SwapNeighbourhood::fastest(instance_), walksCounted_, movesLeft_, 0));
    }
}

void SearchRun::countFinishedWalks() {
    while (!halt_ && !waiting_.empty() && waiting_.begin()->first == walksCounted_) {
        const Outcome& outcome = waiting_.begin()->second;
        if (outcome.spent > movesLeft_) {
            halt_ = true;
            return;
        }
        count(outcome);
        movesLeft_ -= std::max<std::int64_t>(outcome.spent, 1);
        waiting_.erase(waiting_.begin());
        ++walksCounted_;
        if (movesLeft_ == 0 || meetsTarget(result_.best.cost) || instance_.size() == 1) {
            halt_ = true;
        }
    }
}

SearchRun::Outcome SearchRun::runWalk(const Body& body, SwapNeighbourhood& neighbourhood, std::int64_t index,
                                      std::int64_t allowance, int thread) {
    Walk walk(*this, neighbourhood, index, allowance, thread);
    body(walk);
    walk.markPath(true);
    return {std::move(walk.best_), walk.moves_, walk.spent_, walk.shortcutOfBest_,
            std::move(walk.improvements_)};
}

void SearchRun::count(const Outcome& outcome) {
    for (Improvement each : outcome.improvements) {
        each.moves = ordered_ ? result_.moves + each.moves : threads_ * each.moves;
        each.effort = ordered_ ? result_.effort + each.effort : threads_ * each.effort;
        improvements_.push_back(each);
    }
    result_.moves += outcome.moves;
    result_.effort += ordered_ ? std::max<std::int64_t>(outcome.spent, 1) : outcome.spent;
    if (result_.best.permutation.empty() || outcome.best.cost < result_.best.cost) {
        result_.best = outcome.best;
        result_.shortcut = outcome.shortcut;
        bestCounted_ = outcome.best.cost;
    }
}

Improvements SearchRun::joinedImprovements() {
    std::ranges::stable_sort(improvements_, {}, &Improvement::effort);
    std::vector<Improvement> joined;
    for (Improvement each : improvements_) {
        if (joined.empty() || each.cost < joined.back().cost) {
            each.moves = std::clamp(each.moves, joined.empty() ? 0 : joined.back().moves, result_.moves);
            each.effort = std::min(each.effort, result_.effort);
            joined.push_back(each);
        }
    }
    // By the clock, another thread may have come to a lower cost sooner.
    for (std::size_t k = joined.size(); k > 1; --k) {
        joined[k - 2].seconds = std::min(joined[k - 2].seconds, joined[k - 1].seconds);
    }
    return std::make_shared<const std::vector<Improvement>>(std::move(joined));
}

bool SearchRun::poll(Walk& walk) {
    const double now = seconds();
    // A walk may spend effort before it has stood on any solution, and has nothing to report until then.
    if (observer_ && now >= nextReport_ && !walk.best_.permutation.empty()) {
        const std::lock_guard lock(mutex_);
        // Of repeated walks only the earliest is sure to count, and only as far as the budget reaches.
        if (!ordered_ || (walk.index_ == walksCounted_ && walk.spent_ <= movesLeft_)) {
            report(walk, now);
        }
    }
    return !expired(now);
}

void SearchRun::report(Walk& walk, double now) {
    SolveProgress progress = shown_.value_or(SolveProgress{0, 0, walk.current().cost, walk.best_.cost});
    progress.seconds = std::max(progress.seconds, now);
    progress.best = std::min(progress.best, walk.best_.cost);
    if (ordered_) {
        progress.moves = std::max(progress.moves, result_.moves + walk.moves_);
        progress.best = walksCounted_ > 0 ? std::min(progress.best, result_.best.cost) : progress.best;
    } else {
        progress.moves += walk.moves_ - std::exchange(walk.movesShown_, walk.moves_);
    }
    progress.current = walk.current().cost;
    if (!progress.solution || progress.solution->cost != progress.best) {
        progress.solution =
            std::make_shared<const Solution>(walk.best_.cost == progress.best ? walk.best_ : result_.best);
        progress.shortcut = walk.best_.cost == progress.best ? walk.shortcutOfBest_ : result_.shortcut;
    }
    if (walk.watched_ && traceThrottle_.due(now)) {
        progress.insight = recorder_.trace();
    }
    shown_ = progress;
    observer_(progress);
    nextReport_ = progress.seconds + std::min(reportInterval, progress.seconds / 16);
}

SolveResult SearchRun::finish() {
    result_.seconds = seconds();
    result_.improvements = joinedImprovements();
    for (const Improvement& each : *result_.improvements) {
        if (each.permutation && each.cost > result_.best.cost) {
            result_.path.push_back({*each.permutation, each.cost});
        }
    }
    if (options_.keepsPath) {
        result_.path.push_back(result_.best);
    }
    if (observer_) {
        SolveProgress last = shown_.value_or(SolveProgress{.current = result_.best.cost});
        last.seconds = result_.seconds;
        last.moves = result_.moves;
        last.best = result_.best.cost;
        last.solution = std::make_shared<const Solution>(result_.best);
        last.shortcut = result_.shortcut;
        last.improvements = result_.improvements;
        last.insight = options_.inspect ? recorder_.trace() : nullptr;
        observer_(last);
    }
    return result_;
}

double SearchRun::seconds() const {
    return options_.clock ? options_.clock()
                          : std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

bool SearchRun::expired(double now) const {
    return halt_ || stop_.stop_requested() || (options_.budget.seconds && now >= *options_.budget.seconds);
}

bool SearchRun::meetsTarget(Cost cost) const {
    return options_.budget.target && cost <= *options_.budget.target;
}

}  // namespace qap
