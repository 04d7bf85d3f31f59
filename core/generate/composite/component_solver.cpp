#include "core/generate/composite/component_solver.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <functional>
#include <limits>
#include <numeric>

namespace qap {
namespace {

constexpr Cost unbounded = std::numeric_limits<Cost>::max() / 4;

template <class T>
using Row = std::array<T, maxComponentSize + 1>;
using Table = Row<Row<Cost>>;

/// A solved linear assignment. Using cell (i, k) costs at least cost + its price - the two duals.
struct Assignment {
    Cost cost = 0;
    Row<int> rowOf{};
    Row<Cost> rowDual{};
    Row<Cost> columnDual{};
};

/// Adds `row` to the assignment along a shortest augmenting path. Column `size` is the path's root.
void augment(Assignment& assignment, const Table& price, int size, int row) {
    Row<Cost> distance;
    distance.fill(unbounded);
    Row<int> previous{};
    Row<bool> reached{};
    int column = size;
    assignment.rowOf[column] = row;
    while (assignment.rowOf[column] >= 0) {
        reached[column] = true;
        const int i = assignment.rowOf[column];
        int nearest = size;
        for (int k = 0; k < size; ++k) {
            if (reached[k]) {
                continue;
            }
            const Cost reduced = price[i][k] - assignment.rowDual[i] - assignment.columnDual[k];
            if (reduced < distance[k]) {
                distance[k] = reduced;
                previous[k] = column;
            }
            nearest = distance[k] < distance[nearest] ? k : nearest;
        }
        const Cost step = distance[nearest];
        for (int k = 0; k <= size; ++k) {
            if (reached[k]) {
                assignment.rowDual[assignment.rowOf[k]] += step;
                assignment.columnDual[k] -= step;
            } else {
                distance[k] -= step;
            }
        }
        assignment.cost += step;
        column = nearest;
    }
    for (; column != size; column = previous[column]) {
        assignment.rowOf[column] = assignment.rowOf[previous[column]];
    }
}

/// The Hungarian method.
Assignment assign(const Table& price, int size) {
    Assignment assignment;
    assignment.rowOf.fill(-1);
    for (int row = 0; row < size; ++row) {
        augment(assignment, price, size, row);
    }
    return assignment;
}

/// Row i of `m` over `indices` without its diagonal cell, sorted, for each i of `indices`.
template <class Order>
Table sortedRows(const Matrix& m, std::span<const int> indices, Order order) {
    Table rows{};
    for (int i = 0; i < std::ssize(indices); ++i) {
        int length = 0;
        for (const int j : indices) {
            if (j != indices[i]) {
                rows[i][length++] = m(indices[i], j);
            }
        }
        std::sort(rows[i].begin(), rows[i].begin() + length, order);
    }
    return rows;
}

/// Visits permutations in lexicographic order. At depth d, p_ holds the d placed indices of B and then
/// the free ones, ascending.
class Search {
public:
    Search(const Matrix& a, const Matrix& b) : a_(a), b_(b), p_(identity(a.size())) {
        risingA_.reserve(p_.size());
        for (int depth = 0; depth < a.size(); ++depth) {
            risingA_.push_back(sortedRows(a, std::span(p_).subspan(depth), std::less{}));
        }
    }

    void branch(int depth, Cost placedCost, const std::stop_token& stop) {
        const int free = a_.size() - depth;
        if (free == 0) {
            best_ = {p_, placedCost};
            limit_ = placedCost;
            return;
        }
        const Table price = prices(depth);
        const Assignment assignment = assign(price, free);
        if (placedCost + assignment.cost >= limit_) {
            return;
        }
        // One more than the completion's cost, since an equal solution may come earlier in the order.
        limit_ = std::min(limit_, completedCost(depth, assignment) + 1);
        const auto next = p_.begin() + depth;
        for (int k = 0; k < free && !stop.stop_requested(); ++k) {
            const Cost reduced = price[0][k] - assignment.rowDual[0] - assignment.columnDual[k];
            if (placedCost + assignment.cost + reduced < limit_) {
                std::rotate(next, next + k, next + k + 1);
                branch(depth + 1, placedCost + costWithPlaced(depth, *next, depth), stop);
                std::rotate(next, next + 1, next + k + 1);
            }
        }
    }

    const Solution& best() const { return best_; }

private:
    Cost costWithPlaced(int i, int k, int depth) const {
        Cost cost = 0;
        for (int j = 0; j < depth; ++j) {
            cost += a_(i, j) * b_(k, p_[j]);
        }
        return 2 * cost;
    }

    /// The least that each free row can cost with each free index of B.
    Table prices(int depth) const {
        const int free = a_.size() - depth;
        const Table fallingB = sortedRows(b_, std::span(p_).subspan(depth), std::greater{});
        Table price{};
        for (int i = 0; i < free; ++i) {
            const Row<Cost>& rising = risingA_[depth][i];
            for (int k = 0; k < free; ++k) {
                price[i][k] =
                    std::inner_product(rising.begin(), rising.begin() + free - 1, fallingB[k].begin(),
                                       costWithPlaced(depth + i, p_[depth + k], depth));
            }
        }
        return price;
    }

    Cost completedCost(int depth, const Assignment& assignment) const {
        Row<int> p{};
        for (int k = 0; k < a_.size(); ++k) {
            p[k < depth ? k : depth + assignment.rowOf[k - depth]] = p_[k];
        }
        Cost cost = 0;
        for (int i = 0; i < a_.size(); ++i) {
            for (int j = 0; j < i; ++j) {
                cost += a_(i, j) * b_(p[i], p[j]);
            }
        }
        return 2 * cost;
    }

    const Matrix& a_;
    const Matrix& b_;
    Permutation p_;
    std::vector<Table> risingA_;  ///< For each depth.
    Solution best_;
    Cost limit_ = unbounded;  ///< Only solutions cheaper than this are still of interest.
};

}  // namespace

std::optional<Solution> solveComponent(const Matrix& a, const Matrix& b, const std::stop_token& stop) {
    assert(a.size() == b.size() && a.size() <= maxComponentSize && a.symmetric() && b.symmetric());
    Search search(a, b);
    search.branch(0, 0, stop);
    return stop.stop_requested() ? std::nullopt : std::optional(search.best());
}

}  // namespace qap
