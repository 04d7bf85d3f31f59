#pragma once

#include "core/hardness/report.hpp"

namespace qap {

/// Up to three sentences: on the optimum, on the shortcuts and on the search. They claim nothing beyond the
/// time that was spent.
std::string summaryOf(const HardnessReport& report);

/// The funnel's radius in a sentence.
std::string describeFunnel(const HardnessReport& report);

/// What so few runs can and cannot show.
std::string limitsOf(const HardnessReport& report);

/// Two digits or more, in the unit that suits: "0.35 ms", "66 ms", "1.5 s".
std::string shortDuration(double seconds);

}  // namespace qap
