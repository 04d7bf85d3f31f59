#pragma once

#include <algorithm>

#include "core/model/instance.hpp"

namespace qap::test {

inline Matrix randomMatrix(int size, Cost largest, bool symmetric, Random& random) {
    Matrix m(size);
    for (int i = 0; i < size; ++i) {
        for (int j = 0; j < size; ++j) {
            m(i, j) = symmetric && j < i ? m(j, i) : random.between(-largest, largest);
        }
    }
    return m;
}

constexpr int shapes = 8;

/// With diagonals and negative values. The bits of `shape`: A symmetric, B symmetric, a linear term.
inline Instance randomInstance(int size, int shape, Cost largest = 9) {
    Random random(size * shapes + shape);
    InstanceData data;
    data.a = randomMatrix(size, largest, (shape & 1) != 0, random);
    data.flows = {randomMatrix(size, largest, (shape & 2) != 0, random)};
    if ((shape & 4) != 0) {
        data.linear = randomMatrix(size, largest * largest, false, random);
    }
    return Instance(std::move(data));
}

/// All solutions cost the same, though B and the linear term vary.
inline Instance flatInstance(int size) {
    Random random(size);
    Matrix linear(size);
    for (int i = 0; i < size; ++i) {
        for (int j = 0; j < size; ++j) {
            linear(i, j) = 7 * i - j * j;
        }
    }
    return Instance({.a = Matrix(size, 1'000'003),
                     .flows = {randomMatrix(size, 999'999, false, random)},
                     .linear = linear});
}

template <class Visit>
void forEachPermutation(int size, const Visit& visit) {
    Permutation p = identity(size);
    do {
        visit(p);
    } while (std::next_permutation(p.begin(), p.end()));
}

inline Cost bruteDelta(const Instance& instance, const Permutation& p, int i, int j) {
    Permutation q = p;
    std::swap(q[i], q[j]);
    return instance.cost(q) - instance.cost(p);
}

}  // namespace qap::test
