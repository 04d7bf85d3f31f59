#include "core/model/objective.hpp"

#include "core/util/error.hpp"

namespace qap {

Instance objectiveOf(const Instance& instance, int index) {
    if (index < 0 || index >= instance.objectives()) {
        throw InputError("there is no objective " + std::to_string(index + 1) + "; " + instance.name() +
                         " has " + std::to_string(instance.objectives()));
    }
    const InstanceData& all = instance.data();
    InstanceData data{
        all.name, all.a,         {instance.b(index)}, all.linear, all.planted, all.blocks,
        {},       all.decimalsA, all.decimalsB,       all.namesA, all.namesB,  all.construction};
    if (all.blocks && index > 0) {
        BlockStructure blocks = *all.blocks;
        blocks.componentCosts = blocks.laterComponentCosts.at(index - 1);
        data.blocks = std::make_shared<const BlockStructure>(std::move(blocks));
    }
    return Instance(std::move(data));
}

}  // namespace qap
