#pragma once

#include "core/search/shortcuts/ranks.hpp"

namespace qap {

/// Guesses one pair among the most unusual rows, then always adds the pair that those so far leave in least
/// doubt, as in percolation matching (Yartseva and Grossglauser 2013). Unlike refinement it survives a few
/// changed cells. The walk descends from each of up to 16 guesses.
void matchByGrowth(const Ranks& ranks, Allowance& allowance);

}  // namespace qap
