#pragma once

#include "core/experiment/results_folder.hpp"
#include "core/experiment/statistics.hpp"

namespace qap {

/// One solver on one instance, or the mean of that over the instances. A measure is empty without runs,
/// and a gap also for a lowest cost of zero.
struct SolverTally {
    int runs = 0;  ///< Those that are done.
    int failed = 0;
    int hits = 0;  ///< The runs that reached the target, or without one the lowest cost known.
    Cost best = 0;
    std::optional<double> meanGap = {};  ///< In per cent above the lowest cost known.
    std::optional<double> bestGap = {};
    std::optional<double> secondsToBest = {};  ///< The median.
    std::optional<double> k = {};              ///< Of Palubeckis (2000).
    /// Christiansen and Smith-Miles (2025), equation 3: how far the mean cost lies above the best solver's,
    /// in standard deviations of all solvers' runs together. At most 1 counts as good.
    std::optional<double> performance = {};
    /// By all runs, each up to its hit or its end. Over several instances it is the sum.
    double secondsSpent = 0;
};

struct Comparison {
    int first = 0;  ///< Solvers.
    int second = 0;
    TestResult test = {};   ///< A negative effect favours the first.
    Measure adjusted = {};  ///< p after Holm's correction over all pairs.
};

/// The statistics of an experiment. Where a function takes an instance, none stands for all of them.
class Summary {
public:
    explicit Summary(ExperimentResults results);

    const ExperimentResults& results() const { return results_; }
    const Experiment& experiment() const { return *results_.experiment; }
    /// The least of the reference and all runs' costs.
    std::optional<Cost> lowest(int instance) const { return lowest_[instance]; }
    const SolverTally& tally(std::optional<int> instance, int solver) const;

    /// Of one instance the runs' gaps, of all their mean gaps.
    std::vector<double> gaps(std::optional<int> instance, int solver) const;
    /// Of the runs that hit, ascending.
    std::vector<double> timesToTarget(std::optional<int> instance, int solver) const;
    /// Every pair of solvers: on one instance by the rank-sum test of their costs, on all by the signed-rank
    /// test of their mean gaps.
    std::vector<Comparison> comparisons(std::optional<int> instance) const;

    /// The same of some instances. A single one counts as itself, and not as a group.
    SolverTally tallyOver(std::span<const int> instances, int solver) const;
    std::vector<double> gapsOver(std::span<const int> instances, int solver) const;
    std::vector<double> timesOver(std::span<const int> instances, int solver) const;
    std::vector<Comparison> comparisonsOver(std::span<const int> instances) const;

private:
    std::span<const RunResult> runsOf(int instance, int solver) const;
    bool hits(int instance, const RunResult& run) const;
    void tallyInstance(int instance);
    SolverTally meanTally(std::span<const int> instances, int solver) const;
    std::vector<double> meanGaps(std::span<const int> instances, int solver) const;
    /// Of the runs on `instance`, or else of the mean gaps on `instances`.
    std::vector<Comparison> compared(std::optional<int> instance, std::span<const int> instances) const;

    ExperimentResults results_;
    std::vector<int> all_;  ///< The instances.
    std::vector<std::optional<Cost>> lowest_;
    std::vector<SolverTally> tallies_;  ///< Instance by instance, and last those over all.
};

}  // namespace qap
