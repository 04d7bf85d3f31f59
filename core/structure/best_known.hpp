#pragma once

#include "core/model/instance.hpp"

namespace qap {

struct KnownInstance {
    std::string name;
    Cost cost = 0;        ///< The best published.
    bool proved = false;  ///< It is reported as optimal. That is a claim, and no proof of ours.
};

/// A QAPLIB, Drezner, Taillard-e or Palubeckis instance, recognised by its matrices in either order and never
/// by its name.
std::optional<KnownInstance> recognise(const Instance& instance);
std::optional<Cost> bestKnownCost(const Instance& instance);

}  // namespace qap
