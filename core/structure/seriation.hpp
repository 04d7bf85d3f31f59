#pragma once

#include <optional>
#include <stop_token>

#include "core/model/permutation.hpp"

namespace qap {

struct Seriation {
    Permutation order;   ///< The index to show in each place.
    bool found = false;  ///< If no values form groups beyond chance, the order is the matrix's own.
};

/// Orders the indices of one matrix so that its blocks lie along the diagonal, without any solution.
///
/// What marks a block differs: low distances, high flows, or, in a composite instance, values from the middle
/// of the range. So it first learns which values join indices that have neighbours in common. It then
/// clusters by average linkage (Sokal and Michener 1958) on those and on the likeness of whole rows, and
/// turns each cluster to face the one it joins. O(N²). Nothing when stopped.
std::optional<Seriation> seriate(const Matrix& m, const std::stop_token& stop = {});

}  // namespace qap
