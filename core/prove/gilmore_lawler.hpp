#pragma once

#include "core/prove/subproblem.hpp"
#include "core/structure/gilmore_lawler_bound.hpp"

namespace qap {

/// The root of a tree with gilmoreLawlerBound() at every node. `instance` must outlive the tree.
std::unique_ptr<Subproblem> gilmoreLawlerRoot(const Instance& instance);

}  // namespace qap
