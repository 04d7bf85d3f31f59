#pragma once

#include "core/search/solver.hpp"

namespace qap {

/// Simulated annealing as Connolly (1990) adapted it to the QAP: swaps are tried in turn, and the temperature
/// falls by the rule of Lundy and Mees between limits taken from a random walk. Once a whole sweep is
/// rejected, cooling ends and the search goes on at the temperature of its best solution.
/// We start again from a random permutation when the sweeps are used up.
Solver annealingSolver();

}  // namespace qap
