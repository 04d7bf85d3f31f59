#pragma once

#include "core/model/instance.hpp"

namespace qap {

/// One of the conditions of Drugan's Propositions 1 and 2. Passing them all is no proof.
struct Condition {
    int inequality = 0;         ///< Its number in the paper.
    std::string formula;        ///< In the paper's symbols.
    std::string values;         ///< The same with this instance's numbers, or why it was not evaluated.
    std::optional<bool> holds;  ///< Empty if it was not evaluated.
};

/// Inequalities 8, 9, 13 and 14 on the value ranges of a composite instance's recipe, then 10 (without
/// overlap) or 15 (with it) over the d! arrangements of whole blocks, for d up to 8. Empty for other
/// instances.
std::vector<Condition> paperConditions(const Instance& instance);

}  // namespace qap
