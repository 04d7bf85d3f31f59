#include "core/structure/value_profile.hpp"

#include <algorithm>

namespace qap {
namespace {

constexpr int maxBins = 50;
constexpr int gridSide = 128;

IntRange rangeOf(const Matrix& m) {
    const auto extremes = std::minmax_element(m.cells().begin(), m.cells().end());
    return {*extremes.first, *extremes.second};
}

ValueProfile::Histogram histogram(const Matrix& m) {
    ValueProfile::Histogram result;
    result.range = rangeOf(m);
    result.levels = valueLevels(
        m.size(), [&m](int i, int j) { return m(i, j); }, result.range);
    const Cost span = result.range.high - result.range.low;
    result.binWidth = span / maxBins + 1;
    result.counts.resize(span / result.binWidth + 1);
    for (int i = 0; i < m.size(); ++i) {
        for (int j = 0; j < m.size(); ++j) {
            result.counts[(m(i, j) - result.range.low) / result.binWidth] += i != j ? 1 : 0;
        }
    }
    return result;
}

/// One side of the grid that thins the pairs.
class GridAxis {
public:
    explicit GridAxis(const ValueProfile::Histogram& values)
        : values_(values),
          byRank_(values.levels.crowded()),
          step_((values.range.high - values.range.low) / gridSide + 1) {}

    Cost placeOf(Cost value) const {
        return byRank_ ? static_cast<Cost>(values_.levels.rankOf(value) * (gridSide - 1))
                       : (value - values_.range.low) / step_;
    }

private:
    const ValueProfile::Histogram& values_;
    bool byRank_;
    Cost step_;
};

}  // namespace

ValueProfile valueProfile(const Instance& instance, const Permutation& solution) {
    ValueProfile profile{histogram(instance.a()), histogram(instance.b()), {}};
    const GridAxis across(profile.a);
    const GridAxis up(profile.b);
    const BlockStructure* blocks = instance.blocks();
    std::vector<bool> seen(profile.pairs.size() * gridSide * gridSide);
    for (int i = 0; i < instance.size(); ++i) {
        for (int j = 0; j < instance.size(); ++j) {
            const Cost a = instance.a()(i, j);
            const Cost b = instance.b()(solution[i], solution[j]);
            const int cover = blocks != nullptr ? std::min<int>(blocks->coverage(i, j), 2) : 0;
            const Cost key = (cover * gridSide + across.placeOf(a)) * gridSide + up.placeOf(b);
            if (i != j && !seen[key]) {
                seen[key] = true;
                profile.pairs[cover].emplace_back(a, b);
            }
        }
    }
    return profile;
}

ValueProfile::Histogram valuesOf(int size, const std::function<Cost(int, int)>& cell) {
    IntRange range{cell(0, 0), cell(0, 0)};
    for (int i = 0; i < size; ++i) {
        for (int j = 0; j < size; ++j) {
            const Cost value = cell(i, j);
            range = {std::min(range.low, value), std::max(range.high, value)};
        }
    }
    return {.range = range, .counts = {}, .levels = valueLevels(size, cell, range)};
}

}  // namespace qap
