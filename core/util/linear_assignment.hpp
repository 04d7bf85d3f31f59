#pragma once

#include <algorithm>
#include <limits>
#include <optional>
#include <span>
#include <stop_token>
#include <vector>

namespace qap {

/// The linear assignment problem by shortest augmenting paths, after a column reduction and a greedy
/// matching (Jonker and Volgenant 1987). Exact for integers. Keep one object to reuse its buffers.
template <class T>
class LinearAssignment {
public:
    /// `cost` holds n rows of n values. Returns the least total, or nothing when stopped.
    std::optional<T> solve(std::span<const T> cost, int n, const std::stop_token& stop = {}) {
        return solveWhile(cost, n, [&] { return !stop.stop_requested(); });
    }

    /// The same, asking `proceed` every O(n²) steps.
    template <class Proceed>
    std::optional<T> solveWhile(std::span<const T> cost, int n, const Proceed& proceed) {
        cost_ = cost.data();
        n_ = n;
        gained_ = 0;
        matchGreedily();
        for (int row = 0; row < n; ++row) {
            if (columnOf_[row] < 0) {
                if (!proceed()) {
                    return std::nullopt;
                }
                augment(row);
            }
        }
        T total = 0;
        for (int row = 0; row < n; ++row) {
            total += at(row, columnOf_[row]);
            rowPrice_[row] = at(row, columnOf_[row]) - columnPrice_[columnOf_[row]];
        }
        return total;
    }

    /// Solves, and replaces every cost by its reduced cost: the least that using it adds to the total.
    std::optional<T> reduce(std::span<T> cost, int n, const std::stop_token& stop = {}) {
        return reduceWhile(cost, n, [&] { return !stop.stop_requested(); });
    }

    template <class Proceed>
    std::optional<T> reduceWhile(std::span<T> cost, int n, const Proceed& proceed) {
        const std::optional<T> total = solveWhile(cost, n, proceed);
        for (int row = 0; total && row < n; ++row) {
            const T price = rowPrice_[row];
            for (int column = 0; column < n; ++column) {
                cost[row * n + column] -= price + columnPrice_[column];
            }
        }
        return total;
    }

    const std::vector<int>& columnOfRow() const { return columnOf_; }
    const std::vector<T>& columnPrices() const { return columnPrice_; }
    /// While it solves, if the least cost of every row and column is 0: a lower bound on the total.
    T gained() const { return gained_; }

private:
    T at(int row, int column) const { return cost_[row * n_ + column]; }

    void matchGreedily() {
        const int n = n_;
        columnOf_.assign(n, -1);
        rowOf_.assign(n, -1);
        rowPrice_.resize(n);
        distance_.resize(n);
        previous_.resize(n);
        order_.resize(n);
        columnPrice_.assign(cost_, cost_ + n);
        for (int row = 1; row < n; ++row) {
            for (int column = 0; column < n; ++column) {
                columnPrice_[column] = std::min(columnPrice_[column], at(row, column));
            }
        }
        for (int row = 0; row < n; ++row) {
            T least = std::numeric_limits<T>::max();
            for (int column = 0; column < n; ++column) {
                least = std::min(least, at(row, column) - columnPrice_[column]);
            }
            for (int column = 0; column < n; ++column) {
                if (at(row, column) - columnPrice_[column] == least && rowOf_[column] < 0) {
                    rowOf_[column] = row;
                    columnOf_[row] = column;
                    break;
                }
            }
        }
    }

    /// Dijkstra's search from a free row to the nearest free column; order_ lists settled columns first.
    void augment(int start) {
        const int n = n_;
        int nearest = 0;
        for (int column = 0; column < n; ++column) {
            order_[column] = column;
            previous_[column] = start;
            distance_[column] = at(start, column) - columnPrice_[column];
            nearest = distance_[column] < distance_[nearest] ? column : nearest;
        }
        int settled = 0;
        int end = nearest;
        while (rowOf_[end] >= 0) {
            std::swap(order_[settled++], order_[nearest]);
            const int row = rowOf_[end];
            const T* costs = cost_ + row * n;
            const T offset = distance_[end] - (costs[end] - columnPrice_[end]);
            T least = std::numeric_limits<T>::max();
            for (int k = settled; k < n; ++k) {
                const int column = order_[k];
                const T through = offset + costs[column] - columnPrice_[column];
                const T distance = std::min(through, distance_[column]);
                previous_[column] = through < distance_[column] ? row : previous_[column];
                distance_[column] = distance;
                nearest = distance < least ? k : nearest;
                least = std::min(least, distance);
            }
            end = order_[nearest];
        }
        for (int k = 0; k < settled; ++k) {
            columnPrice_[order_[k]] += distance_[order_[k]] - distance_[end];
        }
        gained_ += distance_[end];
        while (end >= 0) {
            rowOf_[end] = previous_[end];
            std::swap(columnOf_[previous_[end]], end);
        }
    }

    const T* cost_ = nullptr;
    int n_ = 0;
    T gained_ = 0;
    std::vector<T> rowPrice_, columnPrice_, distance_;
    std::vector<int> columnOf_, rowOf_, previous_, order_;
};

}  // namespace qap
