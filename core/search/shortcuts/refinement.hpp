#pragma once

#include "core/search/shortcuts/value_order.hpp"

namespace qap {

/// Cuts both sorted lists where they step at the same place, which gives each matrix a pattern of classes.
/// Colour refinement then pairs the indices of the two patterns; where ties remain, it fixes one pair and
/// refines again. Of patterns with many symmetries it tries some dozens. The walk descends from each pairing.
void matchByRefinement(const ValueOrder& order, Allowance& allowance);

}  // namespace qap
