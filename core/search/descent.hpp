#pragma once

#include "core/search/solver.hpp"

namespace qap {

/// Multi-start steepest descent: from a random permutation, apply the best swap until none improves.
Solver descentSolver();

}  // namespace qap
