#include "core/landscape/neutrality.hpp"

#include <algorithm>
#include <set>

#include "core/landscape/optima_sample.hpp"
#include "core/search/kernel/swap_neighbourhood.hpp"

namespace qap {
namespace {

int neutralSwaps(const SwapNeighbourhood& neighbourhood) {
    const auto size = static_cast<int>(neighbourhood.solution().permutation.size());
    int count = 0;
    for (int i = 0; i < size; ++i) {
        for (int j = i + 1; j < size; ++j) {
            count += neighbourhood.delta(i, j) == 0 ? 1 : 0;
        }
    }
    return count;
}

/// Goes through the plateau of the current solution, depth first, and comes back to it.
struct PlateauSearch {
    SwapNeighbourhood& neighbourhood;
    int most;
    const std::stop_token& stop;
    std::set<Permutation> seen = {};
    bool hasExit = false;

    void visit() {
        Permutation p = neighbourhood.solution().permutation;
        seen.insert(p);
        hasExit = hasExit || neighbourhood.bestImprovement();
        const auto size = static_cast<int>(p.size());
        for (int i = 0; i < size; ++i) {
            for (int j = i + 1; j < size && std::ssize(seen) < most && !stop.stop_requested(); ++j) {
                std::swap(p[i], p[j]);
                if (neighbourhood.delta(i, j) == 0 && !seen.contains(p)) {
                    neighbourhood.apply(i, j);
                    visit();
                    neighbourhood.apply(i, j);
                }
                std::swap(p[i], p[j]);
            }
        }
    }
};

}  // namespace

std::optional<Neutrality> sampleNeutrality(const Instance& instance, const NeutralityOptions& options,
                                           const std::stop_token& stop) {
    const int size = instance.size();
    const int starts = options.starts > 0 ? options.starts : std::clamp(2'000'000 / (size * size), 3, 200);
    const double swaps = std::max(1, size * (size - 1) / 2);
    const auto proceed = [&] { return !stop.stop_requested(); };
    const auto neighbourhood = SwapNeighbourhood::fastest(instance);
    Neutrality sum{.starts = starts};
    std::vector<int> plateaus;
    for (int start = 0; start < starts; ++start) {
        Random random(deriveSeed(options.seed, start));
        if (!neighbourhood->reset(randomPermutation(size, random), proceed)) {
            return {};
        }
        sum.atRandom += neutralSwaps(*neighbourhood) / swaps;
        if (!descendWhile(*neighbourhood, proceed)) {
            return {};
        }
        const int neutral = neutralSwaps(*neighbourhood);
        PlateauSearch plateau{*neighbourhood, options.mostInPlateau, stop};
        plateau.visit();
        sum.atOptima += neutral / swaps;
        sum.onPlateaus += neutral > 0 ? 1 : 0;
        sum.withExits += plateau.hasExit ? 1 : 0;
        plateaus.push_back(static_cast<int>(plateau.seen.size()));
    }
    for (double* share : {&sum.atRandom, &sum.atOptima, &sum.onPlateaus, &sum.withExits}) {
        *share /= starts;
    }
    std::sort(plateaus.begin(), plateaus.end());
    sum.medianPlateau = plateaus[(plateaus.size() - 1) / 2];
    sum.medianIsCut = sum.medianPlateau >= options.mostInPlateau;
    return proceed() ? std::optional(sum) : std::nullopt;
}

}  // namespace qap
