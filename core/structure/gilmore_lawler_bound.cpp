#include "core/structure/gilmore_lawler_bound.hpp"

#include <Eigen/Core>
#include <algorithm>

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

/// For each free index in turn, its free.size() - 1 sorted values towards the other free ones. They lie
/// `stride` apart, and those of the next index `shift` further.
template <class T>
void gatherSorted(const Matrix& m, const RowOrders& orders, const std::vector<int>& free, int stride,
                  int shift, std::vector<T>& values) {
    thread_local std::vector<int> advance;
    advance.assign(m.size(), 0);
    for (const int i : free) {
        advance[i] = stride;
    }
    values.assign(free.size() * std::max(stride, shift) + 1, 0);
    T* first = values.data();
    for (const int i : free) {
        T* next = first;
        const Cost* row = &m(i, 0);
        for (const int j : orders[i]) {
            *next = static_cast<T>(row[j]);
            next += advance[j];
        }
        first += shift;
    }
}

/// In vector lanes of T, in which all sums must be exact.
template <class T>
bool addProducts(const Instance& instance, const RowOrders& risingInA, const RowOrders& fallingInB,
                 const std::vector<int>& rows, const std::vector<int>& columns, Matrix& costs,
                 const std::stop_token& stop) {
    constexpr int lanes = 32 / sizeof(T);
    using Lanes = Eigen::Array<T, lanes, 1>;
    thread_local std::vector<T> rising;
    thread_local std::vector<T> falling;
    const int size = costs.size();
    const int padded = (size + lanes - 1) / lanes * lanes;
    gatherSorted(instance.a(), risingInA, rows, 1, size, rising);
    gatherSorted(instance.b(), fallingInB, columns, padded, 1, falling);
    for (int r = 0; r < size; ++r) {
        if (stop.stop_requested()) {
            return false;
        }
        const T* distances = rising.data() + r * size;
        for (int c = 0; c < size; c += lanes) {
            Lanes sums = Lanes::Zero();
            const T* flows = falling.data() + c;
            for (int k = 0; k + 1 < size; ++k, flows += padded) {
                sums += distances[k] * Eigen::Map<const Lanes>(flows);
            }
            Cost* cells = &costs(r, c);
            for (int lane = 0, count = std::min(lanes, size - c); lane < count; ++lane) {
                cells[lane] += static_cast<Cost>(sums[lane]);
            }
        }
    }
    return true;
}

double largestOf(const Matrix& m) {
    const auto [least, most] = std::minmax_element(m.cells().begin(), m.cells().end());
    return std::max({1.0, -static_cast<double>(*least), static_cast<double>(*most)});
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
    largestSum_ = instance_.size() * largestOf(instance_.a()) * largestOf(instance_.b());
    risingInA_ = rowOrdersOf(instance_.a(), true, stop);
    fallingInB_ = rowOrdersOf(instance_.b(), false, stop);
    return !stop.stop_requested();
}

bool GilmoreLawlerCosts::addLeastProducts(const std::vector<int>& rows, const std::vector<int>& columns,
                                          Matrix& costs, const std::stop_token& stop) const {
    const auto add = largestSum_ < 0x1p24   ? addProducts<float>
                     : largestSum_ < 0x1p53 ? addProducts<double>
                                            : addProducts<Cost>;
    return add(instance_, risingInA_, fallingInB_, rows, columns, costs, stop);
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
