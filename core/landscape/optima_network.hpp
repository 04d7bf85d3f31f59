#pragma once

#include <functional>
#include <stop_token>

#include "core/model/instance.hpp"

namespace qap {

struct NetworkOptions {
    std::uint64_t seed =
        1;  ///< Chain k begins with the descent of start k of an OptimaSample with this seed.
    int chains = 24;
    int patience = 100;  ///< A chain ends after this many kicks in a row without a lower cost.
    int kick = 0;        ///< Random swaps; 0 for N / 5, and at least 2.
};

/// A monotonic local optima network (Ochoa and Veerapen 2018), sampled by chains of kicks and descents that
/// move on only to an optimum that costs no more.
struct OptimaNetwork {
    struct Node {
        Solution solution;
        int visits = 0;  ///< The descents that ended here while a chain stood here or moved here.
        /// The cheapest optimum that the edges lead to from here gives the funnel. Funnels are numbered from
        /// 0 by that cost; floors of equal cost that an edge joins are one.
        int funnel = 0;
    };
    struct Edge {
        int chain = 0;
        int from = 0;
        int to = 0;
    };

    std::vector<Node> nodes;
    std::vector<Edge> edges;
    std::vector<int> chainStarts;  ///< The first node of each chain.
    int funnels = 0;
    int kick = 0;
    int decimals = 0;  ///< Of the costs.
};

/// `progress` gets the share of the chains that are done. When stopped, returns the network so far.
OptimaNetwork sampleNetwork(const Instance& instance, const NetworkOptions& options,
                            const std::stop_token& stop = {},
                            const std::function<void(double)>& progress = {});

/// CSV with the columns run, fit1, node1, fit2, node2; runs and nodes are numbered from 1.
std::string edgeList(const OptimaNetwork& network);

}  // namespace qap
