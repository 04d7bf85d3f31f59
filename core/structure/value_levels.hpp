#pragma once

#include <functional>
#include <vector>

#include "core/model/matrix.hpp"
#include "core/model/parameters.hpp"

namespace qap {

/// The distinct values of a matrix, for a scale that gives each of them the same room.
struct ValueLevels {
    std::vector<Cost> values = {};  ///< Ascending, from the lowest cell to the highest; at most 256.

    /// From 0 at the lowest to 1 at the highest, and linear between two levels.
    double rankOf(Cost value) const;
    /// Whether a linear scale would give most of the levels nearly the same place.
    bool crowded() const;
};

/// Of a large matrix it reads 50 N cells. `range` is that of all cells.
ValueLevels valueLevels(int size, const std::function<Cost(int row, int column)>& cell, IntRange range);

}  // namespace qap
