#include "ui/document/snapshot.hpp"

#include "core/model/objective.hpp"

namespace qap::ui {

SnapshotPtr makeSnapshot(InstancePtr instance, const std::optional<Solution>& given,
                         std::vector<std::string> remarks) {
    auto snapshot = std::make_shared<Snapshot>();
    snapshot->verdict = Verdict::initial(*instance, instance->planted() ? std::nullopt : given);
    snapshot->reference = snapshot->verdict.reference;
    const Permutation order =
        snapshot->reference ? snapshot->reference->permutation : identity(instance->size());
    if (snapshot->reference) {
        snapshot->reversedCost = instance->cost(reversed(order));
    }
    snapshot->measures = exactMeasures(*instance);
    snapshot->profile = valueProfile(*instance, order);
    snapshot->split = splitPlantedCost(*instance);
    for (int k = 1; k < instance->objectives(); ++k) {
        const auto single = std::make_shared<const Instance>(objectiveOf(*instance, k));
        snapshot->later.push_back(
            makeSnapshot(single,
                         given ? std::optional(Solution{given->permutation, single->cost(given->permutation)})
                               : std::nullopt,
                         remarks));
    }
    snapshot->remarks = std::move(remarks);
    snapshot->instance = std::move(instance);
    return snapshot;
}

}  // namespace qap::ui
