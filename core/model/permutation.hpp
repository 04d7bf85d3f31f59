#pragma once

#include <string>
#include <vector>

#include "core/model/matrix.hpp"
#include "core/model/random.hpp"

namespace qap {

/// p[i] is the index of B that goes with index i of A. Zero-based; files and screens add 1.
using Permutation = std::vector<int>;

struct Solution {
    Permutation permutation;
    Cost cost = 0;
    bool operator==(const Solution&) const = default;
};

Permutation identity(int size);
Permutation randomPermutation(int size, Random& random);
Permutation inverse(const Permutation& p);
/// p read from its end: what Drugan calls the inverse permutation.
Permutation reversed(const Permutation& p);
bool isPermutation(const Permutation& p);
int hammingDistance(const Permutation& p, const Permutation& q);
/// "3 1 2": from 1, as people see it.
std::string formatPermutation(const Permutation& p);

/// The matrix whose cell (i, j) is m(p[i], p[j]).
Matrix permuted(const Matrix& m, const Permutation& p);

/// p with its first `steps` places put right, one swap each: p at 0 steps, the identity at N.
Permutation towardsIdentity(Permutation p, int steps);

}  // namespace qap
