#pragma once

#include "core/model/permutation.hpp"

/// The genetic operators of Benlic and Hao (2015), sections 3.1, 3.4 and 5.2.
namespace qap {

/// Each position takes the value of either parent. If the first parent's is chosen but taken, the second
/// parent's serves, as in the authors' program. Leftover values fill the gaps at random.
Permutation uniformCrossover(const Permutation& first, const Permutation& second, Random& random);
/// Stretches between random cuts come from the parents in turn. The paper leaves the number of cuts open;
/// we draw it from 1 to N / 4.
Permutation blockCrossover(const Permutation& first, const Permutation& second, Random& random);
/// Keeps what the parents share and gives every other position a value that neither has there, as far as
/// a permutation can.
Permutation distancePreservingCrossover(const Permutation& first, const Permutation& second, Random& random);

/// Chained swaps that change exactly `distance` positions, for a distance from 2 to N.
Permutation mutated(Permutation p, int distance, Random& random);

}  // namespace qap
