#include "core/landscape/fitness_distance.hpp"

#include <cmath>
#include <numeric>

#include "core/landscape/reference_distance.hpp"
#include "core/structure/symmetries.hpp"

namespace qap {
namespace {

constexpr std::size_t mostStarts = 20'000;
constexpr double comparisonBudget = 3e7;  ///< Points times references times N.
constexpr int fewestReferences = 16;
constexpr double normalQuantile = 1.959963984540054;

void addPoint(Cloud& cloud, const std::array<int, 2>& distances, Cost cost) {
    cloud.costs.push_back(cost);
    cloud.distances[0].push_back(distances[0]);
    cloud.distances[1].push_back(distances[1]);
}

/// Fills in the counts of `result`, and returns the references to use.
ReferenceDistance chooseReferences(const OptimaSample& sample, const Solution& reference,
                                   const Symmetries& symmetries, FitnessDistance& result) {
    ReferenceDistance chosen = distanceToImages(sample.instance(), reference.permutation, symmetries);
    const double points =
        static_cast<double>(sample.optima().size() + std::min(mostStarts, sample.runs().size()));
    const auto most =
        std::max(fewestReferences, static_cast<int>(comparisonBudget / points / sample.instance().size()));
    result.twins = symmetries.twins().count;
    result.unknownTies = symmetries.cutShort() && chosen.count() > 1;
    result.references = chosen.count();
    for (int k = 0; k < std::ssize(sample.optima()); ++k) {
        const OptimaSample::Optimum& optimum = sample.optima()[k];
        if (optimum.cost == reference.cost && chosen(*optimum.permutation)[0] > 0) {
            ++result.references;
            result.unknownTies = result.unknownTies || optimum.visits == 1;  // As many again may be unseen.
            if (chosen.count() < most) {
                chosen.add(sample.solution(k).permutation);
            }
        }
    }
    result.referencesUsed = chosen.count();
    return chosen;
}

void measureSpread(const OptimaSample& sample, FitnessDistance& result) {
    if (sample.optima().size() < 2) {
        result.meanDistanceBetween = result.meanDistanceAmongBest =
            Measure::undefined("there is only one local optimum");
        return;
    }
    std::vector<OptimaSample::Optimum> sorted = sample.optima();
    std::stable_sort(sorted.begin(), sorted.end(),
                     [](const auto& a, const auto& b) { return a.cost < b.cost; });
    std::vector<const PackedPermutation*> permutations(sorted.size());
    std::transform(sorted.begin(), sorted.end(), permutations.begin(),
                   [](const auto& optimum) { return optimum.permutation; });
    result.meanDistanceBetween = {meanPairDistance(permutations, sample.instance().size())};
    permutations.resize(std::max<std::size_t>(2, permutations.size() / 10));
    result.meanDistanceAmongBest = {meanPairDistance(permutations, sample.instance().size())};
}

}  // namespace

int swapDistance(const Permutation& p, const Permutation& q) {
    const Permutation positionInQ = inverse(q);
    Permutation next(p.size());
    std::transform(p.begin(), p.end(), next.begin(), [&](int value) { return positionInQ[value]; });
    return transpositionsOf(next);
}

LineFit fitLine(const std::vector<int>& distances, const std::vector<Cost>& costs) {
    // Costs are taken relative to the first, so that large ones keep their differences.
    const auto count = static_cast<double>(costs.size());
    const auto height = [&](std::size_t k) { return static_cast<double>(costs[k] - costs.front()); };
    LineFit fit;
    double meanHeight = 0;
    for (std::size_t k = 0; k < costs.size(); ++k) {
        meanHeight += height(k);
        fit.meanDistance += distances[k];
    }
    meanHeight /= std::max(1.0, count);
    fit.meanDistance /= std::max(1.0, count);
    double xx = 0;
    double yy = 0;
    double xy = 0;
    for (std::size_t k = 0; k < costs.size(); ++k) {
        const double x = distances[k] - fit.meanDistance;
        const double y = height(k) - meanHeight;
        xx += x * x;
        yy += y * y;
        xy += x * y;
    }
    if (xx == 0 || yy == 0) {
        fit.correlation = Measure::undefined(count < 2 ? "there is only one point"
                                             : yy == 0 ? "all costs are equal"
                                                       : "all distances are equal");
        return fit;
    }
    const double r = std::clamp(xy / std::sqrt(xx * yy), -1.0, 1.0);
    fit.correlation = {r};
    fit.slope = xy / xx;
    fit.intercept = static_cast<double>(costs.front()) + meanHeight - fit.slope * fit.meanDistance;
    if (count > 3) {
        const double half = normalQuantile / std::sqrt(count - 3);
        fit.interval = {std::tanh(std::atanh(r) - half), std::tanh(std::atanh(r) + half)};
    }
    return fit;
}

double meanPairDistance(const std::vector<const PackedPermutation*>& permutations, int size) {
    constexpr int band = 64;  // Positions at a time, which bounds the table of counts.
    std::vector<int> counts(static_cast<std::size_t>(band) * size);
    std::int64_t agreements = 0;
    for (int first = 0; first < size; first += band) {
        std::fill(counts.begin(), counts.end(), 0);
        for (const PackedPermutation* p : permutations) {
            for (int i = first; i < std::min(size, first + band); ++i) {
                agreements += counts[(i - first) * size + (*p)[i]]++;
            }
        }
    }
    const auto count = static_cast<double>(permutations.size());
    return size - static_cast<double>(agreements) / (count * (count - 1) / 2);
}

FitnessDistance fitnessDistance(const OptimaSample& sample, const std::optional<Solution>& reference,
                                const Symmetries& symmetries) {
    const Solution target = reference ? *reference : sample.solution(sample.best());
    FitnessDistance result;
    result.referenceCost = target.cost;
    ReferenceDistance distancesOf = chooseReferences(sample, target, symmetries, result);
    Cloud distinct;
    for (const OptimaSample::Optimum& optimum : sample.optima()) {
        addPoint(distinct, distancesOf(*optimum.permutation), optimum.cost);
    }
    result.distinctFit = fitLine(distinct.distances[0], distinct.costs);
    measureSpread(sample, result);

    for (std::size_t k = 0; k < sample.runs().size(); ++k) {
        const OptimaSample::Run& run = sample.runs()[k];
        result.optima.costs.push_back(distinct.costs[run.optimum]);
        result.optima.distances[0].push_back(distinct.distances[0][run.optimum]);
        result.optima.distances[1].push_back(distinct.distances[1][run.optimum]);
        result.hits += distinct.costs[run.optimum] <= target.cost ? 1 : 0;
        if (k < mostStarts) {
            addPoint(result.starts,
                     distancesOf(PackedPermutation(sample.start(static_cast<std::int64_t>(k)))),
                     run.startCost);
        }
    }
    for (Cloud* cloud : {&result.optima, &result.starts}) {
        cloud->fits = {fitLine(cloud->distances[0], cloud->costs),
                       fitLine(cloud->distances[1], cloud->costs)};
    }
    return result;
}

}  // namespace qap
