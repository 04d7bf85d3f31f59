#pragma once

#include <array>

#include "core/landscape/optima_sample.hpp"
#include "core/model/measure.hpp"

namespace qap {

class Symmetries;

enum class Distance {
    Hamming,  ///< The positions that differ.
    Swap      ///< The fewest swaps from one solution to the other.
};

int swapDistance(const Permutation& p, const Permutation& q);

/// The least-squares line of cost on distance.
struct LineFit {
    Measure correlation;  ///< Pearson's r.
    std::optional<std::array<double, 2>> interval =
        {};  ///< 95 %, by Fisher's transformation; needs four points.
    double intercept = 0;
    double slope = 0;
    double meanDistance = 0;
};

LineFit fitLine(const std::vector<int>& distances, const std::vector<Cost>& costs);

/// Solutions by their cost and by their distance to the nearest reference. The arrays are indexed by
/// Distance.
struct Cloud {
    std::vector<Cost> costs;
    std::array<std::vector<int>, 2> distances;
    std::array<LineFit, 2> fits;
};

/// The analysis of Jones and Forrest (1995), with the statistics of Benlic and Hao (2015), Table 4.
struct FitnessDistance {
    Cost referenceCost = 0;
    /// The reference, its images under the instance's symmetries, and the sample's optima of the same cost.
    /// Those that differ only by twins count once.
    std::int64_t references = 0;
    std::int64_t referencesUsed = 0;  ///< Fewer where there are too many to compare with all.
    Cloud optima;                     ///< One point for each start.
    Cloud starts;                     ///< The first 20,000 starts themselves.
    std::int64_t hits = 0;            ///< The starts that ended at the reference's cost or below.

    // Over the distinct optima, by Hamming distance.
    LineFit distinctFit;
    Measure meanDistanceBetween;
    Measure meanDistanceAmongBest;  ///< The cheapest tenth.

    int twins = 0;             ///< The interchangeable indices, up to which distances are measured.
    bool unknownTies = false;  ///< There are signs of more solutions of the reference's cost than it counts.
};

/// Without a reference, the best of the sample serves. The sample must not be empty.
FitnessDistance fitnessDistance(const OptimaSample& sample, const std::optional<Solution>& reference,
                                const Symmetries& symmetries);

/// The mean Hamming distance over all pairs, in O(N) for each permutation. Needs two or more.
double meanPairDistance(const std::vector<const PackedPermutation*>& permutations, int size);

}  // namespace qap
