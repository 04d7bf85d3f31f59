#pragma once

#include <vector>

#include "core/model/random.hpp"

namespace qap {

/// How components are laid over the indices (Drugan 2015, section 2.1). Neighbours share `overlap` indices.
struct Allocation {
    enum class Shape {
        Ring,       ///< The last component wraps round to the first: N = d (n - o).
        Chain,      ///< It does not: N = d (n - o) + o.
        Scattered,  ///< A ring over indices in random order.
    };

    Shape shape = Shape::Ring;
    int componentSize = 1;
    int overlap = 0;  ///< At most componentSize / 2.
};

/// The valid size nearest to `size`; the smaller of two that are equally near.
int nearestSize(const Allocation& allocation, int size);

/// The indices of each component. Throws InputError::inParameter, naming the nearest valid values,
/// if the overlap is too large or the components cannot fill `size`.
std::vector<std::vector<int>> allocate(const Allocation& allocation, int size, Random& random);

}  // namespace qap
