#include "core/prove/projection_bound.hpp"

#include <Eigen/Eigenvalues>
#include <cmath>

#include "core/util/linear_assignment.hpp"

namespace qap {
namespace {

Eigen::MatrixXd symmetricPart(const Matrix& m) {
    Eigen::MatrixXd part(m.size(), m.size());
    for (int i = 0; i < m.size(); ++i) {
        for (int j = 0; j < m.size(); ++j) {
            part(i, j) = static_cast<double>(m(i, j) + m(j, i)) / 2;
        }
    }
    return part;
}

/// The eigenvalues, rising, of m on the vectors whose entries sum to zero. A reflection takes the
/// constant vector to the first axis, which is then left out. Nothing if they do not converge.
std::optional<Eigen::VectorXd> projectedSpectrum(const Eigen::MatrixXd& m) {
    const Eigen::Index n = m.rows();
    if (n == 1) {
        return Eigen::VectorXd();
    }
    Eigen::VectorXd normal = Eigen::VectorXd::Ones(n);
    normal(0) += std::sqrt(static_cast<double>(n));
    normal.normalize();
    Eigen::VectorXd image = m * normal;
    image -= normal.dot(image) * normal;
    Eigen::MatrixXd projected(n - 1, n - 1);
    for (Eigen::Index j = 1; j < n; ++j) {
        for (Eigen::Index i = 1; i < n; ++i) {
            projected(i - 1, j - 1) = m(i, j) - 2 * (normal(i) * image(j) + image(i) * normal(j));
        }
    }
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(projected, Eigen::EigenvaluesOnly);
    return solver.info() == Eigen::Success ? std::optional(solver.eigenvalues()) : std::nullopt;
}

}  // namespace

ProjectionBound projectionBound(const Instance& instance) {
    if (!instance.a().symmetric() && !instance.b().symmetric()) {
        return {std::nullopt, "both matrices are asymmetric, and the bound needs real eigenvalues"};
    }
    const int n = instance.size();
    const Eigen::MatrixXd a = symmetricPart(instance.a());
    const Eigen::MatrixXd b = symmetricPart(instance.b());
    const auto spectrumA = projectedSpectrum(a);
    const auto spectrumB = projectedSpectrum(b);
    if (!spectrumA || !spectrumB) {
        return {std::nullopt, "the eigenvalues did not converge"};
    }
    Eigen::VectorXd sumsA = a.rowwise().sum();
    Eigen::VectorXd sumsB = b.rowwise().sum();
    double magnitude = a.norm() * b.norm();
    double linear = 0;
    if (const auto& placement = instance.linear()) {
        SquareMatrix<double> cost(n);
        for (int i = 0; i < n; ++i) {
            for (int k = 0; k < n; ++k) {
                cost(i, k) = 2 * sumsA(i) * sumsB(k) / n + static_cast<double>((*placement)(i, k));
                magnitude = std::max(magnitude, n * std::abs(cost(i, k)));
            }
        }
        linear = LinearAssignment<double>().solve(cost.cells(), n).value_or(0);
    } else {
        std::sort(sumsA.begin(), sumsA.end());
        std::sort(sumsB.begin(), sumsB.end());
        linear = 2 * sumsA.dot(sumsB.reverse()) / n;
    }
    // The eigenvalues are exact for a matrix within a small multiple of N ε |m| of the given one. The
    // margin is hundreds of times the effect of that, and of the rounding in the sums.
    const double margin = 1e-13 * (n + 10) * magnitude;
    return {spectrumA->dot(spectrumB->reverse()) + linear - sumsA.sum() * sumsB.sum() / n / n - margin, {}};
}

}  // namespace qap
