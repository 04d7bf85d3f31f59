#include "core/structure/floor_plan.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>
#include <numbers>

namespace qap {
namespace {

using Points = Eigen::Matrix<double, Eigen::Dynamic, 2>;

constexpr int largestPlan = 1000;
constexpr double goodFit = 0.03;
constexpr double hopelessFit = 0.3;
constexpr int angles = 30;
constexpr int rounds = 60;

Eigen::MatrixXd symmetrised(const Matrix& m) {
    Eigen::MatrixXd d(m.size(), m.size());
    for (int i = 0; i < m.size(); ++i) {
        for (int j = 0; j < m.size(); ++j) {
            d(i, j) = i == j ? 0 : (static_cast<double>(m(i, j)) + static_cast<double>(m(j, i))) / 2;
        }
    }
    return d;
}

/// Classical scaling (Torgerson 1952), with the two leading axes found by subspace iteration.
Points classicalScaling(const Eigen::MatrixXd& d) {
    Eigen::MatrixXd gram = -d.cwiseAbs2() / 2;
    gram.rowwise() -= gram.colwise().mean().eval();
    gram.colwise() -= gram.rowwise().mean().eval();
    Random random(1);
    Points axes(d.rows(), 2);
    std::generate_n(axes.data(), axes.size(), [&] { return random.unit() - 0.5; });
    for (int round = 0; round < rounds; ++round) {
        axes.col(0) = (gram * axes.col(0)).normalized();
        axes.col(1) = gram * axes.col(1);
        axes.col(1) = (axes.col(1) - axes.col(0).dot(axes.col(1)) * axes.col(0)).normalized();
    }
    for (int k = 0; k < 2; ++k) {
        axes.col(k) *= std::sqrt(std::max(0.0, axes.col(k).dot(gram * axes.col(k))));
    }
    return axes;
}

/// The root mean square error of the points' distances at their best scale, relative to those of d.
double misfit(const Eigen::MatrixXd& d, const Points& points, bool rectilinear) {
    double cross = 0;
    double own = 0;
    for (int j = 0; j < d.rows(); ++j) {
        for (int i = 0; i < j; ++i) {
            const Eigen::RowVector2d step = points.row(i) - points.row(j);
            const double length = rectilinear ? step.lpNorm<1>() : step.norm();
            cross += length * d(i, j);
            own += length * length;
        }
    }
    return cross > 0 ? std::sqrt(std::max(0.0, 1 - cross * cross / (own * d.squaredNorm() / 2))) : 1;
}

/// Turns the points so that their axes are those of the streets, then moves each to where the others put it.
Points straightened(const Eigen::MatrixXd& d, const Points& points, const std::stop_token& stop) {
    Points best = points;
    double least = 1;
    for (int k = 0; k < angles && !stop.stop_requested(); ++k) {
        const Points turned =
            points * Eigen::Rotation2Dd(k * std::numbers::pi / 2 / angles).toRotationMatrix();
        if (const double error = misfit(d, turned, true); error < least) {
            least = error;
            best = turned;
        }
    }
    for (int round = 0; round < rounds && !stop.stop_requested(); ++round) {
        for (int i = 0; i < d.rows(); ++i) {
            Eigen::RowVector2d pull = Eigen::RowVector2d::Zero();
            for (int j = 0; j < d.rows(); ++j) {
                const Eigen::RowVector2d step = best.row(i) - best.row(j);
                pull += (d(j, i) - step.lpNorm<1>()) * step.cwiseSign();
            }
            best.row(i) += pull / static_cast<double>(2 * d.rows());
        }
    }
    return best;
}

std::vector<FloorPlan::Flow> heavyFlows(const Matrix& m) {
    std::vector<FloorPlan::Flow> flows;
    for (int i = 0; i < m.size(); ++i) {
        for (int j = i + 1; j < m.size(); ++j) {
            if (const double amount = static_cast<double>(m(i, j)) + static_cast<double>(m(j, i));
                amount > 0) {
                flows.push_back({i, j, amount});
            }
        }
    }
    const auto end = flows.begin() + std::min<std::ptrdiff_t>(std::ssize(flows), 3 * m.size() / 2);
    std::partial_sort(flows.begin(), end, flows.end(), [](const auto& a, const auto& b) {
        return std::tie(b.amount, a.from, a.to) < std::tie(a.amount, b.from, b.to);
    });
    return {flows.begin(), end};
}

std::optional<FloorPlan> planOf(const Matrix& distances, const std::stop_token& stop) {
    const Eigen::MatrixXd d = symmetrised(distances);
    Points points = classicalScaling(d);
    const double euclidean = misfit(d, points, false);
    if (!(euclidean < hopelessFit)) {
        return {};
    }
    const Points streets = straightened(d, points, stop);
    const double rectilinear = misfit(d, streets, true);
    if (std::min(euclidean, rectilinear) > goodFit || stop.stop_requested()) {
        return {};
    }
    FloorPlan plan;
    plan.rectilinear = rectilinear < euclidean;
    points = plan.rectilinear ? streets : points;
    points.rowwise() -= points.colwise().minCoeff().eval();
    const int across = points.col(0).maxCoeff() >= points.col(1).maxCoeff() ? 0 : 1;
    for (int i = 0; i < points.rows(); ++i) {
        plan.places.push_back({points(i, across), points(i, 1 - across)});
    }
    return plan;
}

}  // namespace

std::optional<FloorPlan> findFloorPlan(const Instance& instance, const std::stop_token& stop) {
    if (instance.size() < 4 || instance.size() > largestPlan) {
        return {};
    }
    for (const bool inA : {true, false}) {
        if (std::optional<FloorPlan> plan = planOf(inA ? instance.a() : instance.b(), stop)) {
            plan->distancesInA = inA;
            plan->flows = heavyFlows(inA ? instance.b() : instance.a());
            return plan;
        }
    }
    return {};
}

}  // namespace qap
