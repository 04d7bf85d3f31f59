#pragma once

#include <optional>
#include <string>
#include <vector>

namespace qap {

/// Text as a CSV field. One that a spreadsheet would take for a formula gets an apostrophe in front.
std::string csvText(const std::string& text);
/// The shortest digits that read back exactly; nothing for an undefined value.
std::string csvNumber(std::optional<double> value);
/// Ready fields joined by commas, with a line end.
std::string csvLine(const std::vector<std::string>& fields);

}  // namespace qap
