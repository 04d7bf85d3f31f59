#pragma once

#include "core/io/number_table.hpp"
#include "core/io/read_options.hpp"

namespace qap {

/// The table over these labels. Each of its rows and columns goes to the place given for it, or with -1 is
/// left out. Cells that it does not reach are blank.
NumberTable rearranged(const NumberTable& table, const std::vector<int>& rows,
                       const std::vector<int>& columns, std::vector<std::string> labels,
                       std::vector<std::string> columnLabels = {});

/// Makes a table square over the union of its row and column labels. `room` is the size of the other matrix,
/// or 0 if that is not known. Asks where a label could be a misspelt one. Throws InputError.
void uniteLabels(NumberTable& table, int room, Answers& answers, std::vector<std::string>& remarks);

/// Gives the flows of several objectives the same labels in the same order. Throws InputError.
void alignFlows(std::span<NumberTable> flows, int room, Answers& answers, std::vector<std::string>& remarks);

/// "'Saw', 'Drill' and 3 more".
std::string someLabels(const std::vector<std::string>& labels, std::size_t most = 3);

}  // namespace qap
