#pragma once

#include "core/experiment/results_grid.hpp"

namespace qap {

/// The grid as a paper prints it, then the tests of its groups: booktabs, the best in bold, no wider than the
/// 345 pt of LaTeX's article. Solvers that do not fit go on in another table, and long tables break across
/// pages. The text compiles by itself, and can be input by a paper that loads booktabs and longtable.
std::string paperTable(const Summary& summary, const GridChoice& choice = {});

}  // namespace qap
