#pragma once

#include "core/search/solver.hpp"

namespace qap {

/// The memetic algorithm of Benlic and Hao (2015), Algorithm 1, with the settings of their Table 1.
/// The paper leaves out the stagnation limit and the strong jump of its BLS; these come from their program.
Solver bmaSolver();

}  // namespace qap
