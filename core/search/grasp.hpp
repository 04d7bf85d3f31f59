#pragma once

#include "core/search/solver.hpp"

namespace qap {

/// GRASP (Li, Pardalos and Resende 1994): a randomised greedy construction, then a first-improvement descent.
/// Above N = 512 we draw the first two assignments from an even sample of the cells, to keep the start short.
Solver graspSolver();

}  // namespace qap
