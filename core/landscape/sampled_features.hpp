#pragma once

#include <array>

#include "core/landscape/optima_sample.hpp"
#include "core/model/measure.hpp"
#include "core/structure/exact_measures.hpp"

namespace qap {

/// The features of Christiansen and Smith-Miles (2025), Table 4, in its order, from a sample of at least 40
/// descents on a landscape that is not flat. Incomplete when stopped.
std::array<Measure, 8> sampledFeatures(const OptimaSample& sample, const ExactMeasures& exact,
                                       const std::stop_token& stop);

}  // namespace qap
