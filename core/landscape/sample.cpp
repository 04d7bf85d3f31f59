#include "core/landscape/sample.hpp"

#include <chrono>
#include <unordered_set>

#include "core/landscape/fitness_distance.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

LandscapeSample summarise(const OptimaSample& drawn, const std::optional<Permutation>& reference,
                          double seconds) {
    LandscapeSample sample;
    sample.seconds = seconds;
    if (drawn.runs().empty()) {
        return sample;
    }
    sample.best = drawn.solution(drawn.best());
    const PackedPermutation target(reference.value_or(sample.best.permutation));
    Cloud cloud;
    std::unordered_set<Cost> costs;
    for (const OptimaSample::Run& run : drawn.runs()) {
        const OptimaSample::Optimum& optimum = drawn.optima()[run.optimum];
        sample.points.push_back({optimum.cost, hammingDistance(*optimum.permutation, target)});
        cloud.costs.push_back(optimum.cost);
        cloud.distances[0].push_back(sample.points.back().distance);
        costs.insert(optimum.cost);
    }
    sample.correlation = fitLine(cloud.distances[0], cloud.costs).correlation.value;
    sample.distinctOptima = std::ssize(drawn.optima());
    sample.distinctCosts = std::ssize(costs);
    return sample;
}

}  // namespace

LandscapeSample sampleLandscape(const Instance& instance, const SampleOptions& options,
                                const std::stop_token& stop, const SampleObserver& observer) {
    const std::optional<Permutation>& reference = options.reference;
    if (reference && (std::ssize(*reference) != instance.size() || !isPermutation(*reference))) {
        throw InputError("the reference is not a permutation of size " + std::to_string(instance.size()));
    }
    const auto began = std::chrono::steady_clock::now();
    OptimaSample drawn(instance, {.seed = options.seed});
    const auto summary = [&] {
        return summarise(drawn, reference,
                         std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count());
    };
    drawn.extendTo(options.starts, options.threads, stop, [&] {
        if (observer) {
            observer(summary());
        }
    });
    return summary();
}

}  // namespace qap
