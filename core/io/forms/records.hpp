#pragma once

#include "core/io/sheet_block.hpp"

/// Tables with one record in each row: lists of from, to and a value, and lists of coordinates.
namespace qap {

/// Whether these headings are "from" and "to" or the like, or "x" and "y".
bool headsRecords(const SheetRow& header);

/// By its header, or because every row has two names and then a number.
bool holdsRecords(const SheetBlock& block);

/// One table for each column of values, or for each name in a column "matrix". Coordinates give their
/// distances, under the metric that it asks for. Throws InputError.
std::vector<NumberTable> readRecords(const SheetBlock& block, const SheetContext& context, Answers& answers,
                                     std::vector<std::string>& remarks);

/// Whether it gives each facility one location, whatever else it says of them. That is no matrix.
bool holdsLayout(const SheetBlock& block);

constexpr std::string_view layoutFault =
    "holds a layout, in which each facility has one location, and no matrix";

}  // namespace qap
