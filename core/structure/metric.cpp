#include "core/structure/metric.hpp"

#include <algorithm>

namespace qap {

double betweenness(int size, double unit, const std::function<double(int, int)>& cell) {
    constexpr int mostTested = 150;
    constexpr int fewestTested = 4;  // Any three values obey it too often.
    if (size < fewestTested) {
        return 0;
    }
    Random random(1);
    const Permutation chosen = randomPermutation(size, random);
    const int count = std::min(size, mostTested);
    SquareMatrix<double> d(count);
    int zeros = 0;
    for (int i = 0; i < count; ++i) {
        for (int j = 0; j < count; ++j) {
            d(i, j) = i == j ? 0 : cell(chosen[i], chosen[j]);
            zeros += i != j && d(i, j) == 0 ? 1 : 0;
        }
    }
    const auto [least, greatest] = std::ranges::minmax(d.cells());
    if (least < 0 || 10 * zeros > count * (count - 1)) {
        return 0;
    }
    // Among small whole numbers, an allowance for rounding would excuse nearly anything.
    const double slack = (greatest >= 30 * unit ? 1.001 * unit : 0) + 1e-9 * greatest;
    int between = 0;
    int excused = 0;
    for (int i = 0; i < count; ++i) {
        for (int k = 0; k < count; ++k) {
            for (int j = 0; j < count && k != i; ++j) {
                const double detour = d(i, k) + d(k, j);
                if (d(i, j) > detour + slack) {
                    return 0;
                }
                excused += d(i, j) > detour + 1e-9 * greatest ? 1 : 0;
                between += d(i, k) > 0 && d(k, j) > 0 && d(i, j) >= 0.98 * detour ? 1 : 0;
            }
        }
    }
    // Rounding errs both ways, so it cannot be why most near detours are too short.
    return 3 * excused > 2 * between ? 0 : between / (count * (count - 1.0) * (count - 2));
}

Roles rolesByBetweenness(double a, double b) {
    constexpr double lead = 5;
    if (std::max(a, b) <= lead * std::min(a, b)) {
        return {};
    }
    return {a > b ? Roles::Side::A : Roles::Side::B, Roles::Source::Test};
}

Roles testRoles(const InstanceData& data) {
    const auto metric = [](const Matrix& m, const Names& names) {
        return betweenness(m.size() - names.padding, 1,
                           [&m](int i, int j) { return static_cast<double>(m(i, j)); });
    };
    return data.flows.empty()
               ? Roles()
               : rolesByBetweenness(metric(data.a, data.namesA), metric(data.flows[0], data.namesB));
}

}  // namespace qap
