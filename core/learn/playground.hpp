#pragma once

#include "core/model/instance.hpp"

namespace qap {

/// Facilities A, B, C, ... with a few small flows, on the cells of a floor with rectilinear distances. Its
/// construction holds the cells. Throws InputError for a size outside 5 to 10.
Instance playgroundInstance(int size, std::uint64_t seed);

/// What a swap does to one pair of facilities.
struct TermChange {
    int first = 0;
    int second = 0;
    Cost flow = 0;    ///< Both directions together.
    Cost before = 0;  ///< Their distance.
    Cost after = 0;
    Cost change() const { return flow * (after - before); }
};

/// The terms that change when the facilities at locations i and j swap. With symmetric distances and zero
/// diagonals, as in the playground, they add up to the swap's delta.
std::vector<TermChange> termsOfSwap(const Instance& instance, const Permutation& p, int i, int j);
Cost deltaOfSwap(const Instance& instance, const Permutation& p, int i, int j);

}  // namespace qap
