#include "core/structure/gilmore_lawler_bound.hpp"

#include <algorithm>
#include <numeric>

#include "core/util/linear_assignment.hpp"

namespace qap {
namespace {

using RowOrders = std::vector<std::vector<int>>;

RowOrders rowOrdersOf(const Matrix& m, bool rising, const std::stop_token& stop) {
    RowOrders orders(m.size());
    for (int i = 0; i < m.size() && !stop.stop_requested(); ++i) {
        orders[i] = identity(m.size());
        orders[i].erase(orders[i].begin() + i);
        std::sort(orders[i].begin(), orders[i].end(),
                  [&](int x, int y) { return rising ? m(i, x) < m(i, y) : m(i, x) > m(i, y); });
    }
    return orders;
}

/// For each free index, its free.size() - 1 sorted values towards the other free ones.
void gatherSorted(const Matrix& m, const RowOrders& orders, const std::vector<int>& free,
                  std::vector<Cost>& values) {
    thread_local std::vector<char> isFree;
    isFree.assign(m.size(), 0);
    for (const int i : free) {
        isFree[i] = 1;
    }
    values.resize(free.size() * (free.size() - 1) + 1);
    Cost* next = values.data();
    for (const int i : free) {
        for (const int j : orders[i]) {
            *next = m(i, j);
            next += isFree[j] != 0 ? 1 : 0;
        }
    }
}

}  // namespace

Matrix GilmoreLawlerCosts::ofSingleAssignments() const {
    Matrix costs = instance_.linear().value_or(Matrix(instance_.size()));
    for (int i = 0; i < costs.size(); ++i) {
        for (int k = 0; k < costs.size(); ++k) {
            costs(i, k) += instance_.a()(i, i) * instance_.b()(k, k);
        }
    }
    return costs;
}

bool GilmoreLawlerCosts::sortRows(const std::stop_token& stop) {
    risingInA_ = rowOrdersOf(instance_.a(), true, stop);
    fallingInB_ = rowOrdersOf(instance_.b(), false, stop);
    return !stop.stop_requested();
}

bool GilmoreLawlerCosts::addLeastProducts(const std::vector<int>& rows, const std::vector<int>& columns,
                                          Matrix& costs, const std::stop_token& stop) const {
    thread_local std::vector<Cost> rising;
    thread_local std::vector<Cost> falling;
    gatherSorted(instance_.a(), risingInA_, rows, rising);
    gatherSorted(instance_.b(), fallingInB_, columns, falling);
    const int size = costs.size();
    const int others = size - 1;
    for (int r = 0; r < size; ++r) {
        if (stop.stop_requested()) {
            return false;
        }
        const Cost* distances = rising.data() + r * others;
        for (int c = 0; c < size; ++c) {
            costs(r, c) +=
                std::transform_reduce(distances, distances + others, falling.data() + c * others, Cost{0});
        }
    }
    return true;
}

std::optional<Cost> gilmoreLawlerBound(const Instance& instance, const std::stop_token& stop) {
    GilmoreLawlerCosts parts(instance);
    Matrix costs = parts.ofSingleAssignments();
    const std::vector<int> all = identity(instance.size());
    if (!parts.sortRows(stop) || !parts.addLeastProducts(all, all, costs, stop)) {
        return std::nullopt;
    }
    return LinearAssignment<Cost>().solve(costs.cells(), costs.size(), stop);
}

}  // namespace qap
