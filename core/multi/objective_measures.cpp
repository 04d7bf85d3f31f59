#include "core/multi/objective_measures.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "core/model/objective.hpp"
#include "core/structure/exact_measures.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

double meanOf(const Matrix& m) {
    return std::accumulate(m.cells().begin(), m.cells().end(), 0.0) / static_cast<double>(m.cells().size());
}

std::optional<double> pairDominance(const Matrix& one, const Matrix& other) {
    const double first = meanOf(one);
    const double second = meanOf(other);
    double sum = 0;
    for (std::size_t k = 0; k < one.cells().size(); ++k) {
        sum +=
            (static_cast<double>(one.cells()[k]) - first) * (static_cast<double>(other.cells()[k]) - second);
    }
    if (sum < 0 || first * second <= 0) {
        return std::nullopt;
    }
    return 100 * std::sqrt(sum / static_cast<double>(one.cells().size()) / (first * second));
}

/// The difference of two objectives is itself a QAP, in which a linear term cancels.
std::optional<double> deviationOfDifference(const Instance& instance, int first, int second) {
    Matrix flow = instance.b(first);
    std::transform(flow.cells().begin(), flow.cells().end(), instance.b(second).cells().begin(),
                   flow.cells().begin(), std::minus());
    try {
        return exactMeasures(Instance({.a = instance.a(), .flows = {flow}})).costStddev;
    } catch (const InputError&) {  // Its costs could overflow.
        return std::nullopt;
    }
}

}  // namespace

std::vector<ObjectivePair> objectivePairs(const Instance& instance, const std::stop_token& stop) {
    std::vector<ObjectivePair> pairs;
    std::vector<double> deviations;
    for (int second = 0; second < instance.objectives() && !stop.stop_requested(); ++second) {
        deviations.push_back(exactMeasures(objectiveOf(instance, second)).costStddev);
        for (int first = 0; first < second && !stop.stop_requested(); ++first) {
            ObjectivePair& pair = pairs.emplace_back(
                ObjectivePair{first, second, pairDominance(instance.b(first), instance.b(second))});
            const double x = deviations[first];
            const double y = deviations[second];
            if (const std::optional<double> apart = deviationOfDifference(instance, first, second);
                apart && x * y > 0) {
                pair.correlation = std::clamp((x * x + y * y - *apart * *apart) / (2 * x * y), -1.0, 1.0);
            }
        }
    }
    return pairs;
}

std::optional<double> reversedGap(const Instance& instance, const Permutation& p, int objective) {
    const Cost far = instance.cost(reversed(p), objective);
    if (far == 0) {
        return std::nullopt;
    }
    return 100 * static_cast<double>(far - instance.cost(p, objective)) / std::abs(static_cast<double>(far));
}

}  // namespace qap
