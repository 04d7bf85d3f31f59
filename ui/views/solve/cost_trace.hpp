#pragma once

#include <algorithm>
#include <vector>

#include "core/search/solver.hpp"

namespace qap::ui {

/// A search's progress over time. Kept points lie at least 0.5 % of the elapsed time apart, which is
/// fine enough for a linear and a logarithmic axis alike, and leaves at most 463 for each decade.
class CostTrace {
public:
    /// The latest point is always the last.
    void add(const SolveProgress& progress) {
        const std::size_t count = points_.size();
        if (count >= 2 && points_.back().seconds < std::max(points_[count - 2].seconds, 1e-6) * 1.005) {
            points_.pop_back();
        }
        points_.push_back(progress);
    }

    const std::vector<SolveProgress>& points() const { return points_; }

private:
    std::vector<SolveProgress> points_;
};

}  // namespace qap::ui
