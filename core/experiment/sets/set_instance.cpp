#include "core/experiment/sets/set_instance.hpp"

#include "core/generate/generator.hpp"
#include "core/model/random.hpp"
#include "core/structure/exact_measures.hpp"

namespace qap {

bool favoursIdentity(const Instance& instance) {
    const ExactMeasures measures = exactMeasures(instance);
    return measures.costStddev > 0 && static_cast<double>(instance.cost(identity(instance.size()))) <
                                          measures.meanCost - 2 * measures.costStddev;
}

InstancePtr instanceForSet(const Recipe& recipe, const std::stop_token& stop) {
    InstancePtr instance = generate(recipe, stop).instance;
    if (!instance || instance->planted() || instance->objectives() > 1 || instance->linear() ||
        !favoursIdentity(*instance)) {
        return instance;
    }
    constexpr std::uint64_t stream = 0x5E7;
    Random random(deriveSeed(recipe.seed, stream));
    return std::make_shared<const Instance>(
        InstanceData{.a = instance->a(),
                     .flows = {permuted(instance->b(), randomPermutation(instance->size(), random))},
                     .decimalsA = instance->data().decimalsA,
                     .decimalsB = instance->data().decimalsB});
}

}  // namespace qap
