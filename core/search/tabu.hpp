#pragma once

#include "core/search/solver.hpp"

namespace qap {

/// Robust tabu search (Taillard 1991), with the tenures of Taillard's 2006 revision: a cubed uniform
/// number, drawn for each abandoned assignment, in place of the paper's 0.9 N to 1.1 N.
/// We add a fresh start every 2^30 iterations, which keeps the times within 32-bit lanes.
Solver tabuSolver();

class Walk;

/// With the default parameters, from this solution, for so many moves or until the walk ends. Returns the
/// least cost that it met.
Cost searchByTabu(Walk& walk, const Permutation& start, double moves);

}  // namespace qap
