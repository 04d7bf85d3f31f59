#pragma once

#include <functional>

#include "core/prove/subproblem.hpp"

namespace qap {

struct TreeState {
    Solution best;
    /// Valid at any moment; it equals the best cost once the tree is exhausted. Empty before the root's
    /// bound.
    std::optional<Cost> lowerBound = {};
    std::int64_t nodes = 0;
};

struct TreeOptions {
    int threads = 0;  ///< 0 for all cores.
    std::optional<std::int64_t> nodes = {};
    std::optional<Cost> target = {};  ///< Stop at a solution this cheap.
};

/// Called on the caller's thread, about 30 times a second.
using TreeObserver = std::function<void(const TreeState&)>;

/// Depth-first branch and bound from `root`, whose threads steal work from each other. It branches on the
/// row or column whose children leave the least of the gap open, in sum, after their reduced costs.
TreeState branchAndBound(const Instance& instance, std::unique_ptr<Subproblem> root,
                         const Solution& incumbent, const TreeOptions& options,
                         const std::stop_token& stop = {}, const TreeObserver& observer = {});

/// Knuth's (1975) estimate of the sum of size()² over the nodes of that tree, from random ways down it. It is
/// more often too low than too high.
double estimateTree(std::unique_ptr<Subproblem> root, Cost cutoff, int dives,
                    const std::stop_token& stop = {});

}  // namespace qap
