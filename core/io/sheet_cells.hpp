#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/decimal.hpp"

namespace qap {

/// In the corner of a table, this says that its first row and column are labels, whatever they look like.
constexpr const char* labelCorner = "label";

/// One line of a CSV or TSV text. Its cells point into that text, trimmed and without their quotes.
struct SheetRow {
    int line = 0;
    std::span<const std::string_view> cells;
};

struct Sheet {
    char separator = ',';
    std::vector<SheetRow> rows;
    std::vector<std::vector<std::string_view>> storage;  ///< What the rows point to.
};

/// Finds the separator (tab, semicolon, comma, bar or spaces) and the rows. Lines that begin with `#` and
/// hold no separator are left out. Throws InputError for a quote that never ends, or for too many cells.
Sheet splitSheet(std::string_view text, const std::string& file);
/// The same with a separator that is known.
Sheet splitSheetAt(char separator, std::string_view text, const std::string& file, int firstLine = 1);

/// Empty, or a dash.
inline bool isBlank(std::string_view cell) {
    return cell.empty() || ((cell.back() < '0' || cell.back() > '9') &&
                            (cell == "-" || cell == "\u2013" || cell == "\u2014"));
}
/// What people put where a row meets its own column, such as x or NA.
bool isDiagonalMark(std::string_view cell);

/// Whether it is a number under some choice of decimal mark.
bool looksNumeric(std::string_view cell);
/// A label as it was meant: doubled quotes made single, and the apostrophe before a formula sign taken off.
std::string labelOf(std::string_view cell);

/// '.' or ',' as the numbers show it, or as `answer` says. Throws InputError if they could mean either.
char decimalMarkOf(const std::vector<SheetRow>& rows, char separator, const std::string& answer,
                   const std::string& file);
/// Marks, spaces and apostrophes may group the whole part in threes.
ParsedDecimal numberOf(std::string_view cell, char decimalMark);

}  // namespace qap
