#pragma once

#include "core/experiment/experiment.hpp"
#include "core/experiment/sets/set_plan.hpp"

namespace qap {

/// One combination of an entry's values, or one file.
struct SetSetting {
    Subject subject;  ///< Its recipe, which always renames, or its path.
    int count = 1;
    bool secret = true;
    std::string stem = {};    ///< The files' names begin with this,
    std::string letter = {};  ///< and have this after the size, if the set has several designs.
    std::string design =
        {};  ///< In words for the public: the family and what sets it apart, but for the size.
    std::string label = {};  ///< The same with the size.
};

/// Throws InputError for a plan without instances or with more than 10,000, and for a size that its family
/// rules out.
std::vector<SetSetting> settingsOfSet(const SetPlan& plan);

}  // namespace qap
