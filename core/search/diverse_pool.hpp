#pragma once

#include "core/search/population.hpp"
#include "core/structure/symmetries.hpp"

namespace qap {

/// The `count` cheapest candidates that lie at least `spacing` positions apart; where too few do, the most
/// remote fill up. This is the replacement of Segura and others (2017).
Population diverseSurvivors(Population candidates, int count, int spacing, const Symmetries& symmetries);

}  // namespace qap
