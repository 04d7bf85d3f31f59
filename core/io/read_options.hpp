#pragma once

#include "core/model/parameters.hpp"

namespace qap {

/// The answers to what a file can leave open. Where one is needed and missing, reading throws an InputError
/// whose parameter() names it.
const Parameters& readParameters();

/// The value of one of them, which is "auto" unless it is given.
std::string answerTo(const ParameterValues& answers, const std::string& name);

}  // namespace qap
