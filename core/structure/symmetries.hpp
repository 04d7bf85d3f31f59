#pragma once

#include <vector>

#include "core/model/instance.hpp"
#include "core/structure/twins.hpp"

namespace qap {

/// Renamings that leave every cost the same, such as the reflections of a grid. Solutions that differ only by
/// one are the same solution to a population.
class Symmetries {
public:
    /// Knows the identity alone.
    Symmetries() = default;
    /// Looks for a few automorphisms of each symmetric matrix, and for twins.
    explicit Symmetries(const Instance& instance);

    /// p first, then its images.
    std::vector<Permutation> imagesOf(const Permutation& p) const;
    /// The image of p that agrees with `model` in the most positions.
    Permutation aligned(const Permutation& p, const Permutation& model) const;

    const Twins& twins() const { return twins_; }
    /// Whether a matrix has more automorphisms than are kept.
    bool cutShort() const { return cutShort_; }

private:
    std::vector<Permutation> ofPositions_;
    std::vector<Permutation> ofValues_;
    Twins twins_;
    bool cutShort_ = false;
};

}  // namespace qap
