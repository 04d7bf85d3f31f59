#include "core/space/pilot.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>

#include "core/model/random.hpp"
#include "core/space/prelim.hpp"

namespace qap::space {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;
using Spectrum = Eigen::SelfAdjointEigenSolver<MatrixXd>;

constexpr int starts = 5;
constexpr std::size_t mostCompared = 1000;  ///< Instances whose distances are compared.

MatrixXd pseudoInverse(const MatrixXd& symmetric) {
    const Spectrum spectrum(symmetric);
    const double floor = 1e-10 * spectrum.eigenvalues().maxCoeff();
    const VectorXd inverted =
        spectrum.eigenvalues().unaryExpr([floor](double value) { return value > floor ? 1 / value : 0.0; });
    return spectrum.eigenvectors() * inverted.asDiagonal() * spectrum.eigenvectors().transpose();
}

std::vector<Point> weightsOf(const MatrixXd& a) {
    std::vector<Point> weights(a.rows());
    for (int k = 0; k < a.rows(); ++k) {
        weights[k] = {a(k, 0), a(k, 1)};
    }
    return weights;
}

/// E = |W - X A H'|² / (N M), through the products of the columns alone. The unknowns are A over H.
class Problem {
public:
    Problem(const std::vector<Column>& features, const std::vector<Column>& losses)
        : k_(std::ssize(features)), m_(k_ + std::ssize(losses)) {
        MatrixXd w(features.front().size(), m_);
        for (int c = 0; c < m_; ++c) {
            w.col(c) = VectorXd::Map((c < k_ ? features[c] : losses[c - k_]).data(), w.rows());
        }
        ww_ = w.transpose() * w / static_cast<double>(w.size());
        xw_ = ww_.topRows(k_);
        xx_ = xw_.leftCols(k_);
    }

    double error(const MatrixXd& unknowns, MatrixXd& slope) const {
        const MatrixXd a = unknowns.topRows(k_);
        const MatrixXd h = unknowns.bottomRows(m_);
        const MatrixXd map = a * h.transpose();
        const MatrixXd residue = xx_ * map - xw_;
        slope.resize(k_ + m_, 2);
        slope.topRows(k_) = 2 * residue * h;
        slope.bottomRows(m_) = 2 * residue.transpose() * a;
        return ww_.trace() + map.cwiseProduct(residue - xw_).sum();
    }

    /// BFGS with backtracking.
    MatrixXd minimisedFrom(Random& random) const {
        MatrixXd at(k_ + m_, 2);
        std::generate_n(at.data(), at.size(), [&] { return 2 * random.unit() - 1; });
        MatrixXd slope;
        MatrixXd inverse = MatrixXd::Identity(at.size(), at.size());
        double value = error(at, slope);
        for (int iteration = 0; iteration < 2000 && slope.norm() > 1e-8; ++iteration) {
            VectorXd step = -inverse * slope.reshaped();
            MatrixXd nextSlope;
            double next = 0;
            while ((next = error(at + step.reshaped(at.rows(), 2), nextSlope)) >
                       value + 1e-4 * step.dot(slope.reshaped()) &&
                   step.norm() > 1e-14) {
                step /= 2;
            }
            const VectorXd change = (nextSlope - slope).reshaped();
            if (const double curvature = step.dot(change); curvature > 1e-18) {
                const VectorXd bent = inverse * change;
                inverse += (((curvature + change.dot(bent)) / curvature * step - bent) * step.transpose() -
                            step * bent.transpose()) /
                           curvature;
            }
            at += step.reshaped(at.rows(), 2);
            slope = nextSlope;
            value = next;
        }
        return at;
    }

    MatrixXd closedForm() const {
        const MatrixXd regression = pseudoInverse(xx_) * xw_;
        return regression * Spectrum(xw_.transpose() * regression).eigenvectors().rightCols(2);
    }

    std::vector<MatrixXd> candidates(std::uint64_t seed, Column& errors) const {
        Random random(deriveSeed(seed, 2));
        std::vector<MatrixXd> all;
        for (int start = 0; start < starts; ++start) {
            const MatrixXd unknowns = minimisedFrom(random);
            MatrixXd slope;
            errors.push_back(error(unknowns, slope));
            all.emplace_back(unknowns.topRows(k_));
        }
        all.push_back(closedForm());
        return all;
    }

    Projection finished(MatrixXd a) const {
        const MatrixXd turn = Spectrum(a.transpose() * xx_ * a).eigenvectors().rowwise().reverse();
        a = a * turn;
        const MatrixXd zw = a.transpose() * xw_;
        const VectorXd rebuilt = (zw.transpose() * pseudoInverse(a.transpose() * xx_ * a) * zw).diagonal();
        Projection projection{weightsOf(a), ww_.trace() - rebuilt.sum(), {}};
        for (int c = 0; c < m_; ++c) {
            projection.explained.push_back(ww_(c, c) > 0 ? rebuilt(c) / ww_(c, c) : 0);
        }
        return projection;
    }

private:
    Eigen::Index k_;
    Eigen::Index m_;
    MatrixXd ww_;
    MatrixXd xw_;
    MatrixXd xx_;
};

double faithfulness(const std::vector<Column>& features, const std::vector<Point>& points) {
    Column original;
    Column flat;
    const std::size_t stride = points.size() / mostCompared + 1;
    for (std::size_t i = 0; i < points.size(); i += stride) {
        for (std::size_t j = 0; j < i; j += stride) {
            double squares = 0;
            for (const Column& feature : features) {
                squares += (feature[i] - feature[j]) * (feature[i] - feature[j]);
            }
            original.push_back(std::sqrt(squares));
            flat.push_back(distance(points[i], points[j]));
        }
    }
    return correlation(original, flat);
}

}  // namespace

std::vector<Point> projected(const std::vector<Column>& features, const std::vector<Point>& weights) {
    std::vector<Point> points(features.front().size());
    for (std::size_t k = 0; k < features.size(); ++k) {
        for (std::size_t i = 0; i < points.size(); ++i) {
            points[i].x += weights[k].x * features[k][i];
            points[i].y += weights[k].y * features[k][i];
        }
    }
    return points;
}

Column numericErrors(const std::vector<Column>& features, const std::vector<Column>& losses,
                     std::uint64_t seed) {
    Column errors;
    Problem(features, losses).candidates(seed, errors);
    return errors;
}

Projection pilot(const std::vector<Column>& features, const std::vector<Column>& losses, std::uint64_t seed) {
    const Problem problem(features, losses);
    Column errors;
    const std::vector<MatrixXd> candidates = problem.candidates(seed, errors);
    Column scores(candidates.size());
    std::transform(candidates.begin(), candidates.end(), scores.begin(), [&](const MatrixXd& a) {
        return faithfulness(features, projected(features, weightsOf(a)));
    });
    return problem.finished(candidates[std::max_element(scores.begin(), scores.end()) - scores.begin()]);
}

Polygon cloister(const std::vector<Column>& features, const std::vector<Point>& weights, bool tight) {
    const std::size_t count = features.size();
    std::vector<Column> corners(count, Column(std::size_t{1} << count));
    Flags possible(corners.front().size(), true);
    for (std::size_t k = 0; k < count; ++k) {
        const auto [low, high] = std::minmax_element(features[k].begin(), features[k].end());
        for (std::size_t corner = 0; corner < possible.size(); ++corner) {
            corners[k][corner] = (corner >> k & 1) != 0 ? *high : *low;
        }
        for (std::size_t other = 0; tight && other < k; ++other) {
            const double r = significantCorrelation(features[k], features[other]);
            for (std::size_t corner = 0; std::abs(r) > 0.7 && corner < possible.size(); ++corner) {
                possible[corner] = possible[corner] && r * corners[k][corner] * corners[other][corner] >= 0;
            }
        }
    }
    const std::vector<Point> all = projected(corners, weights);
    std::vector<Point> kept;
    for (std::size_t corner = 0; corner < all.size(); ++corner) {
        if (possible[corner]) {
            kept.push_back(all[corner]);
        }
    }
    const Polygon hull = convexHull(kept);
    return areaOf(hull) > 1e-9 ? hull : convexHull(all);
}

}  // namespace qap::space
