#pragma once

#include <string>

namespace qap {

/// The value of a formula in N, such as "max(5, 56.45 * exp(0.0193 * N))". It knows + - * / ^, parentheses,
/// exp, log, sqrt, min and max. Throws InputError, naming the place.
double evaluateFormula(const std::string& formula, int size);

}  // namespace qap
