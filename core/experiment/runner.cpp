#include "core/experiment/runner.hpp"

#include <cmath>

#include "core/search/external.hpp"

#include "core/util/error.hpp"
#include "core/util/text_file.hpp"
#include "core/util/threads.hpp"

namespace qap {
namespace {

using Clock = std::chrono::steady_clock;

double secondsSince(Clock::time_point start) {
    return std::chrono::duration<double>(Clock::now() - start).count();
}

/// Roughly a run's seconds. Only the ratios between runs matter.
double weightOf(const Budget& budget, int size) {
    const double ofMoves =
        static_cast<double>(budget.moves.value_or(INT64_MAX)) * (size * size + 3000.0) / 1.5e10;
    return std::min(ofMoves, budget.seconds.value_or(ofMoves));
}

class Runner {
public:
    Runner(const ExperimentPtr& experiment, const ResultsFolder& folder, const RunnerOptions& options,
           const std::stop_token& stop)
        : experiment_(*experiment),
          folder_(folder),
          options_(options),
          journal_(folder.journals() / (std::to_string(options.shard.index + 1) + "-of-" +
                                        std::to_string(options.shard.count) + ".log")),
          relay_(stop, [this] { halt(); }),
          results_(folder.read(experiment)) {
        for (int instance = 0; instance < std::ssize(experiment_.instances); ++instance) {
            for (int solver = 0; solver < experiment_.solverCount(); ++solver) {
                keys_.push_back(experiment_.keyOf(instance, solver));
                weights_.push_back(
                    weightOf(experiment_.budgetOf(instance, solver), experiment_.instances[instance].size));
            }
        }
        for (std::int64_t index = options.shard.index; index < experiment_.total();
             index += options.shard.count) {
            if (results_.runs[index].status == RunStatus::Superseded) {
                continue;
            }
            ++progress_.total;
            progress_.done += wanted(index) ? 0 : 1;
            weightLeft_ += wanted(index) ? weights_[index / experiment_.plan.runs] : 0;
        }
    }

    void runAll() {
        std::atomic<bool> failed = false;
        runOnThreads(threadCount(options_.threads), failed, [this](int) {
            try {
                for (Task task = next(); task.instance; task = next()) {
                    runOne(task);
                }
            } catch (...) {
                halt();
                throw;
            }
        });
    }

    void halt() { halt_.request_stop(); }

    RunnerProgress progress() const {
        const std::lock_guard lock(mutex_);
        RunnerProgress now = progress_;
        if (weightDone_ > 0) {
            now.secondsLeft =
                std::max(0.0, lastEnd_ * (1 + weightLeft_ / weightDone_) - secondsSince(start_));
        }
        now.results = [this] {
            const std::lock_guard held(mutex_);
            return results_;
        };
        return now;
    }

    ExperimentResults takeResults() { return std::move(results_); }

private:
    struct Task {
        Experiment::Place place;
        InstancePtr instance;
    };

    bool wanted(std::int64_t index) const {
        const RunStatus status = results_.runs[index].status;
        return options_.shard.holds(index) &&
               (status == RunStatus::Missing || (options_.retryFailed && status == RunStatus::Failed));
    }

    /// Instance by instance, so that only one or two are in memory, and there the solvers take turns.
    Task next() {
        const std::lock_guard lock(queueMutex_);
        const int solvers = experiment_.solverCount();
        while (position_ < experiment_.total() && !halt_.stop_requested()) {
            const std::int64_t at = position_++;
            const Experiment::Place place{static_cast<int>(at / solvers / experiment_.plan.runs),
                                          static_cast<int>(at % solvers),
                                          static_cast<int>(at / solvers % experiment_.plan.runs)};
            if (wanted(experiment_.indexOf(place))) {
                if (!latest_.instance || latest_.place.instance != place.instance) {
                    latest_.instance = instanceOf(experiment_.instances[place.instance], halt_.get_token());
                }
                latest_.place = place;
                return latest_;
            }
        }
        return {};
    }

    void runOne(const Task& task) {
        const std::int64_t index = experiment_.indexOf(task.place);
        const std::int64_t cell = index / experiment_.plan.runs;
        const SolveOptions options = experiment_.optionsOf(task.place);
        RunRecord record{keys_[cell], options.seed};
        const Clock::time_point began = Clock::now();
        try {
            SolveResult result = solve(*task.instance, options, halt_.get_token());
            for (const Improvement& each : *result.improvements) {
                record.improvements.emplace_back(each.moves, each.cost);
                record.moments.push_back({each.effort, static_cast<float>(each.seconds)});
            }
            record.result = {.cost = result.best.cost,
                             .moves = result.moves,
                             .seconds = static_cast<float>(result.seconds),
                             .secondsToBest = record.moments.empty() ? 0 : record.moments.back().seconds,
                             .status = RunStatus::Done};
            record.moments.push_back({result.effort, record.result.seconds});
            record.permutation = std::move(result.best.permutation);
        } catch (const SolverFailure& failure) {
            record.result = {.seconds = static_cast<float>(secondsSince(began)), .status = RunStatus::Failed};
            if (!halt_.stop_requested()) {
                const std::filesystem::path file = folder_.failureFile(experiment_, index);
                makeFolder(file.parent_path());
                writeTextFile(file, std::string(failure.what()) + "\n\n" + failure.output());
            }
        }
        if (halt_.stop_requested()) {
            return;
        }
        journal_.append(record);
        const std::lock_guard lock(mutex_);
        results_.runs[index] = record.result;
        ++progress_.done;
        weightDone_ += weights_[cell];
        weightLeft_ -= weights_[cell];
        lastEnd_ = secondsSince(start_);
    }

    const Experiment& experiment_;
    const ResultsFolder& folder_;
    const RunnerOptions& options_;
    Journal journal_;
    std::stop_source halt_;
    std::stop_callback<std::function<void()>> relay_;
    std::vector<std::uint64_t> keys_;  ///< Both for each instance and solver.
    std::vector<double> weights_;
    Clock::time_point start_ = Clock::now();

    std::mutex queueMutex_;  ///< Guards the next two.
    std::int64_t position_ = 0;
    Task latest_;

    mutable std::mutex mutex_;  ///< Guards the rest.
    ExperimentResults results_;
    RunnerProgress progress_;
    double weightDone_ = 0;
    double weightLeft_ = 0;
    double lastEnd_ = 0;
};

}  // namespace

ExperimentResults runExperiment(const ExperimentPtr& experiment, const ResultsFolder& folder,
                                const RunnerOptions& options, const std::stop_token& stop,
                                const std::function<void(const RunnerProgress&)>& observer) {
    if (!options.commandsAllowed && !commandsOf(experiment->plan).empty()) {
        throw InputError("the plan starts other programs, and that has not been agreed to");
    }
    if (options.shard.index < 0 || options.shard.index >= options.shard.count) {
        throw InputError("there is no shard " + std::to_string(options.shard.index + 1) + " of " +
                         std::to_string(options.shard.count));
    }
    threadCount(options.threads);
    folder.requireFits(*experiment);
    makeFolder(folder.path());
    const LockedFile lock(folder.path() / ".lock", options.shard.count > 1);
    folder.adopt(*experiment);
    Runner runner(folder.continuation(*experiment), folder, options, stop);
    const auto look = [&] {
        if (observer) {
            observer(runner.progress());
        }
    };
    runWatched([&] { runner.runAll(); }, look, [&] { runner.halt(); });
    ExperimentResults results = runner.takeResults();
    if (options.shard.count == 1) {
        folder.writeRuns(results);
    }
    return results;
}

std::string roughDuration(double seconds) {
    if (seconds < 90) {
        return std::to_string(std::max(1L, std::lround(seconds))) + " s";
    }
    return seconds < 5400 ? std::to_string(std::lround(seconds / 60)) + " min"
                          : formatValue(std::round(seconds / 360) / 10) + " h";
}

}  // namespace qap
