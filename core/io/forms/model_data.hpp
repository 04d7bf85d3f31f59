#pragma once

#include <string_view>

#include "core/io/number_table.hpp"

namespace qap {

/// Whether it has a `param` with `:=`, or gives a name an array.
bool looksLikeModelData(std::string_view text);

/// The parameters with two indices in the data of AMPL, MathProg or Pyomo, and the square arrays in that of
/// MiniZinc or OPL. Each is titled by its name. Throws InputError.
std::vector<NumberTable> parseModelData(std::string_view text, const std::string& file,
                                        std::vector<std::string>& remarks);

}  // namespace qap
