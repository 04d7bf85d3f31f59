#pragma once

#include <stop_token>

#include "core/model/parameters.hpp"
#include "core/model/permutation.hpp"

namespace qap {

/// The values that one matrix takes outside the components.
struct OutsideValues {
    IntRange low;
    IntRange high;
    double zeta = 0;  ///< The share of low values that are zero.
};

struct OutsideRegion {
    OutsideValues a;
    OutsideValues b;
    double alpha = 0;   ///< The share of cells that are low in B.
    double lambda = 0;  ///< The share that are low in both; counts as alpha where it is larger.
};

/// Fills the cells that no component covers, so that b falls as a rises (Drugan 2015, Algorithm 3).
/// The paper draws values and sorts them. Here each pair of indices draws a rank, which decides its class,
/// and a quantile q, and takes the q-th value of A and the (1 - q)-th of B. That gives the same order, and
/// a pair keeps its draws when the shares or ranges move. Leaves the work unfinished if stopped.
void fillOutside(Matrix& a, Matrix& b, const SquareMatrix<std::uint8_t>& coverage,
                 const OutsideRegion& region, Random& random, const std::stop_token& stop);

}  // namespace qap
