#pragma once

#include "core/search/kernel/swap_neighbourhood.hpp"

namespace qap {

/// The swap neighbourhood on 16-bit matrices and 32-bit deltas, which is several times faster than the
/// general one. Null unless a bound proves it exact for this instance.
std::unique_ptr<SwapNeighbourhood> createCompactNeighbourhood(const Instance& instance);

}  // namespace qap
