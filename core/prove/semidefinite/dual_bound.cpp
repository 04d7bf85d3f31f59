#include "core/prove/semidefinite/dual_bound.hpp"

#include <Eigen/Core>
#include <cmath>

#include "core/prove/semidefinite/dense.hpp"
#include "core/util/linear_assignment.hpp"

namespace qap::semidefinite {
namespace {

constexpr double roundoff = 0x1p-53;

/// For the assignment (i, k): the least that it costs under L + Z, with one column for each other row.
double leastWith(const Lifted& problem, const SquareMatrix<float>& z, int i, int k, Eigen::ArrayXd& terms,
                 const SquareMatrix<double>& transposedB) {
    const int size = problem.size;
    const int u = i * size + k;
    const Eigen::Map<const Eigen::ArrayXd> out(&problem.b(k, 0), size);
    const Eigen::Map<const Eigen::ArrayXd> in(&transposedB(k, 0), size);
    double sum = problem.linear(i, k) + problem.scale * z(u, u);
    for (int j = 0; j < size; ++j) {
        if (j != i) {
            terms = problem.a(i, j) / 2 * out + problem.a(j, i) / 2 * in +
                    problem.scale * Eigen::Map<const Eigen::ArrayXf>(&z(u, j * size), size).cast<double>();
            terms[k] = std::numeric_limits<double>::infinity();
            sum += terms.minCoeff();
        }
    }
    return sum;
}

/// Infinite if a cell is not finite.
double largestCell(const SquareMatrix<float>& z) {
    const Eigen::Map<const Eigen::ArrayXf> cells(z.cells().data(), std::ssize(z.cells()));
    return std::isfinite(cells.sum()) ? cells.abs().maxCoeff() : std::numeric_limits<double>::infinity();
}

}  // namespace

std::optional<DualBound> dualBound(const Lifted& problem, const Margin& margin, const SquareMatrix<float>& z,
                                   const std::stop_token& stop) {
    const int size = problem.size;
    const double magnitude =
        problem.magnitude + size * margin.size + size * size * problem.scale * largestCell(z);
    if (!std::isfinite(magnitude)) {
        return {};
    }
    SquareMatrix<double> transposedB(size);
    Eigen::Map<Eigen::MatrixXd>(&transposedB(0, 0), size, size) =
        Eigen::Map<const Eigen::MatrixXd>(&problem.b(0, 0), size, size).transpose();
    // Rounded down to whole numbers of this unit, the assignment is solved exactly.
    const double unit = std::ldexp(1.0, std::ilogb(magnitude + 1) - 48);
    Matrix least(size);
    Eigen::ArrayXd terms(size);
    for (int i = 0; i < size; ++i) {
        for (int k = 0; k < size; ++k) {
            const double surcharge = margin.size > 0 && margin.solution[i] == k ? margin.size : 0;
            least(i, k) = static_cast<Cost>(
                std::floor((leastWith(problem, z, i, k, terms, transposedB) + surcharge) / unit));
        }
        if (stop.stop_requested()) {
            return {};
        }
    }
    LinearAssignment<Cost> assignment;
    const Cost total = assignment.reduce(least.cells(), size).value_or(0);
    DualBound bound{.value = problem.base + unit * static_cast<double>(total) -
                             16 * (size * size + 20) * roundoff * magnitude,
                    .reduced = SquareMatrix<double>(size),
                    .solution = assignment.columnOfRow(),
                    .perEigenvalue = size * problem.scale};
    std::ranges::transform(least.cells(), bound.reduced.cells().begin(),
                           [unit](Cost each) { return unit * static_cast<double>(each); });
    return bound;
}

double DualBound::at(double eigenvalue) const {
    return value - perEigenvalue * (eigenvalue + 16 * roundoff * std::abs(eigenvalue));
}

std::optional<double> eigenvalueCeiling(const SquareMatrix<float>& z, int size, double guess, double slack,
                                        const std::stop_token& stop) {
    constexpr int attempts = 12;
    const int n = z.size();
    const double largest = largestCell(z) + std::abs(guess) + 1;
    if (!std::isfinite(largest)) {
        return {};
    }
    // M = P (guess I − Z − I) P + I is guess I − Z on the span, and I beside it.
    SquareMatrix<double> m(n);
    std::ranges::transform(z.cells(), m.cells().begin(),
                           [](float each) { return -static_cast<double>(each); });
    if (!m.symmetric()) {
        return {};
    }
    for (int u = 0; u < n; ++u) {
        m(u, u) += guess - 1;
    }
    if (!projectOnSpan(m, size, stop)) {
        return {};
    }
    std::vector<double> diagonal(n);
    for (int u = 0; u < n; ++u) {
        diagonal[u] = m(u, u) + 1;
    }
    for (int attempt = 0; attempt < attempts; ++attempt, slack *= 8) {
        double trace = 0;
        for (int u = 0; u < n; ++u) {
            m(u, u) = diagonal[u] + slack;
            trace += std::abs(m(u, u));
            for (int v = 0; v < u && attempt > 0; ++v) {  // The factorisation has left this half alone.
                m(v, u) = m(u, v);
            }
        }
        const std::optional<bool> definite = dense::factorise(m, stop);
        if (!definite) {
            return {};
        }
        if (*definite) {
            const double ofProjection = 100.0 * n * (2 * size + 10) * roundoff * (largest + slack);
            return guess + slack + ofProjection + 4 * (n + 2) * roundoff * trace;
        }
    }
    return {};
}

}  // namespace qap::semidefinite
