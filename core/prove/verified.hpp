#pragma once

#include "core/generate/generator.hpp"
#include "core/prove/prove.hpp"
#include "core/prove/verdict.hpp"

namespace qap {

struct CheckedInstance {
    Generated generated;  ///< Its instance is null if the work was stopped before there was one.
    Verdict verdict;
    int beaten = 0;  ///< Seeds that were passed over because their planted solution was beaten.
    /// One for each objective. `verdict` is the first that is beaten, else the first that is open, else the
    /// first.
    std::vector<Verdict> objectives = {};
};

/// Judges the planted solution in one objective, or `given` where that is better, for at most `seconds`.
Verdict checkObjective(const Instance& instance, int objective, const std::optional<Permutation>& given,
                       double seconds, const std::stop_token& stop = {});

/// Generates the instance and checks its planted solution for at most `seconds`. While it is beaten, tries
/// the next seed, up to `attempts` in all. An open case ends the attempts too: another seed would be as hard.
CheckedInstance generateChecked(Recipe recipe, double seconds, int attempts,
                                const std::stop_token& stop = {});

}  // namespace qap
