#pragma once

#include "core/io/number_table.hpp"

namespace qap {

/// Whether the table leads from the labels of one matrix to the different ones of the other.
bool joinsBoth(const NumberTable& table, const NumberTable& a, const NumberTable& b);

/// Turns and orders a linear term so that its rows are those of `a`, and its columns those of `b`. Throws
/// InputError, naming a label that neither has.
void alignLinear(NumberTable& linear, const NumberTable& a, const NumberTable& b, const Roles& roles,
                 std::vector<std::string>& remarks);

}  // namespace qap
