#pragma once

#include <stop_token>
#include <vector>

#include "core/structure/exact_measures.hpp"

namespace qap {

/// The correlation of costs 0, 1, ..., `lags` steps apart on a walk of random swaps.
/// Empty on a flat landscape, and when stopped.
std::vector<double> walkAutocorrelation(const Instance& instance, int lags, std::int64_t steps,
                                        std::uint64_t seed, const std::stop_token& stop = {});

/// What one part adds to the exact value of that correlation.
double exactAutocorrelation(const ElementaryPart& part, int lag);
double exactAutocorrelation(const ExactMeasures& measures, int lag);

}  // namespace qap
