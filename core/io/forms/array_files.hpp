#pragma once

#include <string_view>

#include "core/io/number_table.hpp"

/// The files in which numerical programs keep their arrays. The readers throw InputError.
namespace qap {

bool isMatrixMarket(std::string_view text);
/// The exchange format of Boisvert, Pozo and Remington (1996): real, integer or pattern, in either layout.
NumberTable parseMatrixMarket(std::string_view text, const std::string& file);

bool isNpy(std::string_view bytes);
/// NumPy's format: a square array of numbers, or a stack of them.
std::vector<NumberTable> parseNpy(std::string_view bytes, const std::string& file);

}  // namespace qap
