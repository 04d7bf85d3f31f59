#include "core/landscape/optima_sample.hpp"

#include <chrono>
#include <mutex>

#include "core/search/bls.hpp"
#include "core/search/kernel/pair_scan.hpp"
#include "core/util/error.hpp"
#include "core/util/threads.hpp"

namespace qap {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::int64_t memoryLimit = std::int64_t{2} << 30;
constexpr int bytesOfBookkeeping = 192;  ///< For each start, beside its permutation.
constexpr Clock::duration lookInterval = std::chrono::milliseconds(34);

SolveResult breakOut(const Instance& instance, const Permutation& start, std::uint64_t seed,
                     std::int64_t iterations, const std::stop_token& stop) {
    const SolveOptions options{.seed = seed, .start = start};
    const SolveObserver unwatched;
    SearchRun run(instance, options, stop, unwatched);
    run.walkOnEachThread([&](Walk& walk) {
        if (walk.startAtRandom()) {
            BreakoutSearch(walk, {}).run(iterations);
        }
    });
    return run.finish();
}

}  // namespace

int improvingSwaps(SwapNeighbourhood& neighbourhood) {
    PairScan scan(static_cast<int>(neighbourhood.solution().permutation.size()));
    int improving = 0;
    for (int k = 0; k < scan.pairs(); ++k) {
        improving += scan.next(neighbourhood).delta < 0 ? 1 : 0;
    }
    return improving;
}

std::optional<int> descendWhile(SwapNeighbourhood& neighbourhood, const std::function<bool()>& proceed) {
    int moves = 0;
    for (; const std::optional<Move> move = neighbourhood.bestImprovement(); ++moves) {
        if (!proceed()) {
            return {};
        }
        neighbourhood.apply(move->i, move->j);
    }
    return moves;
}

OptimaSample::OptimaSample(const Instance& instance, const SampleMethod& method)
    : instance_(instance), method_(method) {
    if (method.blsIterations < 0) {
        throw InputError("the number of BLS iterations cannot be negative");
    }
}

Permutation OptimaSample::start(std::int64_t run) const {
    Random random(deriveSeed(method_.seed, run));
    return randomPermutation(instance_.size(), random);
}

Solution OptimaSample::solution(int optimum) const {
    return {optima_[optimum].permutation->unpacked(instance_.size()), optima_[optimum].cost};
}

void OptimaSample::add(const Solution& optimum, Run run) {
    const auto [entry, fresh] = indices_.try_emplace(PackedPermutation(optimum.permutation), optima_.size());
    if (fresh) {
        optima_.push_back({&entry->first, optimum.cost});
    }
    run.optimum = entry->second;
    ++optima_[run.optimum].visits;
    best_ = optimum.cost < optima_[best_].cost ? run.optimum : best_;
    runs_.push_back(run);
}

std::optional<OptimaSample::Run> OptimaSample::draw(SwapNeighbourhood& neighbourhood, std::int64_t index,
                                                    const std::stop_token& stop,
                                                    const std::function<bool()>& proceed) const {
    Permutation from = start(index);
    Run run;
    if (method_.blsIterations > 0) {
        run.startCost = instance_.cost(from);
        const std::uint64_t seed = deriveSeed(deriveSeed(method_.seed, index), 1);
        const SolveResult found = breakOut(instance_, from, seed, method_.blsIterations, stop);
        from = found.best.permutation;  // The descent below makes sure that it is a local optimum.
        run.moves = found.moves;
    }
    if (!neighbourhood.reset(from, proceed)) {
        return {};
    }
    run.startCost = method_.blsIterations > 0 ? run.startCost : neighbourhood.solution().cost;
    run.improving = counting_ && method_.blsIterations == 0 ? improvingSwaps(neighbourhood) : -1;
    const std::optional<int> moves = descendWhile(neighbourhood, proceed);
    run.moves += moves.value_or(0);
    return moves ? std::optional(run) : std::nullopt;
}

std::optional<Solution> OptimaSample::optimumOf(std::int64_t run, const std::stop_token& stop) const {
    const auto neighbourhood = SwapNeighbourhood::fastest(instance_);
    const bool done = draw(*neighbourhood, run, stop, [&] { return !stop.stop_requested(); }).has_value();
    return done ? std::optional(neighbourhood->solution()) : std::nullopt;
}

void OptimaSample::extendTo(std::int64_t total, int threads, const std::stop_token& stop,
                            const std::function<void()>& look) {
    const std::int64_t most = memoryLimit / (2 * instance_.size() + bytesOfBookkeeping);
    if (total < 1 || total > most) {
        throw InputError("the number of starts must be from 1 to " + std::to_string(most) +
                         " at this size, not " + std::to_string(total));
    }
    std::atomic<bool> halt = false;
    std::atomic<std::int64_t> next = std::ssize(runs_);
    const std::function<bool()> proceed = [&] { return !halt && !stop.stop_requested(); };
    std::mutex mutex;
    std::map<std::int64_t, std::pair<Solution, Run>> early;  // Finished ahead of an earlier start.
    Clock::time_point nextLook;

    const auto record = [&](std::int64_t index, const Solution& optimum, const Run& run) {
        const std::lock_guard lock(mutex);
        early.try_emplace(index, optimum, run);
        for (auto first = early.begin(); first != early.end() && first->first == std::ssize(runs_);) {
            add(first->second.first, first->second.second);
            first = early.erase(first);
        }
        if (const Clock::time_point now = Clock::now(); look && now >= nextLook && !runs_.empty()) {
            look();
            const Clock::time_point after = Clock::now();
            nextLook = after + std::max(lookInterval, 9 * (after - now));
        }
    };
    const auto count = static_cast<int>(std::clamp<std::int64_t>(total - next, 1, threadCount(threads)));
    runOnThreads(count, halt, [&](int) {
        const auto neighbourhood = SwapNeighbourhood::fastest(instance_);
        for (std::int64_t index = next++; index < total; index = next++) {
            const std::optional<Run> run = draw(*neighbourhood, index, stop, proceed);
            if (!run) {
                return;
            }
            record(index, neighbourhood->solution(), *run);
        }
    });
}

}  // namespace qap
