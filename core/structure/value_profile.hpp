#pragma once

#include <array>

#include "core/model/instance.hpp"
#include "core/structure/value_levels.hpp"

namespace qap {

/// What the cells of an instance look like, at a size that can be drawn whatever N is.
struct ValueProfile {
    struct Histogram {
        IntRange range;  ///< Of all cells, the diagonal included.
        Cost binWidth = 1;
        std::vector<std::int64_t>
            counts;  ///< Of the cells off the diagonal; the first bin starts at range.low.
        ValueLevels levels = {};
    };
    Histogram a;
    Histogram b;
    /// The pairs (a, b) that a solution multiplies off the diagonal, by the number of components over the
    /// cell (0, 1, more). Of pairs that lie within 1/128 of the ranges of each other, one stands for all;
    /// where the levels are crowded, that is 1/128 of the ranks.
    std::array<std::vector<std::pair<Cost, Cost>>, 3> pairs;
};

ValueProfile valueProfile(const Instance& instance, const Permutation& solution);

/// The range and the levels of any cells, such as the products under a solution. It has no counts.
ValueProfile::Histogram valuesOf(int size, const std::function<Cost(int row, int column)>& cell);

}  // namespace qap
