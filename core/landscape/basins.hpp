#pragma once

#include "core/landscape/optima_sample.hpp"
#include "core/model/measure.hpp"

namespace qap {

/// The number of basins of attraction by the method of Garnier and Kallel (2002), as Drugan (2015, section 6)
/// uses it. Basin sizes are taken as gamma distributed with shape γ, so that M starts find L = B (1 - (1 + M
/// / (γ B))^-γ) of B basins. We choose γ by χ² from 0.7 to 10, not from
/// 1, 2 and 3 alone. Smaller shapes fit the counts better, but overestimate enumerated landscapes up to 2.5
/// times.
struct BasinEstimate {
    /// The basins that were reached from `firstVisits` to `lastVisits` times: β_j, pooled where j is large.
    struct Class {
        std::int64_t firstVisits = 0;
        std::int64_t lastVisits = 0;
        std::int64_t observed = 0;
        double expected = 0;  ///< By the fit; 0 without one.
    };

    std::int64_t starts = 0;  ///< M.
    std::int64_t seen = 0;    ///< L.
    Measure basins;           ///< B. It is undefined until some basin has been reached twice.
    Measure shape;            ///< γ.
    Measure chiSquare;
    Measure coverage;  ///< The probability that every basin has been reached: about exp(-B² / M).
    double spaceSeen =
        0;  ///< The share of all solutions that lie in the basins seen (Good 1953): 1 - β_1 / M.
    std::vector<Class> classes;
};

/// From the number of visits to each basin; zeros are passed over.
BasinEstimate estimateBasins(const std::vector<std::int64_t>& visits);

enum class BasinKind {
    Standard,   ///< One for each local optimum.
    Indecisive  ///< One for each cost of a local optimum.
};

/// Estimates from ever longer beginnings of the sample, about five for each tenfold; the last is of all of
/// it.
std::vector<BasinEstimate> basinGrowth(const OptimaSample& sample, BasinKind kind);

}  // namespace qap
