#include "core/prove/gilmore_lawler.hpp"

#include "core/util/linear_assignment.hpp"

namespace qap {
namespace {

class GilmoreLawlerNode : public Subproblem {
public:
    explicit GilmoreLawlerNode(const Instance& instance)
        : Subproblem(instance.size()),
          costs_(std::make_shared<GilmoreLawlerCosts>(instance)),
          linear_(costs_->ofSingleAssignments()) {}

    GilmoreLawlerNode(const GilmoreLawlerNode& parent, int row, int column)
        : Subproblem(parent, row, column),
          costs_(parent.costs_),
          fixed_(parent.fixed_ + parent.linear_(row, column)),
          linear_(size()) {
        const Matrix& a = costs_->instance().a();
        const Matrix& b = costs_->instance().b();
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
        if (size() == costs_->instance().size() && !costs_->sortRows(stop)) {
            return std::nullopt;
        }
        reduced_ = linear_;
        if (!costs_->addLeastProducts(rows(), columns(), reduced_, stop)) {
            return std::nullopt;
        }
        thread_local LinearAssignment<Cost> assignment;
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
    std::shared_ptr<GilmoreLawlerCosts> costs_;  ///< Shared by the whole tree.
    Cost fixed_ = 0;                             ///< The cost among the assigned indices.
    Matrix linear_;  ///< The cost of a free assignment with itself and with the assigned ones.
    Matrix reduced_;
    Cost bound_ = 0;
};

}  // namespace

std::unique_ptr<Subproblem> gilmoreLawlerRoot(const Instance& instance) {
    return std::make_unique<GilmoreLawlerNode>(instance);
}

}  // namespace qap
