#pragma once

#include "core/search/shortcuts/ranks.hpp"

namespace qap {

/// Steepest descent on the true costs. Returns whether any allowance is left.
bool descendFrom(const Permutation& p, Allowance& allowance);

/// Takes the assignment of the greatest affinity, then up to 30 times the one that the last supports most.
/// The walk descends from the first and from the best supported.
void polish(const Ranks& ranks, Affinity affinity, Allowance& allowance);

}  // namespace qap
