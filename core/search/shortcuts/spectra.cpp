#include <Eigen/Eigenvalues>
#include <cmath>

#include "core/search/shortcuts/affinities.hpp"

namespace qap {
namespace {

constexpr int mostLanczosSteps = 100;
constexpr float etaSquared = 0.04F;
constexpr float exhausted =
    1e-4F;  ///< A rest this short is rounding: the vectors span all that can be reached.

/// The eigenvalues that the all-ones vector reaches, and in each column its part along one eigenvector.
struct Spectrum {
    Eigen::VectorXf values;
    Eigen::MatrixXf parts;
};

/// Of the symmetric part of m, over √N.
std::optional<Spectrum> spectrumOf(const SquareMatrix<float>& m, bool symmetric, Allowance& allowance) {
    const int n = m.size();
    const auto matrix = Eigen::MatrixXf::Map(m.cells().data(), n, n);
    const auto root = static_cast<float>(std::sqrt(n));
    const int most = std::min(n, mostLanczosSteps);
    Eigen::MatrixXf basis(n, most);
    Eigen::VectorXf diagonal(most);
    Eigen::VectorXf beside(most);
    Eigen::VectorXf rest = Eigen::VectorXf::Ones(n);
    int steps = 0;
    for (; steps < most && rest.norm() > exhausted; ++steps) {
        if (!allowance.spend(1)) {
            return std::nullopt;
        }
        const Eigen::VectorXf vector = rest.normalized();
        basis.col(steps) = vector;
        rest.noalias() = matrix * vector;
        if (!symmetric) {
            rest.noalias() += matrix.transpose() * vector;
        }
        rest /= symmetric ? root : root * std::sqrt(2.0F);
        diagonal(steps) = rest.dot(vector);
        for (int pass = 0; pass < 2; ++pass) {  // One leaves too much of the earlier vectors in floats.
            const Eigen::VectorXf shares = basis.leftCols(steps + 1).transpose() * rest;
            rest.noalias() -= basis.leftCols(steps + 1) * shares;
        }
        beside(steps) = rest.norm();
    }
    Eigen::SelfAdjointEigenSolver<Eigen::MatrixXf> solver;
    solver.computeFromTridiagonal(diagonal.head(steps), beside.head(steps - 1));
    const Eigen::MatrixXf weighted = solver.eigenvectors() * solver.eigenvectors().row(0).asDiagonal();
    return Spectrum{solver.eigenvalues(), basis.leftCols(steps) * weighted};
}

}  // namespace

std::optional<Affinity> spectralAffinity(const Ranks& ranks, Allowance& allowance) {
    const std::optional<Spectrum> a = spectrumOf(ranks.sides[0], ranks.symmetric, allowance);
    const std::optional<Spectrum> b = spectrumOf(ranks.sides[1], ranks.symmetric, allowance);
    if (!a || !b) {
        return std::nullopt;
    }
    Eigen::MatrixXf weights(a->values.size(), b->values.size());
    for (int k = 0; k < weights.cols(); ++k) {
        weights.col(k) = 1 / ((a->values.array() - b->values(k)).square() + etaSquared);
    }
    const Eigen::MatrixXf weighted = a->parts * weights;
    const Eigen::MatrixXf left = weighted.transpose();
    const Eigen::MatrixXf right = b->parts.transpose();
    const auto cells = static_cast<std::size_t>(left.size());
    Affinity affinity(ranks.size());
    return addRowProducts(affinity, {left.data(), cells}, {right.data(), cells},
                          static_cast<int>(left.rows()), allowance)
               ? std::optional(std::move(affinity))
               : std::nullopt;
}

}  // namespace qap
