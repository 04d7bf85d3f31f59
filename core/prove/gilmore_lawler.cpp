#include "core/prove/gilmore_lawler.hpp"

#include <algorithm>
#include <limits>

#include "core/util/linear_assignment.hpp"

namespace qap {
namespace {

/// Below this bound on the costs, no sum of prices can overflow.
constexpr double largestPriced = 0x1p48;

/// Lowers each column by its price, then each row by its least cell, and each column by its own. Every
/// assignment costs the returned sum more. The prices rise by what the columns lose.
Cost reduceFrom(std::vector<Cost>& prices, Matrix& costs) {
    const int n = costs.size();
    thread_local std::vector<Cost> minima;
    minima.assign(n, std::numeric_limits<Cost>::max());
    Cost* ofColumns = minima.data();
    std::uint64_t sum = 0;  // It may wrap round on the way.

    for (int row = 0; row < n; ++row) {
        Cost* cells = &costs(row, 0);
        Cost least = std::numeric_limits<Cost>::max();
        for (int column = 0; column < n; ++column) {
            least = std::min(least, cells[column] -= prices[column]);
        }
        for (int column = 0; column < n; ++column) {
            ofColumns[column] = std::min(ofColumns[column], cells[column] -= least);
        }
        sum += static_cast<std::uint64_t>(least);
    }
    for (int row = 0; row < n; ++row) {
        Cost* cells = &costs(row, 0);
        for (int column = 0; column < n; ++column) {
            cells[column] -= ofColumns[column];
        }
        prices[row] += ofColumns[row];
        sum += static_cast<std::uint64_t>(prices[row]);
    }
    return static_cast<Cost>(sum);
}

class GilmoreLawlerNode : public Subproblem {
public:
    explicit GilmoreLawlerNode(const Instance& instance)
        : Subproblem(instance.size()),
          costs_(std::make_shared<GilmoreLawlerCosts>(instance)),
          linear_(costs_->ofSingleAssignments()),
          prices_(size()) {}

    GilmoreLawlerNode(const GilmoreLawlerNode& parent, int row, int column)
        : Subproblem(parent, row, column),
          costs_(parent.costs_),
          fixed_(parent.fixed_ + parent.linear_(row, column)),
          linear_(size()),
          prices_(parent.prices_) {
        prices_.erase(prices_.begin() + column);
        if (costs_->instance().costBound() >= largestPriced) {
            std::ranges::fill(prices_, 0);
        }
        const Matrix& a = costs_->instance().a();
        const Matrix& b = costs_->instance().b();
        const int i = parent.rows()[row];
        const int k = parent.columns()[column];
        thread_local std::vector<std::pair<Cost, Cost>> flowsOfThread;
        flowsOfThread.clear();
        for (const int l : columns()) {
            flowsOfThread.emplace_back(b(k, l), b(l, k));
        }
        const std::span<const std::pair<Cost, Cost>> flows = flowsOfThread;
        for (int r = 0; r < size(); ++r) {
            const Cost out = a(i, rows()[r]);
            const Cost in = a(rows()[r], i);
            const Cost* before = &parent.linear_(r < row ? r : r + 1, 0);
            Cost* cells = &linear_(r, 0);
            for (int c = 0, n = size(); c < n; ++c) {
                cells[c] = before[c < column ? c : c + 1] + out * flows[c].first + in * flows[c].second;
            }
        }
    }

    std::optional<Cost> bound(const std::stop_token& stop) override {
        if (size() == costs_->instance().size() && !costs_->sortRows(stop)) {
            return std::nullopt;
        }
        reduced_ = linear_;
        if (!costs_->addLeastProducts(rows(), columns(), reduced_, stop)) {
            return std::nullopt;
        }
        const Cost quick = fixed_ + reduceFrom(prices_, reduced_);
        if (quick >= cutoff()) {
            return quick;
        }
        thread_local LinearAssignment<Cost> assignment;
        const std::optional<Cost> total = assignment.reduceWhile(reduced_.cells(), size(), [&] {
            return quick + assignment.gained() < cutoff() && !stop.stop_requested();
        });
        if (!total) {
            return stop.stop_requested() ? std::nullopt : std::optional(quick + assignment.gained());
        }
        for (int column = 0; column < size(); ++column) {
            prices_[column] += assignment.columnPrices()[column];
        }
        complete(assignment.columnOfRow());
        bound_ = quick + *total;
        return bound_;
    }

    Cost childBound(int row, int column) const override { return bound_ + reduced_(row, column); }

    std::unique_ptr<Subproblem> child(int row, int column) const override {
        return std::make_unique<GilmoreLawlerNode>(*this, row, column);
    }

private:
    std::shared_ptr<GilmoreLawlerCosts> costs_;  ///< Shared by the whole tree.
    Cost fixed_ = 0;                             ///< The cost among the assigned indices.
    Matrix linear_;  ///< The cost of a free assignment with itself and with the assigned ones.
    std::vector<Cost>
        prices_;  ///< Of the columns. A child begins with its parent's, which often cut it off at once.
    Matrix reduced_;
    Cost bound_ = 0;
};

}  // namespace

std::unique_ptr<Subproblem> gilmoreLawlerRoot(const Instance& instance) {
    return std::make_unique<GilmoreLawlerNode>(instance);
}

}  // namespace qap
