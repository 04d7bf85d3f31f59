#include "core/multi/archive.hpp"

#include <algorithm>

namespace qap {

std::size_t Archive::placeOf(const std::vector<Cost>& costs) const {
    return std::partition_point(points_.begin(), points_.end(),
                                [&costs](const FrontPoint& point) { return point.costs <= costs; }) -
           points_.begin();
}

bool Archive::covered(const std::vector<Cost>& costs) {
    if (lastCover_ < points_.size() && covers(points_[lastCover_].costs, costs)) {
        return true;
    }
    // Only an earlier point can cover it, and with two objectives only the one just before.
    const std::size_t place = placeOf(costs);
    const std::size_t first = costs.size() == 2 && place > 0 ? place - 1 : 0;
    for (std::size_t k = place; k > first; --k) {
        if (covers(points_[k - 1].costs, costs)) {
            lastCover_ = k - 1;
            return true;
        }
    }
    return false;
}

void Archive::insert(FrontPoint point) {
    const std::size_t place = placeOf(point.costs);
    std::size_t kept = place;
    for (std::size_t k = place; k < points_.size(); ++k) {
        if (!covers(point.costs, points_[k].costs)) {
            if (kept != k) {
                points_[kept] = std::move(points_[k]);
                explored_[kept] = explored_[k];
            }
            ++kept;
        }
    }
    points_.resize(kept);
    explored_.resize(kept);
    if (kept >= capacity_) {
        overflowed_ = true;
        return;
    }
    points_.insert(points_.begin() + static_cast<std::ptrdiff_t>(place), std::move(point));
    explored_.insert(explored_.begin() + static_cast<std::ptrdiff_t>(place), false);
}

std::optional<Permutation> Archive::takeUnexplored(Random& random) {
    const std::size_t start = random.below(static_cast<int>(points_.size()));
    for (std::size_t step = 0; step < points_.size(); ++step) {
        if (const std::size_t k = (start + step) % points_.size(); !explored_[k]) {
            explored_[k] = true;
            return points_[k].permutation;
        }
    }
    return std::nullopt;
}

}  // namespace qap
