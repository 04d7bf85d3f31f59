#pragma once

#include <stop_token>

#include "core/model/instance.hpp"

namespace qap {

/// How two objectives, counted from 0, go together (Drugan 2014). An empty measure is undefined.
struct ObjectivePair {
    int first = 0;
    int second = 0;
    /// 100 × the root of the flows' covariance over the root of their means' product; needs both positive.
    std::optional<double> dominance = {};
    std::optional<double> correlation = {};  ///< Of the costs, exactly, over all N! solutions.
};

/// Every pair, in O(N²) each; those that are done, if stopped.
std::vector<ObjectivePair> objectivePairs(const Instance& instance, const std::stop_token& stop = {});

/// How far p lies below p read from its end, in per cent of the latter's cost.
std::optional<double> reversedGap(const Instance& instance, const Permutation& p, int objective = 0);

}  // namespace qap
