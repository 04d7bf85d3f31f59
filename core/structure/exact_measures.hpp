#pragma once

#include <array>

#include "core/model/instance.hpp"

namespace qap {

/// A part of the cost whose correlation falls by the same factor with every random swap.
struct ElementaryPart {
    double share = 0;  ///< Of the variance.
    double decay = 0;  ///< The share of its correlation that one swap takes away.
};

/// Measures over all N! solutions, computed in O(N²). An empty one is undefined for this instance.
struct ExactMeasures {
    bool symmetric = false;  ///< Both matrices are.
    double meanCost = 0;
    double costStddev = 0;
    std::optional<double> dominanceA;  ///< Undefined for a mean of zero.
    std::optional<double> dominanceB;
    std::optional<double> autocorrelation;  ///< The coefficient ε; undefined on a flat landscape.
    std::optional<double> ruggedness;       ///< φ; undefined on a flat landscape and for N < 3.
    /// That of single assignments, of symmetric pairs, and of antisymmetric pairs. All shares are 0 if it is
    /// flat.
    std::array<ElementaryPart, 3> parts = {};
};

ExactMeasures exactMeasures(const Instance& instance);

}  // namespace qap
