#include "core/landscape/reference_distance.hpp"

#include <algorithm>
#include <utility>

namespace qap {

int transpositionsOf(Permutation& next) {
    int swaps = 0;
    for (int first = 0; first < std::ssize(next); ++first) {
        for (int i = std::exchange(next[first], first); i != first; i = std::exchange(next[i], i)) {
            ++swaps;
        }
    }
    return swaps;
}

ReferenceDistance::ReferenceDistance(int size, Twins twins)
    : size_(size),
      twins_(std::move(twins)),
      positionsOfClass_(size),
      next_(size),
      surplus_(size),
      wanted_(size),
      holders_(size),
      onPath_(size) {
    for (int i = 0; i < size && twins_.count > 0; ++i) {
        positionsOfClass_[twins_.ofPositions[i]].push_back(i);
    }
}

void ReferenceDistance::add(const Permutation& reference) {
    references_.emplace_back(reference);
    inverses_.push_back(inverse(reference));
}

std::array<int, 2> ReferenceDistance::operator()(const PackedPermutation& p) {
    int hamming = size_;
    int swaps = size_;
    for (std::size_t k = 0; k < references_.size(); ++k) {
        if (twins_.count > 0) {
            const std::array<int, 2> both = upToTwins(p, references_[k]);
            hamming = std::min(hamming, both[0]);
            swaps = std::min(swaps, both[1]);
        }
        const int differing = hammingDistance(p, references_[k]);
        hamming = std::min(hamming, differing);
        if (differing < 2 * swaps) {  // A swap puts two positions right at most.
            for (int i = 0; i < size_; ++i) {
                next_[i] = inverses_[k][p[i]];
            }
            swaps = std::min(swaps, transpositionsOf(next_));
        }
    }
    return {hamming, swaps};
}

// Up to twins, a solution only says how many values of each class go to each class of positions.
std::array<int, 2> ReferenceDistance::upToTwins(const PackedPermutation& p,
                                                const PackedPermutation& reference) {
    int misplaced = 0;
    for (int group = 0; group < size_; ++group) {
        for (const int i : positionsOfClass_[group]) {
            ++surplus_[twins_.ofValues[p[i]]];
            --surplus_[twins_.ofValues[reference[i]]];
        }
        for (const int i : positionsOfClass_[group]) {
            if (const int held = twins_.ofValues[p[i]]; surplus_[held] > 0) {
                --surplus_[held];
                holders_[held].push_back(group);
                ++misplaced;
            }
            if (const int lacking = twins_.ofValues[reference[i]]; surplus_[lacking] < 0) {
                ++surplus_[lacking];
                wanted_[group].push_back(lacking);
            }
        }
    }
    return {misplaced, misplaced - countHandoverCycles()};
}

// Each cycle of handovers saves a swap, so one is closed whenever the walk comes to a class that is on its
// path.
int ReferenceDistance::countHandoverCycles() {
    int cycles = 0;
    std::vector<int> path;
    for (int first = 0; first < size_; ++first) {
        for (int group = first; !wanted_[group].empty();) {
            path.push_back(group);
            onPath_[group] = true;
            std::vector<int>& holders = holders_[wanted_[group].back()];
            wanted_[group].pop_back();
            auto giver =
                std::find_if(holders.begin(), holders.end(), [this](int holder) { return onPath_[holder]; });
            giver = giver != holders.end() ? giver : holders.begin();
            group = *giver;
            holders.erase(giver);
            cycles += onPath_[group] ? 1 : 0;
            for (; onPath_[group]; path.pop_back()) {
                onPath_[path.back()] = false;
            }
        }
    }
    return cycles;
}

ReferenceDistance distanceToImages(const Instance& instance, const Permutation& reference,
                                   const Symmetries& symmetries) {
    ReferenceDistance distance(instance.size(), symmetries.twins());
    const Cost cost = instance.cost(reference);
    for (const Permutation& image : symmetries.imagesOf(reference)) {
        if (distance.count() == 0 ||
            (distance(PackedPermutation(image))[0] > 0 && instance.cost(image) == cost)) {
            distance.add(image);
        }
    }
    return distance;
}

}  // namespace qap
