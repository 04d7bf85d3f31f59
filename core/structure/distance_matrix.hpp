#pragma once

#include <stop_token>

#include "core/model/instance.hpp"
#include "core/structure/matrix_features.hpp"

namespace qap {

/// Whether the first matrix is at least as much like distances as the second: by the TRIPOD score of
/// Christiansen and Smith-Miles (2025), and on a tie by the other features in turn.
bool moreLikeDistances(const MatrixFeatures& first, const MatrixFeatures& second);

/// The instance's own roles, else what the triangle inequality says.
Roles rolesOf(const Instance& instance);

/// By those roles. Where they are unknown and one matrix must serve, that choice between A and the first B,
/// in O(N³).
bool distancesAreInA(const Instance& instance, const std::stop_token& stop = {});

}  // namespace qap
