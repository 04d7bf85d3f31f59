#pragma once

#include "core/search/solver.hpp"

namespace qap {

/// Our own solver. It tries the shortcuts, lets two plans of a memetic search compete in short trials, and
/// gives the rest of the budget to the winner. docs/search.md has the details.
Solver automaticSolver();

}  // namespace qap
