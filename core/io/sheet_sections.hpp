#pragma once

#include <array>
#include "core/io/sheet_block.hpp"

namespace qap {

/// What lies between one title or header and the next.
struct SheetSection {
    std::string title = {};
    std::optional<SheetRow> header = {};
    std::vector<SheetRow> rows = {};
};

bool isEmpty(const SheetRow& row);
/// The empty cells at its start.
std::size_t indentOf(const SheetRow& row);

/// Cuts a sheet at its titles and headers. Sections without values are left out.
std::vector<SheetSection> sectionsOf(const std::vector<SheetRow>& rows, char separator);

/// The parts left and right of the first column that is empty in every row and has cells on both sides.
std::optional<std::array<std::vector<SheetRow>, 2>> sideBySide(const std::vector<SheetRow>& rows);

}  // namespace qap
