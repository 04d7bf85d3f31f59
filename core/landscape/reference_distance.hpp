#pragma once

#include <array>
#include <vector>

#include "core/model/packed_permutation.hpp"
#include "core/structure/symmetries.hpp"

namespace qap {

/// Measures how far solutions lie from the nearest of some references. Solutions that differ only by twins
/// count as one. An object serves one thread.
class ReferenceDistance {
public:
    ReferenceDistance(int size, Twins twins);

    void add(const Permutation& reference);
    int count() const { return static_cast<int>(references_.size()); }

    /// The Hamming distance, then the swaps. Among twins the swaps are an upper bound, since the fewest are
    /// NP-hard to find.
    std::array<int, 2> operator()(const PackedPermutation& p);

private:
    std::array<int, 2> upToTwins(const PackedPermutation& p, const PackedPermutation& reference);

    int countHandoverCycles();

    int size_;
    Twins twins_;
    std::vector<PackedPermutation> references_;
    std::vector<Permutation> inverses_;
    std::vector<std::vector<int>> positionsOfClass_;
    // Scratch space.
    Permutation next_;
    std::vector<int> surplus_;
    std::vector<std::vector<int>> wanted_;
    std::vector<std::vector<int>> holders_;
    std::vector<bool> onPath_;
};

/// To this solution, or to the nearest of its images under the symmetries.
ReferenceDistance distanceToImages(const Instance& instance, const Permutation& reference,
                                   const Symmetries& symmetries);

/// N less the number of cycles of `next`, which is used up.
int transpositionsOf(Permutation& next);

}  // namespace qap
