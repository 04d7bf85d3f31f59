#include "core/landscape/sampled_features.hpp"

#include <cmath>

#include "core/landscape/fitness_distance.hpp"
#include "core/search/kernel/pair_scan.hpp"
#include "core/structure/symmetries.hpp"

namespace qap {
namespace {

using Permutations = std::vector<const PackedPermutation*>;

/// The mean distance within the cheapest twentieth less that within the first twentieth, over N.
double dispersion(const Permutations& all, const std::vector<Cost>& costs, int size) {
    std::vector<int> order = identity(static_cast<int>(all.size()));
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return costs[a] < costs[b]; });
    Permutations first(all.begin(), all.begin() + std::ssize(all) / 20);
    Permutations best(first.size());
    std::transform(order.begin(), order.begin() + std::ssize(best), best.begin(),
                   [&](int k) { return all[k]; });
    return (meanPairDistance(best, size) - meanPairDistance(first, size)) / size;
}

/// Fleurent and Ferland (1994): 0 if all are the same, and 1 if every position takes every value equally
/// often.
double entropy(const Permutations& all, int size) {
    double sum = 0;
    std::vector<int> counts(size);
    for (int i = 0; i < size; ++i) {
        for (const PackedPermutation* p : all) {
            ++counts[(*p)[i]];
        }
        for (int& count : counts) {
            const double share = std::exchange(count, 0) / static_cast<double>(all.size());
            sum -= share > 0 ? share * std::log(share) : 0;
        }
    }
    return sum / (size * std::log(size));
}

double escapeProbability(const OptimaSample& sample, const std::stop_token& stop) {
    const auto neighbourhood = SwapNeighbourhood::fastest(sample.instance());
    const int pairs = PairScan(sample.instance().size()).pairs();
    std::int64_t improving = 0;
    for (std::int64_t run = 0; run < std::ssize(sample.runs()); ++run) {
        const int counted = sample.runs()[run].improving;
        if (counted < 0 && !neighbourhood->reset(sample.start(run), [&] { return !stop.stop_requested(); })) {
            return 0;
        }
        improving += counted < 0 ? improvingSwaps(*neighbourhood) : counted;
    }
    return static_cast<double>(improving) / pairs / static_cast<double>(sample.runs().size());
}

}  // namespace

std::array<Measure, 8> sampledFeatures(const OptimaSample& sample, const ExactMeasures& exact,
                                       const std::stop_token& stop) {
    const int size = sample.instance().size();
    const auto count = static_cast<double>(sample.runs().size());
    const FitnessDistance distances = fitnessDistance(sample, std::nullopt, Symmetries());
    std::vector<PackedPermutation> packedStarts;
    packedStarts.reserve(sample.runs().size());
    Permutations starts;
    Permutations optima;
    std::vector<Cost> startCosts;
    double moves = 0;
    double depth = 0;
    for (const OptimaSample::Run& run : sample.runs()) {
        starts.push_back(&packedStarts.emplace_back(sample.start(std::ssize(starts))));
        optima.push_back(sample.optima()[run.optimum].permutation);
        startCosts.push_back(run.startCost);
        moves += static_cast<double>(run.moves);
        depth += (static_cast<double>(sample.optima()[run.optimum].cost) - exact.meanCost) / count;
    }
    double spread = 0;
    for (const Cost cost : distances.optima.costs) {
        spread += std::pow(static_cast<double>(cost) - exact.meanCost - depth, 2) / count;
    }
    const LineFit& fit = distances.starts.fits[static_cast<int>(Distance::Hamming)];
    return {Measure{fit.meanDistance / size},
            fit.correlation,
            {escapeProbability(sample, stop)},
            {dispersion(starts, startCosts, size)},
            {dispersion(optima, distances.optima.costs, size)},
            {moves / count / size},
            depth < 0 ? Measure{std::sqrt(spread) / depth}
                      : Measure::undefined("the optima lie no lower than the mean"),
            {entropy(starts, size) - entropy(optima, size)}};
}

}  // namespace qap
