#pragma once

#include "core/search/solver.hpp"

namespace qap {

class Walk;

/// Multi-start descent: from a random permutation, apply improving swaps until there is none.
Solver descentSolver();

/// Applies the best swap until none improves or the walk ends. Returns the number of moves.
int descendSteepest(Walk& walk);
/// The same with the first improving swap, in a scan of the pairs that goes on from the last move.
int descendFirst(Walk& walk);

}  // namespace qap
