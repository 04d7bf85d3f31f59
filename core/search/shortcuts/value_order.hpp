#pragma once

#include <array>

#include "core/search/shortcuts/allowance.hpp"

namespace qap {

/// The cells off the diagonals, with those of A sorted rising and those of B falling. That order pairs them
/// most cheaply, and does not change when a matrix is scaled, shifted or renamed.
struct ValueOrder {
    /// The cells of one value.
    struct Level {
        Cost value = 0;        ///< Negated for B, so that it rises too.
        std::int64_t end = 0;  ///< The number of cells on this level and on earlier ones.
    };
    struct Side {
        std::vector<Level> levels;
        SquareMatrix<int> levelOf;  ///< 0 on the diagonal.
    };

    std::array<Side, 2> sides;  ///< A and B.
    /// If one matrix is symmetric, the other counts only through its sum with its transpose, and is taken so.
    bool symmetric = false;

    int size() const { return sides[0].levelOf.size(); }
};

/// Nothing if the allowance runs out. Needs N of 2 or more.
std::optional<ValueOrder> valueOrder(const Instance& instance, Allowance& allowance);

}  // namespace qap
