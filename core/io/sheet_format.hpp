#pragma once

#include "core/io/number_table.hpp"

namespace qap {

/// The matrices in a CSV or TSV text, one under another or two side by side, as docs/formats.md describes
/// them. `answers` are values of readParameters(). Throws InputError.
std::vector<NumberTable> parseSheet(std::string_view text, const std::string& file,
                                    const ParameterValues& answers, std::vector<std::string>& remarks);

/// Two or more matrices as an instance. A third needs a title that says what it is, or an answer. Throws
/// InputError.
InstanceData instanceOfTables(std::vector<NumberTable> tables, const std::string& file,
                              const ParameterValues& answers, std::vector<std::string>& remarks);

/// Each matrix under its title, with its labels; `separator` is a comma or a tab.
std::string formatSheet(const Instance& instance, char separator = ',');

}  // namespace qap
