#include "core/landscape/funnel.hpp"

#include <atomic>
#include <chrono>

#include "core/landscape/optima_sample.hpp"
#include "core/landscape/reference_distance.hpp"
#include "core/search/crossover.hpp"
#include "core/search/kernel/swap_neighbourhood.hpp"
#include "core/util/error.hpp"
#include "core/util/threads.hpp"

namespace qap {
namespace {

/// Twenty even steps up to N, and below the first of them the powers of two.
std::vector<Funnel::Ring> emptyRings(int size) {
    constexpr int steps = 20;
    std::vector<Funnel::Ring> rings;
    for (int moved = 2; moved < size / steps; moved *= 2) {
        rings.push_back({.moved = moved});
    }
    for (int step = 1; step <= steps; ++step) {
        if (const int moved = size * step / steps; moved > (rings.empty() ? 1 : rings.back().moved)) {
            rings.push_back({.moved = moved});
        }
    }
    return rings;
}

/// Among twins some moves change nothing, so a ring then lies at the mean distance of its starts.
double distanceOf(const Funnel::Ring& ring, bool twins) {
    double sum = 0;
    for (const Funnel::Descent& descent : ring.descents) {
        sum += twins ? descent.startDistance : ring.moved;
    }
    return sum / static_cast<double>(ring.descents.size());
}

std::optional<int> radiusOf(const std::vector<Funnel::Ring>& rings, int size, bool twins) {
    const Funnel::Ring* inner = nullptr;
    for (const Funnel::Ring& ring : rings) {
        if (ring.descents.empty()) {
            return std::nullopt;
        }
        if (ring.share() < 0.5) {
            if (inner == nullptr) {
                return 0;
            }
            const double from = distanceOf(*inner, twins);
            return static_cast<int>(from + (distanceOf(ring, twins) - from) * (inner->share() - 0.5) /
                                               (inner->share() - ring.share()));
        }
        inner = &ring;
    }
    return size;
}

}  // namespace

Funnel sampleFunnel(const Instance& instance, const Permutation& reference, const FunnelOptions& options,
                    const std::stop_token& stop) {
    if (options.descents < 1) {
        throw InputError("a funnel needs at least one descent from each distance");
    }
    Funnel funnel{.referenceCost = instance.cost(reference), .rings = emptyRings(instance.size())};
    const auto began = std::chrono::steady_clock::now();
    std::atomic<bool> failed = false;
    const std::function<bool()> proceed = [&] {
        const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - began;
        return !failed && !stop.stop_requested() && (!options.seconds || spent.count() < *options.seconds);
    };

    // One descent from each distance before any gets its next, so that an early end leaves an even sample.
    std::vector<std::optional<Funnel::Descent>> ends(funnel.rings.size() * options.descents);
    const ReferenceDistance toReference = distanceToImages(
        instance, reference, options.symmetries != nullptr ? *options.symmetries : Symmetries());
    std::atomic<std::size_t> next = 0;
    runOnThreads(threadCount(options.threads), failed, [&](int) {
        const std::unique_ptr<SwapNeighbourhood> swaps = SwapNeighbourhood::fastest(instance);
        ReferenceDistance distancesOf = toReference;
        for (std::size_t k = next++; k < ends.size() && proceed(); k = next++) {
            Random random(deriveSeed(~options.seed, k));
            const Permutation start = mutated(reference, funnel.rings[k % funnel.rings.size()].moved, random);
            if (!swaps->reset(start, proceed)) {
                continue;
            }
            const Cost startCost = swaps->solution().cost;
            if (descendWhile(*swaps, proceed)) {
                const std::array<int, 2> from = distancesOf(PackedPermutation(start));
                const std::array<int, 2> to = distancesOf(PackedPermutation(swaps->solution().permutation));
                ends[k] = {.cost = swaps->solution().cost,
                           .distance = to[0],
                           .swaps = to[1],
                           .startCost = startCost,
                           .startDistance = from[0],
                           .startSwaps = from[1]};
            }
        }
    });
    for (std::size_t k = 0; k < ends.size(); ++k) {
        if (const std::optional<Funnel::Descent>& end = ends[k]) {
            Funnel::Ring& ring = funnel.rings[k % funnel.rings.size()];
            ring.descents.push_back(*end);
            ring.returned += end->cost == funnel.referenceCost ? 1 : 0;
        }
    }
    funnel.radius = radiusOf(funnel.rings, instance.size(),
                             options.symmetries != nullptr && options.symmetries->twins().count > 0);
    std::erase_if(funnel.rings, [](const Funnel::Ring& ring) { return ring.descents.empty(); });
    return funnel;
}

}  // namespace qap
