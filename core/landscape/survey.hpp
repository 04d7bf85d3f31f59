#pragma once

#include "core/landscape/basins.hpp"
#include "core/landscape/fitness_distance.hpp"
#include "core/landscape/funnel.hpp"

namespace qap {

/// Counts in equal bins of whole numbers.
struct Tally {
    std::int64_t first = 0;  ///< Where the first bin begins.
    std::int64_t width = 1;
    std::vector<std::int64_t> counts;
    double mean = 0;
};

/// All that one sample of local optima tells.
struct Survey {
    std::int64_t starts = 0;
    Solution best;
    FitnessDistance fitnessDistance;
    std::array<std::vector<BasinEstimate>, 2>
        basins;  ///< Indexed by BasinKind; the last of each is of all starts.
    Tally startCosts;
    Tally optimumCosts;
    Tally moves;                               ///< From a start to its optimum.
    std::map<int, std::int64_t> visitsByRank;  ///< Of each optimum, for instances small enough to enumerate.
    std::optional<Funnel> funnel = {};         ///< Round the same reference, if the caller has added it.

    const BasinEstimate& basinsOf(BasinKind kind) const { return basins[static_cast<int>(kind)].back(); }
};

/// The arguments are those of fitnessDistance().
Survey surveyOf(const OptimaSample& sample, const std::optional<Solution>& reference,
                const Symmetries& symmetries);

}  // namespace qap
