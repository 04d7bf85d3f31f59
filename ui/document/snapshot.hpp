#pragma once

#include "core/model/decimal.hpp"
#include "core/prove/verdict.hpp"
#include "core/structure/exact_measures.hpp"
#include "core/structure/value_profile.hpp"

namespace qap::ui {

/// An instance with the statistics that the window shows of it, computed once on a worker.
struct Snapshot {
    InstancePtr instance;
    std::optional<Solution> reference;
    Verdict verdict;  ///< Before any check.
    ExactMeasures measures;
    ValueProfile profile;  ///< Under the reference, else in the order of the file.
    std::optional<CostSplit> split;
    std::optional<Cost> reversedCost;
    std::vector<std::string> remarks;
    /// The rest is about the first objective. These are of the others, each as an instance of its own.
    std::vector<std::shared_ptr<const Snapshot>> later;

    /// A cost in the instance's own units.
    Decimal cost(Cost units) const { return {units, instance->costDecimals()}; }
    double real(double units) const { return units * unitOf(instance->costDecimals()); }
};

using SnapshotPtr = std::shared_ptr<const Snapshot>;

SnapshotPtr makeSnapshot(InstancePtr instance, const std::optional<Solution>& given,
                         std::vector<std::string> remarks);

}  // namespace qap::ui
