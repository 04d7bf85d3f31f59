#pragma once

#include "core/io/number_table.hpp"
#include "core/io/read_options.hpp"

namespace qap {

/// Such as "Total" or "Sum".
bool namesTotal(std::string_view label);

/// Takes out a row and a column that are named as totals, or that are the sums of the others, wherever they
/// stand. Asks where the sums could be chance. Throws InputError.
void dropTotals(NumberTable& table, Answers& answers, std::vector<std::string>& remarks);

}  // namespace qap
