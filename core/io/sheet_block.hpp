#pragma once

#include "core/io/number_table.hpp"
#include "core/io/read_options.hpp"
#include "core/io/sheet_cells.hpp"

namespace qap {

/// Stands in for the label of a last row or column without one, which may hold totals.
constexpr const char* missingLabel = "(no label)";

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

/// Finds the labels and the numbers, and marks the blank cells. Rows and columns with different labels stay
/// as they are. Throws InputError, naming the row, if any other block is not square.
NumberTable readBlockAsWritten(SheetBlock block, const SheetContext& context, Answers& answers,
                               std::vector<std::string>& remarks);

/// Mirrors a table that is blank on one side of its diagonal, unless `triangle` is "zero".
void mirrorTriangle(NumberTable& table, const std::string& triangle, std::vector<std::string>& remarks);

/// Both steps, for a block on its own.
NumberTable readBlock(SheetBlock block, const SheetContext& context, std::vector<std::string>& remarks);

/// The cells up to the last that is not empty.
int usedWidth(const SheetRow& row);

}  // namespace qap
