#pragma once

#include "core/space/metadata.hpp"
#include "core/space/options.hpp"

/// PRELIM: labels, and columns that are bounded, near to normal and standardised.
namespace qap::space {

using Flags = std::vector<bool>;

/// Without the instances that lack all features or all performances, the features that a fifth of them lack,
/// and the algorithms that are never good. `remarks` says what went. Throws InputError if too little is left.
Metadata cleaned(Metadata data, const Options& options, std::vector<std::string>& remarks);

struct Labels {
    std::vector<Column> loss;  ///< For each algorithm: its performance, such that lower is better.
    std::vector<Flags> good;
    std::vector<int> best;  ///< For each instance; ties are broken at random.
    Flags easy;
};

Labels labelsOf(const Metadata& data, const Options& options);

/// Bounds, a shift, the transform of Box and Cox, and standardisation.
struct Scaling {
    double low = 0;
    double high = 0;
    double least = 0;  ///< It is shifted to 1; below it, the transform goes on as a straight line.
    double lambda = 1;
    double mean = 0;
    double deviation = 0;

    /// 0 for a missing value, and for all of a constant column.
    double operator()(double value) const;
    Column operator()(Column values) const;
};

Scaling fitScaling(const Column& feature);
/// All algorithms' losses, with one shift and without bounds.
std::vector<Column> scaledLosses(const std::vector<Column>& loss);

/// Pearson's r, or 0 if it is undefined or its two-sided p exceeds 0.05.
double significantCorrelation(const Column& x, const Column& y);
double correlation(const Column& x, const Column& y);

}  // namespace qap::space
