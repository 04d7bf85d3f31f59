#pragma once

#include <vector>

#include "core/model/instance.hpp"

namespace qap {

/// The classes of interchangeable indices. Two indices of a matrix are twins if exchanging them leaves the
/// matrix, and so every cost, as it is. The facilities of tai256c fall into two such classes.
struct Twins {
    std::vector<int> ofPositions = {};  ///< For each index of A, the first index of its class.
    std::vector<int> ofValues = {};     ///< The same for B.
    int count = 0;                      ///< The indices, of both matrices, that have a twin.
};

/// Of A and the first B, in O(N²).
Twins twinsOf(const Instance& instance);

}  // namespace qap
