#pragma once

#include "core/search/solver.hpp"

namespace qap {

/// Our own solver: memetic searches of growing length, the last of which takes the rest of the budget.
/// It looks at the ruggedness and the symmetries of the matrices, and at nothing else about the instance.
Solver automaticSolver();

}  // namespace qap
