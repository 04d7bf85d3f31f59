#pragma once

#include "core/model/instance.hpp"

namespace qap {

/// The best published cost of a QAPLIB, Drezner or Palubeckis instance, which is recognised by its
/// matrices in either order and never by its name.
std::optional<Cost> bestKnownCost(const Instance& instance);

}  // namespace qap
