#pragma once

#include "core/model/decimal.hpp"
#include "core/model/instance.hpp"

namespace qap {

struct CellEdit {
    int matrix = 0;  ///< 0 for A, then the flows.
    int row = 0;
    int column = 0;
    Decimal value = {};
    bool symmetric = true;  ///< The mirror cell gets the value too.
};

/// The instance with these cells changed. It has no recipe, blocks or planted solution, since the edit voids
/// what they promise. Throws InputError if a cell does not exist or costs could overflow.
Instance edited(const Instance& instance, const std::vector<CellEdit>& edits);

/// The same matrices, of which the user has said which is the distances.
Instance withDistancesIn(const Instance& instance, Roles::Side side);

/// Throws InputError for a size beyond the limits.
Instance emptyInstance(int size);

/// What to call an index of a matrix: its label, else its number from 1; empty for padding.
std::string nameOf(const Names& names, int index, int size);

/// One line for each index of A, such as "Hall → Lathe" or "Hall: unused".
std::vector<std::string> describeSolution(const Instance& instance, const Permutation& p);

}  // namespace qap
