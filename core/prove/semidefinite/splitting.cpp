#include "core/prove/semidefinite/splitting.hpp"

#include <Eigen/Core>
#include <cmath>

#include "core/prove/semidefinite/dense.hpp"
#include "core/util/linear_assignment.hpp"

namespace qap::semidefinite {
namespace {

constexpr float relaxation = 0.9F;

Eigen::Map<Eigen::ArrayXf> cellsOf(SquareMatrix<float>& matrix) {
    return {matrix.cells().data(), std::ssize(matrix.cells())};
}

/// The level above which the rising values add up to `total`.
double waterLevel(const std::vector<float>& values, double total) {
    double sum = 0;
    double level = 0;
    for (std::size_t count = 1;
         count <= values.size() && (count == 1 || values[values.size() - count] > level); ++count) {
        sum += values[values.size() - count];
        level = (sum - total) / static_cast<double>(count);
    }
    return level;
}

}  // namespace

Splitting::Splitting(const Lifted& problem, const Permutation& start)
    : problem_(problem), y_(problem.size * problem.size), r_(y_.size()), z_(y_.size()) {
    for (int i = 0; i < std::ssize(start); ++i) {
        for (int j = 0; j < std::ssize(start); ++j) {
            y_(i * problem.size + start[i], j * problem.size + start[j]) = 1;
        }
    }
}

double Splitting::memoryFor(int size) {
    return 21 * std::pow(size, 4) +
           1e8;  // Y, R, Z, the eigenvectors and LAPACK's work, and OpenBLAS's buffers.
}

void Splitting::updateCells(float before, const Margin& margin, const std::stop_token& stop) {
    const int size = problem_.size;
    const Eigen::ArrayXXf in = Eigen::Map<const Eigen::ArrayXXd>(&problem_.b(0, 0), size, size).cast<float>();
    const Eigen::ArrayXXf out = in.transpose();
    const auto weight = [&](double value) { return static_cast<float>(value / problem_.scale); };
    Eigen::ArrayXf costs(y_.size());
    for (int u = 0; u < y_.size() && !stop.stop_requested(); ++u) {
        const int i = u / size;
        const int k = u % size;
        Eigen::Map<Eigen::ArrayXXf> square(costs.data(), size, size);
        for (int j = 0; j < size; ++j) {
            square.col(j) =
                weight(problem_.a(i, j) / 2) * in.col(k) + weight(problem_.a(j, i) / 2) * out.col(k);
        }
        costs[u] =
            weight(problem_.linear(i, k) + (margin.size > 0 && margin.solution[i] == k ? margin.size : 0));
        Eigen::Map<Eigen::ArrayXf> y(&y_(u, 0), y_.size());
        Eigen::Map<Eigen::ArrayXf> r(&r_(u, 0), y_.size());
        Eigen::Map<Eigen::ArrayXf> z(&z_(u, 0), y_.size());
        z -= (1 - relaxation) * before * (y - r);  // The last step added a whole one.
        y = (r - (costs + z) * (1 / beta_)).max(0.0F).min(1.0F);
        const float own = y[u];
        Eigen::Map<Eigen::ArrayXXf> pairs(y.data(), size, size);
        pairs.row(k).setZero();
        pairs.col(i).setZero();
        y[u] = own;
        z += relaxation * beta_ * (y - r);
    }
}

bool Splitting::step(double penalty, const Margin& margin, const std::stop_token& stop) {
    const float before = std::exchange(beta_, static_cast<float>(penalty * problem_.size));
    if (before > 0) {
        updateCells(before, margin, stop);
    }
    cellsOf(r_) = cellsOf(y_) + cellsOf(z_) * (1 / beta_);
    // Beside the span all eigenvalues are 0, so those that count are lifted above that.
    const auto lift = static_cast<float>(0.25 + 2 * std::max(0.0, -eigenvalue_ / beta_));
    for (int u = 0; u < r_.size(); ++u) {
        r_(u, u) += lift;
    }
    const auto keepTrace = [&](const std::vector<float>& values) {
        const double level = waterLevel(values, problem_.size);
        eigenvalue_ = beta_ * (level - lift);
        spread_ = values.back() - values.front();
        std::vector<float> weights(std::upper_bound(values.begin(), values.end(), level), values.end());
        std::ranges::transform(weights, weights.begin(),
                               [level](float value) { return static_cast<float>(value - level); });
        return weights;
    };
    if (!projectOnSpan(r_, problem_.size, stop) || !dense::reweigh(r_, keepTrace, stop)) {
        return false;
    }
    cellsOf(z_) += beta_ * (cellsOf(y_) - cellsOf(r_));
    return true;
}

double Splitting::eigenvalueError() const {
    return 5e-7 * beta_ * spread_ + 1e-9;
}

Permutation Splitting::rounded() const {
    std::vector<double> costs(r_.size());
    for (int u = 0; u < r_.size(); ++u) {
        costs[u] = -r_(u, u);
    }
    LinearAssignment<double> assignment;
    assignment.solve(costs, problem_.size);
    return assignment.columnOfRow();
}

}  // namespace qap::semidefinite
