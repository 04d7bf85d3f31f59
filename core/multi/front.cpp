#include "core/multi/front.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/model/objective.hpp"
#include "core/structure/exact_measures.hpp"

namespace qap {
namespace {

using Gains = std::vector<std::vector<double>>;

constexpr int directions = 2000;

double area(Gains gains) {
    std::sort(gains.rbegin(), gains.rend());
    double total = 0;
    double height = 0;
    for (const std::vector<double>& gain : gains) {
        total += gain[0] * std::max(0.0, gain[1] - height);
        height = std::max(height, gain[1]);
    }
    return total;
}

/// A region that reaches r along a direction drawn uniformly from the simplex has the volume E[r^m] / m!.
double volume(const Gains& gains, std::size_t dimensions) {
    Random random(1);
    std::vector<double> stretch(dimensions);
    double total = 0;
    for (int direction = 0; direction < directions; ++direction) {
        std::generate(stretch.begin(), stretch.end(),
                      [&random] { return 1e-12 - std::log1p(-random.unit()); });
        const double sum = std::accumulate(stretch.begin(), stretch.end(), 0.0);
        for (double& factor : stretch) {
            factor = sum / factor;
        }
        double reach = 0;
        for (const std::vector<double>& gain : gains) {
            double least = HUGE_VAL;
            for (std::size_t k = 0; k < dimensions && least > reach; ++k) {
                least = std::min(least, gain[k] * stretch[k]);
            }
            reach = std::max(reach, least);
        }
        total += std::pow(reach, dimensions);
    }
    return total / directions / std::tgamma(static_cast<double>(dimensions) + 1);
}

}  // namespace

FrontPoint frontPointOf(const Instance& instance, const Permutation& p) {
    FrontPoint point{{}, p};
    for (int objective = 0; objective < instance.objectives(); ++objective) {
        point.costs.push_back(instance.cost(p, objective));
    }
    return point;
}

int countReached(const Front& found, const Front& reference) {
    return static_cast<int>(
        std::count_if(reference.begin(), reference.end(), [&found](const FrontPoint& goal) {
            return std::any_of(found.begin(), found.end(),
                               [&goal](const FrontPoint& point) { return covers(point.costs, goal.costs); });
        }));
}

Hypervolume::Hypervolume(const Instance& instance) {
    for (int objective = 0; objective < instance.objectives(); ++objective) {
        const ExactMeasures measures = exactMeasures(objectiveOf(instance, objective));
        origin_.push_back(measures.meanCost);
        units_.push_back(measures.costStddev > 0 ? measures.costStddev : 1);
    }
}

Hypervolume::Hypervolume(std::vector<double> origin, std::vector<double> units)
    : origin_(std::move(origin)), units_(std::move(units)) {}

double Hypervolume::of(const Front& front) const {
    Gains gains;
    for (const FrontPoint& point : front) {
        std::vector<double>& gain = gains.emplace_back();
        for (std::size_t k = 0; k < origin_.size(); ++k) {
            gain.push_back(std::max(0.0, (origin_[k] - static_cast<double>(point.costs[k])) / units_[k]));
        }
    }
    return origin_.size() == 2 ? area(gains) : volume(gains, origin_.size());
}

}  // namespace qap
