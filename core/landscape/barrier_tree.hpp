#pragma once

#include <functional>
#include <stop_token>

#include "core/model/instance.hpp"

namespace qap {

constexpr int largestBarrierTree = 9;

/// The barrier tree (Flamm, Hofacker, Stadler and Wolfinger 2002), or disconnectivity graph, under swaps. As
/// the landscape is flooded, each valley runs into a deeper one at some level.
struct BarrierTree {
    /// Its floor is a plateau without a way down: solutions of one cost, joined by swaps, none of which has a
    /// cheaper neighbour. Mostly that is one solution.
    struct Valley {
        int rank = 0;  ///< The first solution of its floor, by rankOf().
        Cost cost = 0;
        int floor = 1;    ///< The solutions of its floor.
        int parent = -1;  ///< The valley that it runs into, which comes earlier; -1 for the first.
        Cost saddle = 0;  ///< The level at which it does so. That of the first is its own cost.

        Cost barrier() const { return saddle - cost; }
    };

    int size = 0;
    std::vector<Valley> valleys = {};  ///< By rising cost, then by rank.
    /// By rank: the first valley that the solution can reach without ever costing more than it does.
    std::vector<int> valleyOf = {};

    /// The least that the dearest solution on a way between two valleys can cost.
    Cost saddleBetween(int one, int other) const;
    /// The largest barrier of a valley that is dearer than the optimum (Hajek 1988); 0 without one.
    Cost depth() const;
};

/// Exact. Nothing when stopped. Throws InputError above largestBarrierTree.
std::optional<BarrierTree> barrierTreeOf(const Instance& instance, const std::stop_token& stop = {},
                                         const std::function<void(double)>& progress = {});

/// CSV with the columns valley, cost, floor, parent, saddle, barrier and permutation, all numbered from 1.
std::string valleyList(const BarrierTree& tree, int decimals);

}  // namespace qap
