#include "core/structure/matrix_features.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace qap {
namespace {

using Row = Eigen::Map<const Eigen::ArrayXd>;

constexpr double tripodAlpha = 3;
constexpr double tripodBeta = 10;
constexpr double rounding = 1e-9;

Row cellsOf(const RealMatrix& m) {
    return {m.cells().data(), std::ssize(m.cells())};
}

/// The lowest cell of the diagonal is taken from the diagonal, and the lowest of the rest from the rest.
RealMatrix zeroMinimumForm(const Matrix& m) {
    const int n = m.size();
    std::array<Cost, 2> lowest{n > 1 ? m(0, 1) : 0, m(0, 0)};
    for (int k = 0; k < n * n; ++k) {
        Cost& least = lowest[k % (n + 1) == 0 ? 1 : 0];
        least = std::min(least, m.cells()[k]);
    }
    RealMatrix z(n);
    for (int k = 0; k < n * n; ++k) {
        z.cells()[k] = static_cast<double>(__int128{m.cells()[k]} - lowest[k % (n + 1) == 0 ? 1 : 0]);
    }
    return z;
}

/// Ours. With cells in standard deviations above mean - α deviations, each ordered triple is penalised by how
/// much the detour is shorter than the direct way, up to β. The score is 1 / (1 + 100 × the mean penalty).
Measure tripod(const RealMatrix& centred, const std::stop_token& stop) {
    const int n = centred.size();
    if (n < 3) {
        return Measure::undefined("there is no triangle below N = 3");
    }
    RealMatrix x = centred;
    for (int i = 0; i < n; ++i) {
        x(i, i) = 0;
    }
    const double deviation = std::sqrt(cellsOf(x).square().sum() / (n * (n - 1.0)));
    if (deviation == 0) {
        return Measure::undefined("all cells off the diagonal are equal");
    }
    for (int k = 0; k < n * n; ++k) {
        x.cells()[k] = k % (n + 1) == 0 ? 0 : std::max(0.0, x.cells()[k] / deviation + tripodAlpha);
    }
    double penalties = 0;
    for (int i = 0; i < n && !stop.stop_requested(); ++i) {
        for (int k = 0; k < n; ++k) {  // With the zero diagonal, repeated indices are never penalised.
            penalties += (Row(&x(i, 0), n) - Row(&x(k, 0), n) - x(i, k)).max(0).min(tripodBeta).sum();
        }
    }
    return {1 / (1 + 100 * penalties / (n * (n - 1.0) * (n - 2.0)))};
}

/// Ours: the entropy of the values off the diagonal, as a share of what it would be if all were different.
Measure diversity(const Matrix& m) {
    std::vector<Cost> values;
    for (std::size_t k = 0; k < m.cells().size(); ++k) {
        if (k % (m.size() + 1) != 0) {
            values.push_back(m.cells()[k]);
        }
    }
    std::sort(values.begin(), values.end());
    const auto count = static_cast<double>(values.size());
    double entropy = 0;
    for (auto run = values.begin(); run != values.end();) {
        const auto end = std::upper_bound(run, values.end(), *run);
        const double share = static_cast<double>(end - run) / count;
        entropy -= share * std::log(share);
        run = end;
    }
    return {entropy / std::log(count)};
}

/// The correlation of rows i and j, without their cells in columns i and j; 0 if either is constant there.
double rowCorrelation(const RealMatrix& m, int i, int j) {
    const int n = m.size();
    int other = 0;
    while (other == i || other == j) {
        ++other;
    }
    // Relative to one of its cells, a constant row is exactly zero.
    Eigen::ArrayXd x = Row(&m(i, 0), n) - m(i, other);
    Eigen::ArrayXd y = Row(&m(j, 0), n) - m(j, other);
    x[i] = x[j] = y[i] = y[j] = 0;
    const double count = n - 2;
    const double xx = x.square().sum() - x.sum() * x.sum() / count;
    const double yy = y.square().sum() - y.sum() * y.sum() / count;
    return xx > 0 && yy > 0 ? ((x * y).sum() - x.sum() * y.sum() / count) / std::sqrt(xx * yy) : 0;
}

/// Ours: how well each row correlates with the rows of its nearest neighbours, mapped to 0..1.
Measure nearSimilarity(const RealMatrix& z, const std::stop_token& stop) {
    const int n = z.size();
    if (n < 4) {
        return Measure::undefined("rows are too short below N = 4");
    }
    double total = 0;
    for (int i = 0; i < n && !stop.stop_requested(); ++i) {
        double nearest = HUGE_VAL;
        for (int j = 0; j < n; ++j) {
            nearest = j != i ? std::min(nearest, z(i, j)) : nearest;
        }
        double sum = 0;
        int ties = 0;
        for (int j = 0; j < n; ++j) {
            if (j != i && z(i, j) == nearest) {
                sum += rowCorrelation(z, i, j);
                ++ties;
            }
        }
        total += sum / ties;
    }
    return {std::clamp((1 + total / n) / 2, 0.0, 1.0)};
}

}  // namespace

RealMatrix zeroMeanForm(const Matrix& m) {
    const int n = m.size();
    RealMatrix z = zeroMinimumForm(m);
    std::array<double, 2> sums{};
    for (int k = 0; k < n * n; ++k) {
        sums[k % (n + 1) == 0 ? 1 : 0] += z.cells()[k];
    }
    for (int k = 0; k < n * n; ++k) {
        z.cells()[k] -= k % (n + 1) == 0 ? sums[1] / n : sums[0] / (n * (n - 1.0));
    }
    return z;
}

double deviationOf(const RealMatrix& m) {
    return std::sqrt((cellsOf(m) - cellsOf(m).mean()).square().mean());
}

double squashed(double value, double scale) {
    return std::atan(value / scale) / (std::numbers::pi / 2);
}

MatrixFeatures matrixFeatures(const Matrix& m, const std::stop_token& stop) {
    const double n = m.size();
    const RealMatrix shifted = zeroMinimumForm(m);
    const Row z = cellsOf(shifted);
    MatrixFeatures features;
    if (z.maxCoeff() == 0) {
        features.fill(Measure::undefined("the matrix is constant"));
        features[2] = {1.0};
        return features;
    }
    const RealMatrix centred = zeroMeanForm(m);
    const Eigen::ArrayXd scores = cellsOf(centred) / deviationOf(centred);
    double trace = 0;
    for (int i = 0; i < m.size(); ++i) {
        trace += shifted(i, i);
    }
    const double mostVaried =
        std::sqrt(n * n - 1);  // The coefficients of variation of the reference matrices.
    const double leastVaried = 1 / std::sqrt(n - 1);
    // The beta distribution with the mean and the variance of the cells, once they are scaled to 0..1.
    const double span = scores.maxCoeff() - scores.minCoeff();
    const double mean = -scores.minCoeff() / span;
    const double concentration = std::max(0.0, mean * (1 - mean) * span * span - 1);
    return {Measure{z.mean() / z.maxCoeff()},
            {trace / z.sum()},
            {static_cast<double>((z == 0).count()) / (n * n)},
            {(mostVaried - deviationOf(shifted) / z.mean()) / (mostVaried - leastVaried)},
            tripod(centred, stop),
            diversity(m),
            {static_cast<double>((scores.abs() > 3 + rounding).count()) / (n * n)},
            {squashed(std::abs(scores.cube().mean()), 2)},
            {squashed(scores.square().square().mean(), 10)},
            {squashed(mean * concentration, 1)},
            {squashed((1 - mean) * concentration, 1)},
            nearSimilarity(shifted, stop)};
}

}  // namespace qap
