#pragma once

#include "core/model/instance.hpp"

namespace qap {

/// Facilities A, B, C, ... with a few small flows, on the cells of a floor with rectilinear distances. Its
/// construction holds the cells. Throws InputError for a size outside 5 to 10.
Instance playgroundInstance(int size, std::uint64_t seed);

/// The same problem as it is shown: B has the flows of both directions in one cell, above its diagonal, so
/// that each line of the floor plan is one cell and one term of the cost.
Instance oneWayPlayground(int size, std::uint64_t seed);

/// The facilities of the playground as the departments of a clinic, each with its letter: "Admissions".
const std::string& departmentOf(int facility);

/// "B A C": the facility at each location in turn.
std::string lettersOf(const Permutation& p);
/// Reads such as "BAC". Throws InputError for a letter that comes twice, or that `size` facilities do not
/// have.
std::vector<int> facilitiesOf(const std::string& letters, int size);

/// What one pair of facilities adds to the cost.
struct CostTerm {
    int first = 0;
    int second = 0;
    Cost flow = 0;  ///< Both directions together.
    Cost distance = 0;
};

/// Of the pairs with a flow. With symmetric distances and zero diagonals they add up to the cost.
std::vector<CostTerm> termsOfCost(const Instance& instance, const Permutation& p);

/// The solutions that swaps without a change of cost reach from p, itself first.
std::vector<Permutation> plateauOf(const Instance& instance, const Permutation& p);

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
