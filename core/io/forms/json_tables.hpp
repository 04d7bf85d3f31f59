#pragma once

#include <string_view>

#include "core/io/number_table.hpp"
#include "core/io/read_options.hpp"

namespace qap {

constexpr const char* jsonInstanceFormat = "qap-instance";

/// Whether it begins with a bracket or a brace.
bool looksLikeJson(std::string_view text);

/// The matrices, lists and coordinates in a JSON text, titled by their keys; docs/formats.md lists the
/// shapes. Throws InputError.
std::vector<NumberTable> parseJsonTables(std::string_view text, const std::string& file, Answers& answers,
                                         std::vector<std::string>& remarks);

}  // namespace qap
