#pragma once

#include <vector>

#include "core/model/measure.hpp"

namespace qap {

/// The value below which this share of `values` lies, interpolated linearly. There must be at least one.
double quantile(std::vector<double> values, double share);

struct TestResult {
    Measure p;  ///< Two-sided.
    double statistic = 0;
    /// The rank-biserial correlation, from -1 to 1: positive if the first sample's values tend to be the
    /// larger.
    double effect = 0;
};

/// The rank-sum test of Wilcoxon, Mann and Whitney; its statistic is U of the first sample. As in SciPy, it
/// is exact without ties if a sample has at most 8 values, and else normal, corrected for ties and
/// continuity.
TestResult rankSumTest(const std::vector<double>& first, const std::vector<double>& second);

}  // namespace qap
