#pragma once

#include "core/experiment/experiment.hpp"

/// What sets the instances of an experiment apart.
namespace qap {

/// One respect in which they may differ.
struct Facet {
    std::string key;                                  ///< "size", "design", or a parameter's name.
    std::string label;                                ///< "N", "Design", or such as "α".
    std::vector<std::string> values = {};             ///< For each instance; empty where it has none.
    std::vector<std::optional<double>> numbers = {};  ///< The same, where it is a number.
};

/// The size; then, if they differ, the design, which is all but size and seed, and each parameter.
std::vector<Facet> facetsOf(const Experiment& experiment);

struct InstanceGroup {
    std::string label;  ///< "N 40".
    std::optional<double> number = {};
    std::vector<int> instances = {};
};

/// By rising number, or else in the order of the plan.
std::vector<InstanceGroup> groupsOf(const Facet& facet);

/// Where stored names differ only by a count, as in "cqap40-s1~2", names the instances by what sets them
/// apart.
/// Names get printed, so it also takes a secret seed out of them.
void nameApart(Experiment& experiment);

/// A short name for each entry of a plan: what sets it apart from the others, and what it varies.
std::vector<std::string> entryNames(const std::vector<InstanceSource>& entries);

}  // namespace qap
