#pragma once

#include <QString>

#include "core/model/decimal.hpp"
#include "core/prove/verdict.hpp"
#include "core/structure/exact_measures.hpp"
#include "core/structure/value_profile.hpp"

namespace qap::ui {

/// A hash of an instance's numbers, its rounding and its fixed assignments. Instances with the same one share
/// their results.
using Fingerprint = std::uint64_t;

/// An instance with the statistics that the window shows of it, computed once on a worker.
struct Snapshot {
    InstancePtr instance;
    Fingerprint fingerprint = 0;
    std::optional<Solution> reference;
    std::optional<Solution> given;      ///< What came with an instance that has nothing planted. It is no
                                        ///< reference if it breaks a fixed assignment.
    std::optional<Solution> inherited;  ///< The best found before a cell was edited, at its new cost.
    Verdict verdict;                    ///< Before any check.
    ExactMeasures measures;
    ValueProfile profile;  ///< Under the reference, else in the order of the file.
    std::optional<CostSplit> split;
    std::optional<Cost> reversedCost;
    std::vector<bool> symmetric;  ///< Whether A is, then each flow matrix.
    std::vector<std::string> remarks;
    /// The rest is about the first objective. These are of the others, each as an instance of its own.
    std::vector<std::shared_ptr<const Snapshot>> later;

    const Snapshot& objective(int index) const { return index == 0 ? *this : *later.at(index - 1); }
    /// A cost in the instance's own units.
    Decimal cost(Cost units) const { return {units, instance->costDecimals()}; }
    double real(double units) const { return units * unitOf(instance->costDecimals()); }
};

using SnapshotPtr = std::shared_ptr<const Snapshot>;

/// Whether it has labels, as people's own data has. Its given solution is then today's layout.
bool hasNames(const Instance& instance);

/// The status of the best solution itself, where that of the instance is about its reference.
std::string statusOfBest(const Verdict& verdict);

/// The name of the status, and whether the literature has a proof that we have not.
QString shortStatusOf(const Verdict& verdict);

/// `inherited` has a permutation, or an empty one, for each of the first objectives.
SnapshotPtr makeSnapshot(InstancePtr instance, const std::optional<Solution>& given,
                         std::vector<std::string> remarks, std::span<const Permutation> inherited = {});

}  // namespace qap::ui
