#pragma once

#include <functional>
#include <stop_token>

#include "core/model/instance.hpp"

namespace qap {

struct SampleOptions {
    std::int64_t starts = 1000;
    std::uint64_t seed = 1;
    int threads = 0;  ///< 0 for all cores.
    /// Distances are measured to this solution; without it, to the best local optimum of the sample.
    std::optional<Permutation> reference = {};
};

struct FitnessDistancePoint {
    Cost cost = 0;
    int distance = 0;  ///< Hamming distance to the reference.
    bool operator==(const FitnessDistancePoint&) const = default;
};

struct LandscapeSample {
    std::vector<FitnessDistancePoint> points;  ///< One for each finished descent, in the order of the starts.
    std::optional<double> correlation;         ///< Undefined if the costs or the distances are all equal.
    std::int64_t distinctOptima = 0;
    std::int64_t distinctCosts = 0;
    Solution best;  ///< Has an empty permutation while there are no points.
    double seconds = 0;
};

/// Receives the sample so far, at most 30 times a second and never from two threads at once.
using SampleObserver = std::function<void(const LandscapeSample&)>;

/// A short form of OptimaSample and fitnessDistance(): steepest descents from random starts, measured against
/// one reference alone. The result does not depend on the number of threads.
/// When stopped, returns the descents that had finished.
LandscapeSample sampleLandscape(const Instance& instance, const SampleOptions& options,
                                const std::stop_token& stop = {}, const SampleObserver& observer = {});

}  // namespace qap
