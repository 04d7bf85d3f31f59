#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "core/model/matrix.hpp"

namespace qap {

/// One step of a solver, such as a jump or a generation.
struct Reading {
    double gauge = 0;                                    ///< The quantity that Solver::inside names.
    std::optional<std::array<Cost, 3>> population = {};  ///< Its best, median and worst cost.
};

/// A look inside a solver, on the first of its threads.
struct SolverTrace {
    std::int64_t firstStep = 0;          ///< The number of the first reading, from 0.
    std::vector<Reading> readings = {};  ///< The latest few hundred.
    /// From 0 to 1: how much it favours each value (column) at each position (row). Null for most solvers.
    std::shared_ptr<const SquareMatrix<float>> weights = {};
};

using Insight = SolverTrace;  ///< Its name in version 0.1.

}  // namespace qap
