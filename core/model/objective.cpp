#include "core/model/objective.hpp"

#include "core/util/error.hpp"

namespace qap {

Instance objectiveOf(const Instance& instance, int index) {
    if (index < 0 || index >= instance.objectives()) {
        throw InputError("there is no objective " + std::to_string(index + 1) + "; " + instance.name() +
                         " has " + std::to_string(instance.objectives()));
    }
    const InstanceData& all = instance.data();
    InstanceData data{.name = all.name,
                      .a = all.a,
                      .flows = {instance.b(index)},
                      .linear = all.linear,
                      .planted = all.planted,
                      .blocks = all.blocks,
                      .decimalsA = all.decimalsA,
                      .decimalsB = all.decimalsB,
                      .namesA = all.namesA,
                      .namesB = all.namesB,
                      .construction = all.construction,
                      .roles = all.roles,
                      .rounding = all.rounding,
                      .site = all.site,
                      .fixed = all.fixed};
    if (all.blocks && index > 0) {
        BlockStructure blocks = *all.blocks;
        blocks.componentCosts = blocks.laterComponentCosts.at(index - 1);
        data.blocks = std::make_shared<const BlockStructure>(std::move(blocks));
    }
    return Instance(std::move(data));
}

}  // namespace qap
