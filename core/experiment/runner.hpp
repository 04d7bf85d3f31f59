#pragma once

#include "core/experiment/results_folder.hpp"

namespace qap {

/// Every `count`-th run of an experiment, from run `index` on.
struct Shard {
    int index = 0;
    int count = 1;
    bool holds(std::int64_t run) const { return run % count == index; }
};

struct RunnerOptions {
    int threads = 0;  ///< 0 for all cores. Each run has one.
    Shard shard = {};
    bool commandsAllowed = false;  ///< The user has seen the plan's commands, and agreed.
    bool retryFailed = false;
};

struct RunnerProgress {
    std::int64_t done = 0;  ///< Of the shard, with the runs that were there before.
    std::int64_t total = 0;
    std::optional<double> secondsLeft = {};
    std::function<ExperimentResults()> results = {};  ///< Copies them; only during the call.
};

/// Does the runs that the folder lacks, and stores each as it ends; a run that a stop cuts short is dropped.
/// Unless it is one shard of several, it then writes runs.csv. `observer` is called on this thread.
/// Throws InputError if the folder is in use or of another plan, std::runtime_error if a write fails.
ExperimentResults runExperiment(const ExperimentPtr& experiment, const ResultsFolder& folder,
                                const RunnerOptions& options = {}, const std::stop_token& stop = {},
                                const std::function<void(const RunnerProgress&)>& observer = {});

/// "40 s", "12 min" or "3.5 h".
std::string roughDuration(double seconds);

}  // namespace qap
