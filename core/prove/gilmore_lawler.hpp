#pragma once

#include "core/prove/subproblem.hpp"

namespace qap {

/// The bound of Gilmore (1962) and Lawler (1963), exact in integers, for any instance. O(N³).
/// Nothing when stopped.
std::optional<Cost> gilmoreLawlerBound(const Instance& instance, const std::stop_token& stop = {});

/// The root of a tree with that bound at every node. `instance` must outlive the tree.
std::unique_ptr<Subproblem> gilmoreLawlerRoot(const Instance& instance);

}  // namespace qap
