#pragma once

#include "core/search/solver.hpp"

namespace qap {

/// The best cost of one run over time. While the run lasts it has samples, at least 0.5 % of the elapsed time
/// apart. Its last report replaces them by the improvements themselves; of more than 2,000, by those that lie
/// 0.5 % of the moves apart.
class CostTrace {
public:
    struct Point {
        double seconds = 0;
        std::int64_t moves = 0;
        Cost best = 0;
    };

    void add(const SolveProgress& progress);

    bool empty() const { return improvements_.empty(); }
    /// The last is always the latest improvement.
    const std::vector<Point>& improvements() const { return improvements_; }
    const Point& latest() const { return latest_; }

private:
    std::vector<Point> improvements_;
    Point latest_;
};

/// The lowest, median and highest of some runs' best costs along an axis.
struct Band {
    std::vector<double> x;
    std::vector<double> low;
    std::vector<double> median;
    std::vector<double> high;
};

enum class Effort { Seconds, Moves };

/// At a few hundred places, spread for a linear and a logarithmic axis alike. A run that ends before the
/// others keeps its last cost. No trace may be empty.
Band bandOf(const std::vector<const CostTrace*>& traces, Effort axis);

}  // namespace qap
