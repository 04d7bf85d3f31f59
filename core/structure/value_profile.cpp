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

}  // namespace

ValueProfile valueProfile(const Instance& instance, const Permutation& solution) {
    ValueProfile profile{histogram(instance.a()), histogram(instance.b()), {}};
    const IntRange rangeA = profile.a.range;
    const IntRange rangeB = profile.b.range;
    const Cost stepA = (rangeA.high - rangeA.low) / gridSide + 1;
    const Cost stepB = (rangeB.high - rangeB.low) / gridSide + 1;
    const BlockStructure* blocks = instance.blocks();
    std::vector<bool> seen(profile.pairs.size() * gridSide * gridSide);
    for (int i = 0; i < instance.size(); ++i) {
        for (int j = 0; j < instance.size(); ++j) {
            const Cost a = instance.a()(i, j);
            const Cost b = instance.b()(solution[i], solution[j]);
            const int cover = blocks != nullptr ? std::min<int>(blocks->coverage(i, j), 2) : 0;
            const Cost key =
                (cover * gridSide + (a - rangeA.low) / stepA) * gridSide + (b - rangeB.low) / stepB;
            if (i != j && !seen[key]) {
                seen[key] = true;
                profile.pairs[cover].emplace_back(a, b);
            }
        }
    }
    return profile;
}

}  // namespace qap
