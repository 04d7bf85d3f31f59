#pragma once

#include "core/search/shortcuts/value_order.hpp"

namespace qap {

/// How well each index of A (row) goes with each index of B (column). More is better.
using Affinity = SquareMatrix<float>;

/// Both matrices with each cell replaced by its place in the value order, at a mean of 0 and a variance of 1.
/// A cheap solution makes the two alike. Values that all pair with one value of the other matrix get one
/// rank, since their order tells nothing.
struct Ranks {
    std::array<SquareMatrix<float>, 2> sides;  ///< With zero diagonals.
    bool symmetric = false;

    int size() const { return sides[0].size(); }
};

/// Nothing if a matrix is constant, or the allowance runs out.
std::optional<Ranks> ranksOf(const ValueOrder& order, Allowance& allowance);

/// A X Bᵀ, or for asymmetric ranks the mean of that and Aᵀ X B: what the pairs in X say for each other pair.
/// Nothing if the allowance runs out.
std::optional<Affinity> supportOf(const Ranks& ranks, const Affinity& x, Allowance& allowance);
std::optional<Affinity> supportOf(const Ranks& ranks, const Permutation& p, Allowance& allowance);

/// Adds the dot product of row i of `left` and row k of `right` to each cell (i, k). Their rows are `length`
/// long, and stored one after another. False if the allowance ran out on the way.
bool addRowProducts(Affinity& sum, std::span<const float> left, std::span<const float> right, int length,
                    Allowance& allowance);

}  // namespace qap
