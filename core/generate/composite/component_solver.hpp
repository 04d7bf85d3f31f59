#pragma once

#include <optional>
#include <stop_token>

#include "core/model/permutation.hpp"

namespace qap {

constexpr int maxComponentSize = 12;

/// Solves a QAP of at most maxComponentSize indices, with symmetric matrices and zero diagonals, by
/// branch and bound on the bound of Gilmore (1962) and Lawler (1963). Empty if stopped.
/// Of several optima it returns the lexicographically first, so that recipes do not depend on the method.
std::optional<Solution> solveComponent(const Matrix& a, const Matrix& b, const std::stop_token& stop = {});

}  // namespace qap
