#pragma once

#include "core/model/instance.hpp"

namespace qap {

/// Measures over all N! solutions, computed in O(N²). An empty one is undefined for this instance.
struct ExactMeasures {
    bool symmetric = false;  ///< Both matrices are.
    double meanCost = 0;
    double costStddev = 0;
    std::optional<double> dominanceA;  ///< Undefined for a mean of zero.
    std::optional<double> dominanceB;
    std::optional<double> autocorrelation;  ///< The coefficient ε; undefined on a flat landscape.
    std::optional<double> ruggedness;       ///< φ; undefined on a flat landscape and for N < 3.
};

ExactMeasures exactMeasures(const Instance& instance);

}  // namespace qap
