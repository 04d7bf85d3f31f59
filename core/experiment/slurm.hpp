#pragma once

#include "core/experiment/runner.hpp"

namespace qap {

struct ArrayOptions {
    int shards = 1;
    std::filesystem::path program = {};    ///< The `qap` that the nodes run.
    std::vector<std::string> sbatch = {};  ///< Options such as "--time=2:00:00".
    bool commandsAllowed = false;
    int atOnce = 0;  ///< The most tasks that may run at a time; 0 for no limit.
};

struct ShardState {
    std::int64_t done = 0;  ///< Failed runs included.
    std::int64_t total = 0;
    std::string queued = {};  ///< Slurm's word for it while it is in the queue, such as "RUNNING".

    bool needsSubmitting() const { return done < total && queued.empty(); }
};

/// The job array of one results folder, with one task for each shard. Slurm does all scheduling.
/// Its functions throw std::runtime_error if a Slurm command fails.
class JobArray {
public:
    explicit JobArray(ResultsFolder folder) : folder_(std::move(folder)) {}

    std::filesystem::path script() const { return home() / "job.sh"; }
    bool written() const;

    /// Adopts the experiment and writes the script. Throws InputError while earlier tasks are in the queue.
    void write(const Experiment& experiment, const ArrayOptions& options) const;
    std::vector<ShardState> states() const;

    struct Submission {
        std::string job = {};  ///< Empty if there was nothing to submit.
        int tasks = 0;
    };
    /// Submits the shards that lack runs and are not in the queue.
    Submission submitMissing() const;
    /// Writes the script afresh, with the options that it had, so that no script from elsewhere is run.
    /// `hold` and `begin` last for one submission.
    void rewrite(const std::filesystem::path& program, const std::vector<std::string>& moreOptions,
                 bool commandsAllowed) const;
    /// Changes ArrayOptions::atOnce for later submissions.
    void throttle(int atOnce) const;

private:
    std::filesystem::path home() const { return absolute(folder_.path()) / "slurm"; }

    ResultsFolder folder_;
};

}  // namespace qap
