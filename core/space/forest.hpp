#pragma once

#include "core/space/geometry.hpp"
#include "core/space/prelim.hpp"

namespace qap::space {

/// Random forests (Breiman 2001) of 50 full trees in the plane, with one random coordinate for each split.
/// All use the same bootstrap samples, so that their errors differ by the data and not by luck.
class Forests {
public:
    Forests(std::size_t instances, std::uint64_t seed);

    /// The sum, over the labellings, of the out-of-bag error rate.
    double errorOn(const std::vector<Point>& points, const std::vector<Flags>& labellings) const;

private:
    std::vector<std::vector<int>> draws_;  ///< For each tree: how often each instance is in its sample.
    std::uint64_t seed_;
};

}  // namespace qap::space
