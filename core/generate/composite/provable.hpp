#pragma once

#include "core/model/instance.hpp"

namespace qap {

/// Lifts "high" and "high-b" of a composite recipe's resolved values just far enough for the separation
/// certificate, given the assembled components. Returns a sentence that says how far.
/// Throws InputError::inParameter if the other values rule the certificate out.
std::string raiseHighRanges(ParameterValues& values, const Matrix& a, const Matrix& b,
                            const SquareMatrix<std::uint8_t>& coverage);

/// Changes a composite recipe so that the certificate can hold, and returns the changes in words.
std::vector<std::string> makeProvable(Recipe& recipe);

}  // namespace qap
