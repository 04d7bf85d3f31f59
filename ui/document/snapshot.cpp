#include "ui/document/snapshot.hpp"

namespace qap::ui {

SnapshotPtr makeSnapshot(InstancePtr instance, std::optional<Solution> given,
                         std::vector<std::string> remarks) {
    auto snapshot = std::make_shared<Snapshot>();
    if (const auto& planted = instance->planted()) {
        snapshot->reference = Solution{*planted, instance->cost(*planted)};
    } else {
        snapshot->reference = std::move(given);
    }
    const Permutation order =
        snapshot->reference ? snapshot->reference->permutation : identity(instance->size());
    if (snapshot->reference) {
        snapshot->reversedCost = instance->cost(reversed(order));
    }
    snapshot->measures = exactMeasures(*instance);
    snapshot->profile = valueProfile(*instance, order);
    snapshot->split = splitPlantedCost(*instance);
    snapshot->remarks = std::move(remarks);
    snapshot->instance = std::move(instance);
    return snapshot;
}

}  // namespace qap::ui
