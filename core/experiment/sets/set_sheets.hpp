#pragma once

#include "core/experiment/sets/set_making.hpp"

/// The public pages of a set, in Markdown. They have no cost, no seed and no whole recipe.
namespace qap {

constexpr const char* dataSheetName = "README.md";
constexpr const char* taskSheetName = "TASK.md";

/// How the set was made, its cost convention, and how to cite it.
std::string dataSheet(const SetPlan& plan, const SetState& state);
std::string taskSheet(const SetPlan& plan);

}  // namespace qap
