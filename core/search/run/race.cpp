#include "core/search/run/race.hpp"

#include <algorithm>
#include <cmath>

#include "core/search/external.hpp"
#include "core/search/run/scheduler.hpp"
#include "core/util/error.hpp"
#include "core/util/threads.hpp"

namespace qap {
namespace {

constexpr int mostRepeats = 1000;
constexpr double mostLiveThreads = 128;
constexpr double bytesForLiveRuns = 1e9;
constexpr double bytesPerCell = 100;  ///< More than any solver needs on one thread.

struct Run {
    CostTrace trace;
    std::shared_ptr<const SolverTrace> insight;
    bool finished = false;
    std::string failure;
    Path path;
};

/// Evenly, with both ends.
Path thinnedPath(const std::vector<Solution>& path) {
    const std::size_t count = std::min<std::size_t>(path.size(), longestPath);
    std::vector<Solution> kept;
    for (std::size_t k = 0; k < count; ++k) {
        kept.push_back(path[k * (path.size() - 1) / std::max<std::size_t>(1, count - 1)]);
    }
    return kept.empty() ? nullptr : std::make_shared<const std::vector<Solution>>(std::move(kept));
}

class Race {
public:
    Race(const Instance& instance, const RaceOptions& options, const std::stop_token& stop)
        : instance_(instance),
          options_(options),
          threads_(threadCount(options.threadsPerRun)),
          places_(std::max(1, threadCount(options.cores) / threads_)),
          scheduler_(places_, options.paused.get(), halt_.get_token()),
          relay_(stop, [this] { halt_.request_stop(); }),
          runs_(options.entrants.size() * options.repeats) {}

    /// As many runs go at once as memory allows; the others follow, repeat by repeat.
    void runAll() {
        const double cells = std::pow(instance_.size(), 2);
        const double affordable =
            std::min(mostLiveThreads, bytesForLiveRuns / (bytesPerCell * cells)) / threads_;
        const int total = static_cast<int>(runs_.size());
        std::atomic<int> next = 0;
        std::atomic<bool> failed = false;
        runOnThreads(std::min(total, std::max(places_, static_cast<int>(affordable))), failed, [&](int) {
            for (int index = next++; index < total && !halt_.stop_requested(); index = next++) {
                try {
                    runOne(index);
                } catch (...) {
                    halt();
                    throw;
                }
            }
        });
    }

    void halt() { halt_.request_stop(); }

    RaceState state() const {
        std::unique_lock lock(mutex_);
        const std::vector<Run> runs = runs_;
        RaceState state{.standings = {}, .best = best_, .shortcut = shortcut_};
        lock.unlock();
        for (std::size_t entrant = 0; entrant < options_.entrants.size(); ++entrant) {
            state.standings.push_back(standingOf(runs, entrant));
        }
        for (const Run& run : runs) {
            state.share += shareOf(run) / static_cast<double>(runs.size());
        }
        return state;
    }

private:
    void runOne(int index) {
        const int entrants = static_cast<int>(options_.entrants.size());
        const Entrant& entrant = options_.entrants[index % entrants];
        Scheduler::Clock clock(scheduler_);
        if (halt_.stop_requested()) {
            return;
        }
        SolveOptions options{.solver = entrant.solver,
                             .values = entrant.values,
                             .budget = options_.budget,
                             .seed = options_.seed + index / entrants,
                             .threads = threads_,
                             .start = options_.start,
                             .clock = [&] { return clock.seconds(); },
                             .inspect = index < entrants,
                             .keepsPath = options_.keepsPaths && index / entrants < mostPaths};
        if (entrant.solver == externalName) {
            options
                .clock = {};  // Another program goes by the wall clock, so it keeps its place until it ends.
        }
        const auto observe = [&](const SolveProgress& progress) {
            const std::lock_guard lock(mutex_);
            runs_[index].trace.add(progress);
            runs_[index].insight = progress.insight;
            if (!best_ || progress.best < best_->cost) {
                best_ = progress.solution;
                shortcut_.clear();
            }
            if (progress.best == best_->cost && shortcut_.empty()) {
                shortcut_ = progress.shortcut;
            }
        };
        try {
            const Path path = thinnedPath(solve(instance_, options, halt_.get_token(), observe).path);
            const std::lock_guard lock(mutex_);
            runs_[index].path = path;
        } catch (const SolverFailure& failure) {
            const std::lock_guard lock(mutex_);
            runs_[index].trace = {};
            runs_[index].failure =
                halt_.stop_requested() ? "" : std::string(failure.what()) + "\n" + failure.output();
        }
        const std::lock_guard lock(mutex_);
        runs_[index].finished = !halt_.stop_requested();
    }

    Standing standingOf(const std::vector<Run>& runs, std::size_t entrant) const {
        Standing standing;
        standing.insight = runs[entrant].insight;
        std::vector<const CostTrace*> traces;
        for (std::size_t index = entrant; index < runs.size(); index += options_.entrants.size()) {
            const CostTrace& trace = runs[index].trace;
            if (!runs[index].failure.empty()) {
                standing.failures.push_back(runs[index].failure);
            }
            if (trace.empty()) {
                continue;
            }
            if (runs[index].path) {
                standing.paths.push_back(runs[index].path);
            }
            standing.runs.push_back({trace.latest().best, trace.improvements().back().seconds,
                                     trace.latest().seconds, trace.latest().moves,
                                     trace.improvements().back().moves});
            // A run that began much later would pass its early costs off as late ones.
            if (runs[index].finished || 2 * trace.latest().seconds >= standing.runs.front().seconds) {
                traces.push_back(&trace);
            }
        }
        standing.overTime = bandOf(traces, Effort::Seconds);
        standing.overMoves = bandOf(traces, Effort::Moves);
        return standing;
    }

    double shareOf(const Run& run) const {
        const Budget& budget = options_.budget;
        const CostTrace::Point& now = run.trace.latest();
        const double ofTime = budget.seconds ? now.seconds / *budget.seconds : 0;
        const double ofMoves =
            budget.moves ? static_cast<double>(now.moves) / static_cast<double>(*budget.moves) : 0;
        return run.finished ? 1 : std::min(1.0, std::max(ofTime, ofMoves));
    }

    const Instance& instance_;
    const RaceOptions& options_;
    int threads_;
    int places_;
    std::stop_source halt_;
    Scheduler scheduler_;
    std::stop_callback<std::function<void()>> relay_;
    mutable std::mutex mutex_;  ///< Guards the rest.
    std::vector<Run> runs_;     ///< The first repeat of every entrant, then the second, and so on.
    std::shared_ptr<const Solution> best_;
    std::string shortcut_;
};

}  // namespace

RaceState race(const Instance& instance, const RaceOptions& options, const std::stop_token& stop,
               const RaceObserver& observer) {
    if (options.entrants.empty()) {
        throw InputError("a race needs at least one solver");
    }
    if (options.repeats < 1 || options.repeats > mostRepeats) {
        throw InputError("the number of repeats must be from 1 to " + std::to_string(mostRepeats));
    }
    for (const Entrant& entrant : options.entrants) {
        if (entrant.solver == externalName) {
            checkCommand(
                valueOf<std::string>(resolve(externalSolver().parameters, entrant.values), "command"));
        }
    }
    Race race(instance, options, stop);
    const auto look = [&] {
        if (observer) {
            observer(race.state());
        }
    };
    runWatched([&] { race.runAll(); }, look, [&] { race.halt(); });
    return race.state();
}

Score scoreOf(const std::vector<RunState>& runs, Cost goal, double meanCost) {
    Score score;
    score.best = runs.front().best;
    double excess = 0;
    double seconds = 0;
    double moves = 0;
    std::vector<double> times;
    for (const RunState& run : runs) {
        score.best = std::min(score.best, run.best);
        score.hits += run.best <= goal ? 1 : 0;
        excess += static_cast<double>(run.best - goal) / static_cast<double>(runs.size());
        seconds += run.seconds;
        moves += static_cast<double>(run.moves);
        times.push_back(run.secondsToBest);
    }
    std::sort(times.begin(), times.end());
    score.secondsToBest = (times[(times.size() - 1) / 2] + times[times.size() / 2]) / 2;
    score.movesPerSecond = seconds > 0 ? moves / seconds : 0;
    if (goal != 0) {
        score.gap = 100 * excess / std::abs(static_cast<double>(goal));
    }
    if (meanCost > static_cast<double>(goal)) {
        score.k = 100 * excess / (meanCost - static_cast<double>(goal));
    }
    return score;
}

}  // namespace qap
