#pragma once

#include <span>

#include "core/model/instance.hpp"

namespace qap {

struct FrontPoint {
    std::vector<Cost> costs;  ///< One for each objective.
    Permutation permutation;
    bool operator==(const FrontPoint&) const = default;
};

using Front = std::vector<FrontPoint>;

FrontPoint frontPointOf(const Instance& instance, const Permutation& p);

/// Whether `one` is nowhere worse than `other`.
inline bool covers(std::span<const Cost> one, std::span<const Cost> other) {
    for (std::size_t k = 0; k < one.size(); ++k) {
        if (one[k] > other[k]) {
            return false;
        }
    }
    return true;
}

/// The points of `reference` that `found` reaches or betters.
int countReached(const Front& found, const Front& reference);

/// The volume that a front dominates below the mean costs, each objective counted in its standard deviations.
/// Exact for two objectives. Beyond, it is a mean over 2,000 fixed directions, which still never falls as a
/// front improves.
class Hypervolume {
public:
    explicit Hypervolume(const Instance& instance);
    Hypervolume(std::vector<double> origin, std::vector<double> units);

    double of(const Front& front) const;

private:
    std::vector<double> origin_;
    std::vector<double> units_;
};

}  // namespace qap
