#pragma once

#include <memory>
#include <stop_token>

#include "core/model/instance.hpp"

namespace qap {

/// A node of the search tree: some indices are assigned, and a relaxation bounds the cost of the rest.
/// Rows and columns count the free indices of A and of B, from 0 to size() - 1.
class Subproblem {
public:
    virtual ~Subproblem() = default;

    /// Before bound(), which may then end at any bound that reaches this. Such a node has no children and no
    /// completion.
    void setCutoff(Cost cutoff) { cutoff_ = cutoff; }
    /// A lower bound on all completions; nothing when stopped.
    /// Called once, before the others.
    virtual std::optional<Cost> bound(const std::stop_token& stop) = 0;
    /// The same for the completions that give `column` to `row`.
    virtual Cost childBound(int row, int column) const = 0;
    virtual std::unique_ptr<Subproblem> child(int row, int column) const = 0;

    int size() const { return static_cast<int>(rows_.size()); }
    /// The solution that the relaxation suggests.
    const Permutation& completion() const { return assigned_; }

protected:
    explicit Subproblem(int size) : rows_(identity(size)), columns_(rows_), assigned_(rows_) {}

    Subproblem(const Subproblem& parent, int row, int column)
        : rows_(parent.rows_), columns_(parent.columns_), assigned_(parent.assigned_) {
        assigned_[rows_[row]] = columns_[column];
        rows_.erase(rows_.begin() + row);
        columns_.erase(columns_.begin() + column);
    }

    void complete(const std::vector<int>& columnOfRow) {
        for (int row = 0; row < size(); ++row) {
            assigned_[rows_[row]] = columns_[columnOfRow[row]];
        }
    }

    Cost cutoff() const { return cutoff_; }
    const std::vector<int>& rows() const { return rows_; }
    const std::vector<int>& columns() const { return columns_; }

private:
    std::vector<int> rows_;
    std::vector<int> columns_;
    Permutation assigned_;
    Cost cutoff_ = Cost{1} << 60;
};

}  // namespace qap
