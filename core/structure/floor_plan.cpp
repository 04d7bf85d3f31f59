#include "core/structure/floor_plan.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numbers>

#include "core/model/decimal.hpp"
#include "core/model/fixed.hpp"
#include "core/structure/distance_matrix.hpp"

namespace qap {
namespace {

using Points = Eigen::Matrix<double, Eigen::Dynamic, 2>;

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

/// Fits the points to the distances by least squares, each pair keeping its sides. That undoes the scale and
/// the last error which straightened() leaves.
Points settled(const Eigen::MatrixXd& d, Points points, const std::stop_token& stop) {
    const auto size = static_cast<double>(d.rows());
    for (int round = 0;
         round < std::clamp(static_cast<int>(2e7 / (size * size)), 20, 2000) && !stop.stop_requested();
         ++round) {
        double moved = 0;
        for (int i = 0; i < d.rows(); ++i) {
            Eigen::RowVector2d pull = Eigen::RowVector2d::Zero();
            for (int j = 0; j < d.rows(); ++j) {
                const Eigen::RowVector2d step = points.row(i) - points.row(j);
                pull += (d(j, i) - step.lpNorm<1>()) * step.cwiseSign();
            }
            points.row(i) += pull / (2 * size);
            moved = std::max(moved, pull.lpNorm<1>());
        }
        if (moved < 1e-9 * d(0, 1)) {
            break;
        }
    }
    return points;
}

/// With its corner at the origin, its longer side across, and the first place towards the origin.
std::vector<FloorPlan::Place> placesOf(Points points, double unit) {
    points.rowwise() -= points.colwise().minCoeff().eval();
    const int across = points.col(0).maxCoeff() >= points.col(1).maxCoeff() * (1 - 1e-6) ? 0 : 1;
    for (int k = 0; k < 2; ++k) {
        if (const double side = points.col(k).maxCoeff(); 2 * points(0, k) > side) {
            points.col(k) = side - points.col(k).array();
        }
    }
    std::vector<FloorPlan::Place> places(points.rows());
    for (int i = 0; i < points.rows(); ++i) {
        places[i] = {unit * points(i, across), unit * points(i, 1 - across)};
    }
    return places;
}

FloorPlan planInRows(int size) {
    FloorPlan plan{.rectilinear = true, .places = {}, .flows = {}, .fit = FloorPlan::Fit::None, .error = 1};
    const int columns = static_cast<int>(std::ceil(std::sqrt(size)));
    for (int k = 0; k < size; ++k) {
        const std::div_t cell = std::div(k, columns);
        plan.places.push_back({static_cast<double>(cell.rem), static_cast<double>(-cell.quot)});
    }
    return plan;
}

FloorPlan planOf(const Matrix& distances, int decimals, const std::stop_token& stop) {
    const Eigen::MatrixXd d = symmetrised(distances);
    const Points points = d.rows() > 1 ? classicalScaling(d) : Points::Zero(1, 2);
    const double euclidean = misfit(d, points, false);
    if (!(euclidean < hopelessFit)) {
        return planInRows(distances.size());
    }
    Points streets = straightened(d, points, stop);
    streets = misfit(d, streets, true) < std::min(goodFit, euclidean) ? settled(d, streets, stop) : streets;
    const double rectilinear = misfit(d, streets, true);
    const double error = std::min(euclidean, rectilinear);
    return {.rectilinear =
                rectilinear<euclidean,
                            .places = placesOf(rectilinear < euclidean ? streets : points, unitOf(decimals)),
                            .flows = {}, .fit = error>
                        goodFit
                    ? FloorPlan::Fit::Sketch
                    : FloorPlan::Fit::Close,
            .error = error};
}

/// The place nearest to the image of each. The bits of `way` mirror x, mirror y, and exchange the two.
Permutation imageOfPlaces(const std::vector<FloorPlan::Place>& places, int way) {
    const auto [left, right] = std::ranges::minmax(places, {}, &FloorPlan::Place::x);
    const auto [bottom, top] = std::ranges::minmax(places, {}, &FloorPlan::Place::y);
    const FloorPlan::Place middle{(left.x + right.x) / 2, (bottom.y + top.y) / 2};
    Permutation image;
    for (const FloorPlan::Place& place : places) {
        const double x = (place.x - middle.x) * ((way & 1) != 0 ? -1 : 1);
        const double y = (place.y - middle.y) * ((way & 2) != 0 ? -1 : 1);
        const auto apart = [&](const FloorPlan::Place& other) {
            return std::abs(other.x - middle.x - ((way & 4) != 0 ? y : x)) +
                   std::abs(other.y - middle.y - ((way & 4) != 0 ? x : y));
        };
        image.push_back(static_cast<int>(std::ranges::min_element(places, {}, apart) - places.begin()));
    }
    return image;
}

/// Distances may have been edited since they were made from the coordinates.
double errorOfPlaces(const FloorPlan& plan, const Matrix& distances, int decimals) {
    const double unit = unitOf(decimals);
    double misses = 0;
    double all = 0;
    for (int i = 0; i < distances.size(); ++i) {
        for (int j = 0; j < distances.size(); ++j) {
            const double x = std::abs(plan.places[i].x - plan.places[j].x);
            const double y = std::abs(plan.places[i].y - plan.places[j].y);
            const double way = i == j ? 0 : unit * static_cast<double>(distances(i, j));
            misses += std::pow((plan.rectilinear ? x + y : std::hypot(x, y)) - way, 2);
            all += way * way;
        }
    }
    return all > 0 ? std::sqrt(misses / all) : 0;
}

FloorPlan planOfMatrix(const Instance& instance, bool inA, const std::stop_token& stop) {
    const InstanceData& data = instance.data();
    FloorPlan plan;
    if (data.site && data.site->ofA == inA && std::ssize(data.site->points) == instance.size()) {
        plan.rectilinear = data.site->rectilinear;
        for (const Point& point : data.site->points) {
            plan.places.push_back({point.x, point.y});
        }
        plan.error =
            errorOfPlaces(plan, inA ? instance.a() : instance.b(), inA ? data.decimalsA : data.decimalsB);
        plan.fit = plan.error > goodFit ? FloorPlan::Fit::Sketch : FloorPlan::Fit::Close;
    } else {
        plan = planOf(inA ? instance.a() : instance.b(), inA ? data.decimalsA : data.decimalsB, stop);
    }
    plan.distancesInA = inA;
    plan.flows = heavyFlows(inA ? instance.b() : instance.a());
    return plan;
}

}  // namespace

std::optional<FloorPlan> findFloorPlan(const Instance& instance, const std::stop_token& stop) {
    std::optional<FloorPlan> plan =
        instance.size() >= 4 || instance.data().site ? sketchFloorPlan(instance, stop) : std::nullopt;
    return plan && plan->fit == FloorPlan::Fit::Close ? plan : std::nullopt;
}

std::optional<FloorPlan> sketchFloorPlan(const Instance& instance, const std::stop_token& stop) {
    if (instance.size() > largestPlan) {
        return {};
    }
    const Roles roles = rolesOf(instance);
    FloorPlan plan = planOfMatrix(instance, !roles.distancesInB(), stop);
    if (!roles.known() && plan.fit != FloorPlan::Fit::Close) {
        const FloorPlan other = planOfMatrix(instance, false, stop);
        plan = other.fit == FloorPlan::Fit::Close ? other : plan;
    }
    return stop.stop_requested() ? std::nullopt : std::optional(plan);
}

Solution withFewestMoves(const Instance& instance, const FloorPlan& plan, const Solution& best,
                         const Permutation& today) {
    const int facilities =
        instance.size() - (plan.distancesInA ? instance.data().namesB : instance.data().namesA).padding;
    const Permutation before = plan.placeOfFacility(today);
    const auto moves = [&](const Permutation& p) {
        const Permutation after = plan.placeOfFacility(p);
        return std::ranges::count_if(identity(facilities), [&](int k) { return after[k] != before[k]; });
    };
    Solution fewest = best;
    for (int way = 1; way < 8; ++way) {
        const Permutation image = imageOfPlaces(plan.places, way);
        if (!isPermutation(image)) {
            continue;
        }
        Permutation places = plan.placeOfFacility(best.permutation);
        std::ranges::transform(places, places.begin(), [&](int place) { return image[place]; });
        const Permutation p = plan.distancesInA ? inverse(places) : places;
        if (moves(p) < moves(fewest.permutation) && keepsFixed(instance.fixed(), p) &&
            instance.cost(p) == best.cost) {
            fewest.permutation = p;
        }
    }
    return fewest;
}

}  // namespace qap
