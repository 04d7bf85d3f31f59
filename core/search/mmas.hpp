#pragma once

#include "core/search/solver.hpp"

namespace qap {

/// The MAX-MIN Ant System (Stützle and Hoos 2000), with the QAP settings of ACOTSPQAP (López-Ibáñez, Stützle
/// and Dorigo 2018). We shift costs that could be zero or negative, and keep the lower trail limit under the
/// upper one.
Solver mmasSolver();

}  // namespace qap
