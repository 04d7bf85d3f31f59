#include "core/model/instance.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/model/fixed.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

constexpr double costLimit = 0x1p59;

struct Magnitude {
    double sum = 0;
    double largest = 0;
};

Magnitude magnitude(const Matrix& m, int size) {
    if (m.size() != size) {
        throw InputError("one matrix has " + std::to_string(size) + " rows and another has " +
                         std::to_string(m.size()));
    }
    Magnitude result;
    for (const Cost cell : m.cells()) {
        const double value = std::abs(static_cast<double>(cell));
        result.sum += value;
        result.largest = std::max(result.largest, value);
    }
    return result;
}

void requirePermutation(const Permutation& p, int size) {
    if (std::ssize(p) != size || !isPermutation(p)) {
        throw InputError("the solution is not a permutation of 1 to " + std::to_string(size));
    }
}

void requireConsistent(const InstanceData& data) {
    const int size = data.a.size();
    std::vector<const FixedAssignment*> ofA(data.fixed.empty() ? 0 : size);
    std::vector<const FixedAssignment*> ofB(ofA.size());
    for (const FixedAssignment& each : data.fixed) {
        if (std::min(each.a, each.b) < 0 || std::max(each.a, each.b) >= size) {
            throw InputError("a fixed assignment has an index outside 1 to " + std::to_string(size));
        }
        if (const FixedAssignment* rival = ofA[each.a] != nullptr ? ofA[each.a] : ofB[each.b]) {
            throw InputError("two fixed assignments contradict each other: " + describeFixed(data, *rival) +
                             ", and " + describeFixed(data, each));
        }
        ofA[each.a] = ofB[each.b] = &each;
    }
}

}  // namespace

Instance::Instance(InstanceData data) : data_(std::move(data)) {
    if (size() < 1 || size() > maxInstanceSize) {
        throw InputError("the size is " + std::to_string(size()) + ", but must be from 1 to " +
                         std::to_string(maxInstanceSize));
    }
    if (data_.flows.empty()) {
        throw InputError("the instance has no flow matrix");
    }
    const Magnitude distance = magnitude(a(), size());
    const double placement = data_.linear ? magnitude(*data_.linear, size()).largest * size() : 0;
    double largest = distance.largest;
    for (const Matrix& b : data_.flows) {
        const Magnitude flow = magnitude(b, size());
        const double quadratic = std::min(distance.sum * flow.largest, distance.largest * flow.sum);
        costBound_ = std::max(costBound_, quadratic + placement);
        largest = std::max(largest, flow.largest);
    }
    if (std::max(costBound_, largest) >= costLimit) {
        throw InputError(
            "the values are so large that costs could overflow 64-bit integers; scale them down");
    }
    if (data_.planted) {
        requirePermutation(*data_.planted, size());
    }
    requireConsistent(data_);
    if (data_.site && std::ssize(data_.site->points) > size()) {
        throw InputError("there are more coordinates than locations");
    }
    if (data_.blocks && data_.blocks->coverage.size() != size()) {
        throw InputError("the block structure has another size than the matrices");
    }
}

Cost Instance::cost(const Permutation& p, int objective) const {
    requirePermutation(p, size());
    const Matrix& flow = b(objective);
    Cost total = 0;
    for (int i = 0; i < size(); ++i) {
        for (int j = 0; j < size(); ++j) {
            total += data_.a(i, j) * flow(p[i], p[j]);
        }
        total += data_.linear ? (*data_.linear)(i, p[i]) : 0;
    }
    return total;
}

std::optional<CostSplit> splitPlantedCost(const Instance& instance) {
    const BlockStructure* blocks = instance.blocks();
    if (blocks == nullptr || !instance.planted()) {
        return std::nullopt;
    }
    const Permutation& p = *instance.planted();
    CostSplit split;
    Cost composite = 0;
    for (int i = 0; i < instance.size(); ++i) {
        for (int j = 0; j < instance.size(); ++j) {
            (blocks->coverage(i, j) > 0 ? composite : split.outside) +=
                instance.a()(i, j) * instance.b()(p[i], p[j]);
        }
    }
    split.components = std::accumulate(blocks->componentCosts.begin(), blocks->componentCosts.end(), Cost{0});
    split.overlapResidue = composite - split.components;
    return split;
}

}  // namespace qap
