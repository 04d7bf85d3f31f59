#pragma once

#include <stop_token>

#include "core/model/instance.hpp"

namespace qap {

class Symmetries;

struct FunnelOptions {
    int descents = 20;  ///< From each distance.
    std::uint64_t seed = 1;
    int threads = 0;  ///< 0 for all cores.
    std::optional<double> seconds = {};
    const Symmetries* symmetries = nullptr;  ///< If given, distances are up to these.
};

/// Steepest descents from starts near one solution. Such starts are not uniform, so they have no part in the
/// fitness-distance correlation or in the estimates of basins.
struct Funnel {
    struct Descent {
        Cost cost = 0;     ///< Where it ended,
        int distance = 0;  ///< and in how many positions that differs from the reference.
        int swaps = 0;
        Cost startCost = 0;  ///< The same for its start.
        int startDistance = 0;
        int startSwaps = 0;

        bool operator==(const Descent&) const = default;
    };
    /// The starts at one distance.
    struct Ring {
        int moved = 0;  ///< The positions in which a start differs from the reference; they form one cycle.
        std::vector<Descent> descents = {};
        int returned = 0;  ///< Those that ended at the reference's cost, as an equally good twin of it does.

        double share() const { return returned / static_cast<double>(descents.size()); }
        bool operator==(const Ring&) const = default;
    };

    Cost referenceCost = 0;
    std::vector<Ring> rings = {};  ///< Nearest first, and none without a descent.
    /// The distance at which the share that returns first falls below a half, between two rings; N if it
    /// never does. Empty if the work ended before that was seen.
    std::optional<int> radius = {};
};

/// The result does not depend on the number of threads. When stopped or out of time, it has fewer descents.
/// Throws InputError unless the reference is a permutation of the instance's size.
Funnel sampleFunnel(const Instance& instance, const Permutation& reference, const FunnelOptions& options = {},
                    const std::stop_token& stop = {});

}  // namespace qap
