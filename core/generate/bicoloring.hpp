#pragma once

#include <optional>

#include "core/model/construction.hpp"
#include "core/model/random.hpp"

namespace qap {

/// BICOLORING and BALANCE of Palubeckis (2000). Colours an odd number of `members` of `points` so that their
/// signed graph costs 0 under rectilinear distances. Empty if no colouring does.
std::optional<SignedGraph> bicolor(const std::vector<Point>& points, const std::vector<int>& members,
                                   Random& random);

}  // namespace qap
