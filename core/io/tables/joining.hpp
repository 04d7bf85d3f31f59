#pragma once

#include "core/io/number_table.hpp"
#include "core/io/read_options.hpp"

namespace qap {

/// Makes one instance of tables as they were read: aligns them by their labels, finds which holds the
/// distances, and fills their blank cells. A lone table serves as both matrices, for a preview. `file` is for
/// messages. Throws InputError, also to ask a question.
InstanceData joinTables(std::vector<NumberTable> tables, const std::string& file, Answers& answers,
                        std::vector<std::string>& remarks);

}  // namespace qap
