#include "core/structure/value_levels.hpp"

#include <algorithm>

#include "core/model/random.hpp"

namespace qap {

double ValueLevels::rankOf(Cost value) const {
    if (values.size() < 2) {
        return 0.5;
    }
    const auto above = std::upper_bound(values.begin() + 1, values.end() - 1, value);
    const double between = static_cast<double>(value - above[-1]) / static_cast<double>(*above - above[-1]);
    return (static_cast<double>(above - values.begin() - 1) + std::clamp(between, 0.0, 1.0)) /
           static_cast<double>(values.size() - 1);
}

bool ValueLevels::crowded() const {
    constexpr std::size_t fewestLevels = 6;
    constexpr Cost partsOfRange = 8;
    const std::size_t most = values.size() / 2;
    for (std::size_t first = 0; values.size() >= fewestLevels && first + most < values.size(); ++first) {
        if (values[first + most] - values[first] <= (values.back() - values.front()) / partsOfRange) {
            return true;
        }
    }
    return false;
}

ValueLevels valueLevels(int size, const std::function<Cost(int, int)>& cell, IntRange range) {
    constexpr int cellsPerRow = 50;
    constexpr std::size_t mostLevels = 256;
    std::vector<Cost> distinct{range.low, range.high};
    std::vector<Cost> recent(mostLevels, range.low);  // Keeps most repeats out of the sort.
    Random random(1);
    for (int row = 0; row < size; ++row) {
        for (int k = 0; k < std::min(size, cellsPerRow); ++k) {
            const Cost value = cell(row, size <= cellsPerRow ? k : random.below(size));
            if (Cost& slot = recent[static_cast<std::size_t>(value) % mostLevels]; slot != value) {
                distinct.push_back(slot = value);
            }
        }
    }
    std::sort(distinct.begin(), distinct.end());
    distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
    if (distinct.size() <= mostLevels) {
        return {distinct};
    }
    ValueLevels levels;
    for (std::size_t k = 0; k < mostLevels; ++k) {
        levels.values.push_back(distinct[k * (distinct.size() - 1) / (mostLevels - 1)]);
    }
    return levels;
}

}  // namespace qap
