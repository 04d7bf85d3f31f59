#pragma once

#include <string>
#include <vector>

#include "core/landscape/survey.hpp"

namespace qap {

/// Sentences on why a survey's correlation or its distances should not be taken at face value. Empty if
/// nothing speaks against them.
std::vector<std::string> cautionsOn(const Survey& survey, Distance distance = Distance::Hamming);

}  // namespace qap
