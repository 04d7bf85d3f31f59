#pragma once

#include <string_view>

#include "core/model/decimal.hpp"
#include "core/model/instance.hpp"

namespace qap {

/// Reads a QAPLIB solution: N and the cost, either of which may be missing, then a permutation. The cost
/// is recomputed, and the inverse is taken if only that has the stated cost. Of several permutations it takes
/// the cheapest. It also reads two columns of names, and the JSON that `qap` prints. Throws InputError.
Solution parseSolution(std::string_view text, const std::string& file, const Instance& instance,
                       std::vector<std::string>& remarks);

/// The permutation, or its inverse if only that has the stated cost; a remark tells of that, or of a wrong
/// cost.
Solution withStatedCost(const Permutation& permutation, const Decimal& stated, const std::string& file,
                        const Instance& instance, std::vector<std::string>& remarks);

/// "N cost", then the permutation counted from 1.
std::string formatSolution(const Solution& solution, int decimals = 0);

/// In the form that the ending names: two columns of names for .csv and .tsv, JSON for .json, else QAPLIB's.
std::string formatSolutionFor(const std::string& ending, const Solution& solution, const Instance& instance);

}  // namespace qap
