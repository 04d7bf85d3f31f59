#pragma once

#include "core/space/parallel.hpp"
#include "core/space/prelim.hpp"

namespace qap::space {

/// SIFTED: of the features that correlate with performance, one from each of K clusters of similar ones, such
/// that their first two principal components best predict the labels. The columns are scaled. Returns
/// ascending indices. Throws InputError if fewer than two features correlate.
std::vector<int> sifted(const std::vector<Column>& features, const std::vector<Column>& losses,
                        const std::vector<Flags>& good, const Options& options, const Work& work = {});

}  // namespace qap::space
