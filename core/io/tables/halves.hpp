#pragma once

#include "core/io/number_table.hpp"
#include "core/io/read_options.hpp"

namespace qap {

/// Whether a square table has values only above its diagonal, or only below.
bool isTriangular(const NumberTable& table);

/// Whether it gives no pair in both directions, as half a chart does in any order of its labels.
bool isHalf(const NumberTable& table);

/// A cell, or the opposite one where it is blank.
Decimal mirroredCell(const NumberTable& table, int row, int column);

/// Gives each blank cell the value of the opposite one. It still counts as blank.
void mirrorBlanks(NumberTable& table);

/// Decides what the blank cells of A and of the flows after it stand for. Distances are mirrored, and so is a
/// chart that has no room for its other half. Lists are one-way. Of other halves it asks. Throws InputError.
void settleHalves(std::span<NumberTable> tables, const Roles& roles, Answers& answers,
                  std::vector<std::string>& remarks);

/// Where one half is all zeros and the other has none, makes the zeros blank.
void blankZeroHalf(NumberTable& table);

}  // namespace qap
