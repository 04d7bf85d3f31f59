#pragma once

#include "core/multi/front.hpp"

namespace qap {

/// Solutions of which none covers another, in rising order of their costs.
class Archive {
public:
    /// Once it is full, it takes only a solution that replaces another.
    explicit Archive(std::size_t capacity) : capacity_(capacity) {}

    bool covered(const std::vector<Cost>& costs);
    /// For a point that is not covered.
    void insert(FrontPoint point);
    /// A member whose neighbours have not been looked at yet, which from now on counts as explored.
    std::optional<Permutation> takeUnexplored(Random& random);

    const Front& front() const { return points_; }
    bool overflowed() const { return overflowed_; }

private:
    std::size_t placeOf(const std::vector<Cost>& costs) const;

    std::size_t capacity_;
    Front points_;
    std::vector<bool> explored_;
    std::size_t lastCover_ = 0;  ///< What covered one neighbour mostly covers the next.
    bool overflowed_ = false;
};

}  // namespace qap
