#pragma once

#include "core/hardness/attempts.hpp"
#include "core/landscape/funnel.hpp"
#include "core/prove/verdict.hpp"

namespace qap {

struct HardnessOptions {
    double seconds = 0.8;  ///< For the whole report.
    int runs = 3;          ///< Of each solver.
    std::uint64_t seed = 1;
    int threads = 0;  ///< 0 for all cores.
    std::optional<Verdict> known =
        {};  ///< What is known already; without it, what the instance itself tells.
};

/// What a proof, the shortcuts and five solvers make of one instance within a budget. None of the methods
/// sees a known solution.
struct HardnessReport {
    int size = 0;
    std::optional<Cost> identityCost = {};  ///< Of 1, 2, 3 and so on, which anyone would try first.
    Verdict verdict = {};
    bool provedInLiterature = false;  ///< The published cost is reported as optimal.
    std::optional<std::uint64_t> guessableSeed =
        {};  ///< Of the recipe that planted a solution, if it is short.
    std::vector<Attempt> shortcuts = {};
    std::vector<Attempt> solvers = {};
    double secondsPerRun = 0;  ///< That each run of a solver was allowed.
    Funnel funnel = {};        ///< Round the verdict's best solution.
    std::string stage = {};    ///< What is running; empty at the end.
    double seconds = 0;

    /// The least cost that is known: planted, stored, published or found here. Empty only after an early
    /// stop.
    std::optional<Cost> referenceCost() const;
    /// The attempt that reached that cost most often, and of those the quickest. Null if none did.
    const Attempt* bestHit(const std::vector<Attempt>& attempts) const;
};

/// Called on the caller's thread before each stage.
using HardnessObserver = std::function<void(const HardnessReport&)>;

/// When stopped, returns the parts that are done. Throws InputError for a time or runs that are not positive.
HardnessReport reportHardness(const Instance& instance, const HardnessOptions& options = {},
                              const std::stop_token& stop = {}, const HardnessObserver& observer = {});

}  // namespace qap
