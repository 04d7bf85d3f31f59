#pragma once

#include <vector>

#include "core/model/measure.hpp"

namespace qap {

/// The value below which this share of `values` lies, interpolated linearly. There must be at least one.
double quantile(std::vector<double> values, double share);

/// There must be at least one.
double meanOf(const std::vector<double>& values);
/// The sample's standard deviation; 0 for fewer than two.
double deviationOf(const std::vector<double>& values);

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

/// Wilcoxon's signed-rank test of paired differences; its statistic is the smaller sum of ranks. Zeros are
/// left out. It is exact for at most 50 differences without ties or zeros, and else normal, corrected for
/// ties.
TestResult signedRankTest(const std::vector<double>& differences);

/// The same, but exact also with ties and zeros, where the normal curve is far off for few differences.
TestResult exactSignedRankTest(const std::vector<double>& differences);

/// The correction of Holm (1979) over those that are defined.
std::vector<Measure> holmAdjusted(std::vector<Measure> chances);

}  // namespace qap
