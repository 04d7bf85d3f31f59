#pragma once

#include "core/search/solver.hpp"

namespace qap {

/// The Fast Approximate QAP algorithm (Vogelstein and others 2015): Frank-Wolfe steps on doubly stochastic
/// matrices, then the nearest permutation. The first start is the barycentre, and later ones lie halfway to a
/// random point. The gradient is linear in the matrix, so we update it instead of computing it anew.
/// A step swaps nothing; it uses up N moves of a budget in moves, which take about as long.
Solver faqSolver();

class Walk;

/// The result of one start with the default parameters, for a walk that has a current solution.
/// It uses up no moves.
Permutation roundedRelaxation(Walk& walk, const Instance& instance);

}  // namespace qap
