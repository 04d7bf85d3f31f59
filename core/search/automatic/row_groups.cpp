#include "core/search/automatic/row_groups.hpp"

#include <algorithm>
#include <cmath>

namespace qap {

const SquareMatrix<float>& RowGroups::sums() {
    if (const int n = m_.size(); sums_.size() == 0) {
        sums_ = SquareMatrix<float>(n);
        for (int i = 0; i < n && walk_.spend(0); ++i) {
            for (int j = 0; j < i; ++j) {
                sums_(i, j) = sums_(j, i) = static_cast<float>(m_(i, j)) + static_cast<float>(m_(j, i));
            }
        }
    }
    return sums_;
}

const RowGroups::Group& RowGroups::around(int index) {
    constexpr std::size_t mostSizes = 3;
    Group& group = groups_[index];
    if (!group.nearest.empty()) {
        return group;
    }
    const SquareMatrix<float>& m = sums();
    const int n = m.size();
    std::vector<double> distances(n);
    for (int k = 0; k < n; ++k) {
        for (int j = 0; k != index && j < n; ++j) {
            const double difference = j == k ? 0 : m(k, index) - m(k, j);
            distances[j] += difference * difference;
        }
    }
    std::ranges::for_each(distances, [](double& distance) { distance = std::sqrt(distance); });
    distances[index] = -1;
    group.nearest = identity(n);
    std::ranges::stable_sort(group.nearest, {}, [&](int j) { return distances[j]; });

    for (int size = 2; size <= n / 2; ++size) {
        group.sizes.push_back(size);
    }
    std::ranges::stable_sort(group.sizes, {}, [&](int size) {
        const double outside = distances[group.nearest[size]];
        return outside > 0 ? distances[group.nearest[size - 1]] / outside : 1;
    });
    group.sizes.resize(std::min(group.sizes.size(), mostSizes));
    walk_.spend(0);
    return group;
}

}  // namespace qap
