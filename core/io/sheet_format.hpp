#pragma once

#include "core/io/number_table.hpp"
#include "core/io/read_options.hpp"

namespace qap {

/// The matrices in a CSV or TSV text, one under another or two side by side, as docs/formats.md describes
/// them. `answers` are values of readParameters(). Throws InputError.
std::vector<NumberTable> parseSheet(std::string_view text, const std::string& file,
                                    const ParameterValues& answers, std::vector<std::string>& remarks);

/// The same with their blank cells left blank, and none for a text without numbers. With a `separator`, it
/// does not look for one.
std::vector<NumberTable> readSheetTables(std::string_view text, const std::string& file, Answers& answers,
                                         std::vector<std::string>& remarks,
                                         std::optional<char> separator = {});

/// Two or more matrices as an instance, aligned by their labels. A third needs a title or labels that say
/// what it is, or an answer. Throws InputError.
InstanceData instanceOfTables(std::vector<NumberTable> tables, const std::string& file,
                              const ParameterValues& answers, std::vector<std::string>& remarks);

/// What our files call A (0) or a matrix of flows, such as "B" or "B: flows".
std::string titleOfMatrix(const InstanceData& data, int matrix);

/// Each matrix under its title, with its labels; `separator` is a comma or a tab.
std::string formatSheet(const Instance& instance, char separator = ',');

}  // namespace qap
