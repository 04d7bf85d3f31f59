#include "core/landscape/basins.hpp"

#include <cmath>

namespace qap {
namespace {

constexpr double shapes[] = {0.7, 1, 1.5, 2, 3, 5, 10};
constexpr double leastExpected = 5;  ///< Of a cell of the χ² sum.
constexpr double checkpointRatio = 1.6;

/// The B at which `starts` are expected to find `seen` basins.
double solveBasins(double seen, double starts, double shape) {
    double low = std::log(seen);
    double high = std::log(1e3 * starts * starts);
    for (int step = 0; step < 60; ++step) {
        const double middle = (low + high) / 2;
        const double basins = std::exp(middle);
        const double found = -basins * std::expm1(-shape * std::log1p(starts / (shape * basins)));
        (found < seen ? low : high) = middle;
    }
    return std::max(seen, std::exp(low));
}

/// The visits to a basin are negative binomial, with mean M / B.
void fillExpected(std::vector<BasinEstimate::Class>& classes, double basins, double starts, double shape) {
    const double odds = starts / (starts + shape * basins);
    double expected = basins * std::pow(1 - odds, shape);
    for (BasinEstimate::Class& entry : classes) {
        entry.expected = 0;
        for (std::int64_t j = entry.firstVisits; j <= entry.lastVisits && expected > 1e-200; ++j) {
            expected *= odds * (static_cast<double>(j) - 1 + shape) / static_cast<double>(j);
            entry.expected += expected;
        }
    }
}

/// Neighbouring classes are pooled until enough is expected of them; the last cell takes the whole tail.
double chiSquareOf(const std::vector<BasinEstimate::Class>& classes, double seen) {
    double sum = 0;
    double observed = 0;
    double expected = 0;
    double observedLeft = seen;
    double expectedLeft = seen;
    for (const BasinEstimate::Class& entry : classes) {
        observed += static_cast<double>(entry.observed);
        expected += entry.expected;
        if (expected >= leastExpected && expectedLeft - expected >= leastExpected) {
            sum += (observed - expected) * (observed - expected) / expected;
            observedLeft -= std::exchange(observed, 0);
            expectedLeft -= std::exchange(expected, 0);
        }
    }
    return sum + (observedLeft - expectedLeft) * (observedLeft - expectedLeft) / expectedLeft;
}

std::vector<BasinEstimate::Class> classesOf(const std::vector<std::int64_t>& visits) {
    const std::int64_t most = visits.empty() ? 0 : *std::max_element(visits.begin(), visits.end());
    std::vector<BasinEstimate::Class> classes;
    for (std::int64_t first = 1; first <= most; first = classes.back().lastVisits + 1) {
        classes.push_back({first, first + first / 8});
    }
    for (const std::int64_t count : visits) {
        if (count > 0) {
            ++std::partition_point(classes.begin(), classes.end(), [&](const auto& entry) {
                  return entry.lastVisits < count;
              })->observed;
        }
    }
    return classes;
}

}  // namespace

BasinEstimate estimateBasins(const std::vector<std::int64_t>& visits) {
    BasinEstimate estimate;
    estimate.classes = classesOf(visits);
    for (const std::int64_t count : visits) {
        estimate.starts += count;
        estimate.seen += count > 0 ? 1 : 0;
    }
    const auto starts = static_cast<double>(estimate.starts);
    const auto seen = static_cast<double>(estimate.seen);
    if (estimate.seen == estimate.starts) {
        estimate.basins = estimate.shape = estimate.chiSquare = estimate.coverage =
            Measure::undefined("no basin has been reached twice, so no finite number fits");
        return estimate;
    }
    estimate.spaceSeen = 1 - static_cast<double>(estimate.classes.front().observed) / starts;
    std::vector<BasinEstimate::Class> trial = estimate.classes;
    double least = HUGE_VAL;
    for (const double shape : shapes) {
        const double basins = solveBasins(seen, starts, shape);
        fillExpected(trial, basins, starts, shape);
        const double chiSquare = chiSquareOf(trial, seen);
        // Where the counts cannot tell the shapes apart, the penalty keeps the fit at γ = 1.
        if (const double score = chiSquare + std::abs(std::log(shape)); score < least) {
            least = score;
            estimate.basins = {basins};
            estimate.shape = {shape};
            estimate.chiSquare = {chiSquare};
            estimate.coverage = {std::exp(-basins * basins / starts)};
            estimate.classes = trial;
        }
    }
    if (estimate.seen == 1) {
        estimate.shape = estimate.chiSquare = Measure::undefined("there is only one basin");
    }
    return estimate;
}

std::vector<BasinEstimate> basinGrowth(const OptimaSample& sample, BasinKind kind) {
    std::vector<int> basinOf = identity(static_cast<int>(sample.optima().size()));
    if (kind == BasinKind::Indecisive) {
        std::unordered_map<Cost, int> firstOfCost;
        for (int& basin : basinOf) {
            basin = firstOfCost.try_emplace(sample.optima()[basin].cost, firstOfCost.size()).first->second;
        }
    }
    std::vector<BasinEstimate> growth;
    std::vector<std::int64_t> visits;
    double checkpoint = 1;
    for (std::size_t k = 0; k < sample.runs().size(); ++k) {
        const std::size_t basin = basinOf[sample.runs()[k].optimum];
        visits.resize(std::max(visits.size(), basin + 1));
        ++visits[basin];
        if (const auto starts = static_cast<double>(k + 1);
            starts >= checkpoint || k + 1 == sample.runs().size()) {
            growth.push_back(estimateBasins(visits));
            checkpoint = starts * checkpointRatio;
        }
    }
    return growth;
}

}  // namespace qap
