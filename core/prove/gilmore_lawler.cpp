#include "core/prove/gilmore_lawler.hpp"

#include <algorithm>
#include <numeric>

#include "core/prove/linear_assignment.hpp"

namespace qap {
namespace {

/// The other indices of every row, in the order of their values, so that no node has to sort.
class SortedRows {
public:
    bool sort(const Matrix& m, bool rising, const std::stop_token& stop) {
        order_.resize(m.size());
        for (int i = 0; i < m.size() && !stop.stop_requested(); ++i) {
            order_[i] = identity(m.size());
            order_[i].erase(order_[i].begin() + i);
            std::sort(order_[i].begin(), order_[i].end(),
                      [&](int x, int y) { return rising ? m(i, x) < m(i, y) : m(i, x) > m(i, y); });
        }
        return !stop.stop_requested();
    }

    /// For each free index, its free.size() - 1 sorted values towards the other free ones.
    void gather(const Matrix& m, const std::vector<int>& free, std::vector<Cost>& values) const {
        thread_local std::vector<char> isFree;
        isFree.assign(m.size(), 0);
        for (const int i : free) {
            isFree[i] = 1;
        }
        values.resize(free.size() * (free.size() - 1) + 1);
        Cost* next = values.data();
        for (const int i : free) {
            for (const int j : order_[i]) {
                *next = m(i, j);
                next += isFree[j] != 0 ? 1 : 0;
            }
        }
    }

private:
    std::vector<std::vector<int>> order_;
};

struct Tree {
    const Instance& instance;
    SortedRows a = {};
    SortedRows b = {};
};

class GilmoreLawlerNode : public Subproblem {
public:
    explicit GilmoreLawlerNode(const Instance& instance)
        : Subproblem(instance.size()),
          tree_(std::make_shared<Tree>(Tree{instance})),
          linear_(instance.linear().value_or(Matrix(size()))) {
        for (int i = 0; i < size(); ++i) {
            for (int k = 0; k < size(); ++k) {
                linear_(i, k) += instance.a()(i, i) * instance.b()(k, k);
            }
        }
    }

    GilmoreLawlerNode(const GilmoreLawlerNode& parent, int row, int column)
        : Subproblem(parent, row, column),
          tree_(parent.tree_),
          fixed_(parent.fixed_ + parent.linear_(row, column)),
          linear_(size()) {
        const Matrix& a = tree_->instance.a();
        const Matrix& b = tree_->instance.b();
        const int i = parent.rows()[row];
        const int k = parent.columns()[column];
        for (int r = 0; r < size(); ++r) {
            const Cost out = a(i, rows()[r]);
            const Cost in = a(rows()[r], i);
            for (int c = 0; c < size(); ++c) {
                linear_(r, c) = parent.linear_(r < row ? r : r + 1, c < column ? c : c + 1) +
                                out * b(k, columns()[c]) + in * b(columns()[c], k);
            }
        }
    }

    std::optional<Cost> bound(const std::stop_token& stop) override {
        const Instance& instance = tree_->instance;
        if (size() == instance.size() &&
            !(tree_->a.sort(instance.a(), true, stop) && tree_->b.sort(instance.b(), false, stop))) {
            return std::nullopt;
        }
        thread_local std::vector<Cost> rising;
        thread_local std::vector<Cost> falling;
        thread_local LinearAssignment<Cost> assignment;
        tree_->a.gather(instance.a(), rows(), rising);
        tree_->b.gather(instance.b(), columns(), falling);
        reduced_ = linear_;
        const int others = size() - 1;
        for (int r = 0; r < size(); ++r) {
            if (stop.stop_requested()) {
                return std::nullopt;
            }
            const Cost* distances = rising.data() + r * others;
            for (int c = 0; c < size(); ++c) {
                reduced_(r, c) += std::transform_reduce(distances, distances + others,
                                                        falling.data() + c * others, Cost{0});
            }
        }
        const std::optional<Cost> total = assignment.reduce(reduced_.cells(), size(), stop);
        if (!total) {
            return std::nullopt;
        }
        complete(assignment.columnOfRow());
        bound_ = fixed_ + *total;
        return bound_;
    }

    Cost childBound(int row, int column) const override { return bound_ + reduced_(row, column); }

    std::unique_ptr<Subproblem> child(int row, int column) const override {
        return std::make_unique<GilmoreLawlerNode>(*this, row, column);
    }

private:
    std::shared_ptr<Tree> tree_;
    Cost fixed_ = 0;  ///< The cost among the assigned indices.
    Matrix linear_;   ///< The cost of a free assignment with itself and with the assigned ones.
    Matrix reduced_;
    Cost bound_ = 0;
};

}  // namespace

std::unique_ptr<Subproblem> gilmoreLawlerRoot(const Instance& instance) {
    return std::make_unique<GilmoreLawlerNode>(instance);
}

std::optional<Cost> gilmoreLawlerBound(const Instance& instance, const std::stop_token& stop) {
    return gilmoreLawlerRoot(instance)->bound(stop);
}

}  // namespace qap
