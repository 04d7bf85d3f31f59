#pragma once

#include <optional>
#include <stop_token>
#include <vector>

#include "core/model/instance.hpp"

namespace qap {

/// The bound of Gilmore (1962) and Lawler (1963), exact in integers, for any instance. O(N³).
/// Nothing when stopped.
std::optional<Cost> gilmoreLawlerBound(const Instance& instance, const std::stop_token& stop = {});

/// The costs of the linear assignment problem behind that bound, also for a part of the indices.
class GilmoreLawlerCosts {
public:
    /// `instance` must outlive this object.
    explicit GilmoreLawlerCosts(const Instance& instance) : instance_(instance) {}

    const Instance& instance() const { return instance_; }
    /// What each assignment costs by itself: the linear term and the product of the diagonals.
    Matrix ofSingleAssignments() const;

    /// Sorts every row once, so that no subproblem has to. False when stopped.
    bool sortRows(const std::stop_token& stop);
    /// Adds to costs(r, c) the least scalar product of row rows[r] of A and row columns[c] of B, among these
    /// indices and off the diagonal. Needs sortRows(). False when stopped.
    bool addLeastProducts(const std::vector<int>& rows, const std::vector<int>& columns, Matrix& costs,
                          const std::stop_token& stop) const;

private:
    const Instance& instance_;
    std::vector<std::vector<int>>
        risingInA_;  ///< For each row, the other indices in the order of their values.
    std::vector<std::vector<int>> fallingInB_;
    double largestSum_ = 0;  ///< Of the products of two rows.
};

}  // namespace qap
