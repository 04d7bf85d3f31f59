#pragma once

#include "core/search/run/cost_trace.hpp"

namespace qap {

/// The runs of one shortcut or solver on one instance.
struct Attempt {
    std::string name;
    std::string label;  ///< As it stands in a sentence: "tabu search".
    std::vector<CostTrace> runs = {};
    /// Of a shortcut: whether it gave a solution as good as its run's. If not, the run has only a descent
    /// from a random start, and no hit counts.
    bool applied = true;
    bool outOfTime = false;  ///< Of a shortcut: its time ended before it did.
};

struct AttemptOptions {
    Budget budget = {};  ///< Of each run.
    int runs = 1;        ///< Of each solver. A shortcut always does the same, so it runs once.
    std::uint64_t seed = 1;
    int threads = 1;  ///< Each run has one; 0 for all cores.
    /// After this time no second or later run begins. Setting up a run on a large instance can outlast its
    /// budget.
    std::optional<double> seconds = {};
};

struct Attempts {
    std::vector<Attempt> each =
        {};  ///< Without the runs that a stop cut short, nor any attempt that has none.
    std::optional<Solution> best = {};
};

/// Each of shortcuts(), alone.
Attempts attemptShortcuts(const Instance& instance, const AttemptOptions& options,
                          const std::stop_token& stop = {});
/// Descent, tabu search, BLS, MMAS and FAQ.
Attempts attemptSolvers(const Instance& instance, const AttemptOptions& options,
                        const std::stop_token& stop = {});
constexpr int attemptedSolvers = 5;

/// An attempt against one cost.
struct AttemptScore {
    Cost best = 0;
    int hits = 0;                             ///< The runs that reached the cost.
    std::optional<double> secondsToHit = {};  ///< Their median.
    double secondsPerRun = 0;
    std::optional<double> gap = {};  ///< Of the mean cost, in per cent. Undefined for a cost of zero.
    /// What the hits say of the chance that another such run hits: the 95 % interval of Clopper and Pearson.
    std::array<double, 2> chance = {0, 1};
};

/// The attempt must have a run.
AttemptScore scoreAgainst(const Attempt& attempt, Cost goal);

}  // namespace qap
