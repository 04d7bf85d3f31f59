#pragma once

#include "core/io/number_table.hpp"
#include "core/io/sheet_cells.hpp"

namespace qap {

/// What the readers of one sheet share.
struct SheetContext {
    std::string file;
    char decimalMark = '.';
    std::string labels;  ///< The answers of readParameters().
    std::string triangle;
};

/// Rows that are taken to be one matrix.
struct SheetBlock {
    std::optional<SheetRow> header;  ///< A row of column labels, if one is plain to see.
    std::vector<SheetRow> rows;
    /// Its edges were found by dropping blank rows or columns, so a triangle may have lost its empty
    /// diagonal.
    bool cropped = true;
};

/// Finds labels, fills blanks and mirrors triangles. Throws InputError, naming the row, unless the block is
/// square.
NumberTable readBlock(SheetBlock block, const SheetContext& context, std::vector<std::string>& remarks);

/// The cells up to the last that is not empty.
int usedWidth(const SheetRow& row);

}  // namespace qap
