#include "core/generate/composite/allocation.hpp"

#include <algorithm>

#include "core/model/instance.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

/// The valid sizes are d * stride + tail, for d from fewest to most components.
struct Sizes {
    explicit Sizes(const Allocation& allocation)
        : stride(allocation.componentSize - allocation.overlap),
          tail(allocation.shape == Allocation::Shape::Chain ? allocation.overlap : 0),
          fewest(stride + tail < std::max(allocation.componentSize, 2) ? 2 : 1),
          most((maxInstanceSize - tail) / stride) {}

    int components(int size) const { return (size - tail) / stride; }
    int below(int size) const { return std::clamp(components(size), fewest, most) * stride + tail; }
    int above(int size) const { return below(size + stride - 1); }

    int stride;
    int tail;
    int fewest;
    int most;
};

void requireFit(const Allocation& allocation, int size) {
    using std::to_string;
    if (allocation.overlap > allocation.componentSize / 2) {
        throw InputError::inParameter(
            "overlap", "an overlap of " + to_string(allocation.overlap) +
                           " is more than half a component of " + to_string(allocation.componentSize) +
                           "; the nearest valid overlap is " + to_string(allocation.componentSize / 2));
    }
    const Sizes sizes(allocation);
    const int below = sizes.below(size);
    const int above = sizes.above(size);
    if (below != size) {
        const std::string shape = allocation.shape == Allocation::Shape::Chain ? "chain" : "ring";
        const std::string nearest = below == above
                                        ? "size is " + to_string(below)
                                        : "sizes are " + to_string(below) + " and " + to_string(above);
        throw InputError::inParameter("size", "a " + shape + " of components of " +
                                                  to_string(allocation.componentSize) + " that overlap by " +
                                                  to_string(allocation.overlap) + " cannot have size " +
                                                  to_string(size) + "; the nearest valid " + nearest);
    }
}

}  // namespace

int nearestSize(const Allocation& allocation, int size) {
    const Sizes sizes(allocation);
    return size - sizes.below(size) <= sizes.above(size) - size ? sizes.below(size) : sizes.above(size);
}

std::vector<std::vector<int>> allocate(const Allocation& allocation, int size, Random& random) {
    requireFit(allocation, size);
    const Sizes sizes(allocation);
    const Permutation order =
        allocation.shape == Allocation::Shape::Scattered ? randomPermutation(size, random) : identity(size);
    std::vector<std::vector<int>> components(sizes.components(size));
    for (int k = 0; k < std::ssize(components); ++k) {
        for (int i = 0; i < allocation.componentSize; ++i) {
            components[k].push_back(order[(k * sizes.stride + i) % size]);
        }
    }
    return components;
}

}  // namespace qap
