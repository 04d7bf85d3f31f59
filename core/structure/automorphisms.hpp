#pragma once

#include <functional>
#include <stop_token>

#include "core/model/permutation.hpp"

namespace qap {

/// Visits every permutation q with pattern(q[i], q[j]) = pattern(i, j), for a symmetric pattern, by colour
/// refinement and backtracking over the ties. Returns false if it was stopped, or gave up after some tens
/// of millions of steps.
bool forEachAutomorphism(const SquareMatrix<int>& pattern,
                         const std::function<void(const Permutation&)>& visit,
                         const std::stop_token& stop = {});

}  // namespace qap
