#pragma once

#include <stop_token>

#include "core/model/instance.hpp"
#include "core/structure/matrix_features.hpp"

namespace qap {

/// Whether the first matrix is at least as much like distances as the second: by the TRIPOD score of
/// Christiansen and Smith-Miles (2025), and on a tie by the other features in turn.
bool moreLikeDistances(const MatrixFeatures& first, const MatrixFeatures& second);

/// That choice between A and the first B, in O(N³).
bool distancesAreInA(const Instance& instance, const std::stop_token& stop = {});

}  // namespace qap
