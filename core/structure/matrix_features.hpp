#pragma once

#include <array>
#include <stop_token>

#include "core/model/matrix.hpp"
#include "core/model/measure.hpp"

namespace qap {

using RealMatrix = SquareMatrix<double>;

/// m with the mean of its diagonal taken from the diagonal, and the mean of the rest from the rest.
RealMatrix zeroMeanForm(const Matrix& m);
/// The population standard deviation of all N² cells.
double deviationOf(const RealMatrix& m);
/// atan(value / scale) / (π / 2): the paper's Equation 8.
double squashed(double value, double scale);

/// The features of Christiansen and Smith-Miles (2025), Table 2, in its order. None changes when the matrix
/// is renamed, scaled, or shifted on or off its diagonal.
using MatrixFeatures = std::array<Measure, 12>;
constexpr int dominanceFeature = 3;
constexpr int tripodFeature = 4;

/// O(N³). Incomplete when stopped.
MatrixFeatures matrixFeatures(const Matrix& m, const std::stop_token& stop = {});

}  // namespace qap
