#pragma once

#include <stop_token>

#include "core/model/instance.hpp"

namespace qap {

/// The instance that a set hands out for a recipe. Some families plant nothing, and yet build their matrices
/// so that the order 1, 2, 3 and so on is nearly the best. Where that lies more than two standard deviations
/// below the mean cost, the indices of B are renamed, as the seed says. Null when stopped.
InstancePtr instanceForSet(const Recipe& recipe, const std::stop_token& stop = {});

/// Whether that order is so good.
bool favoursIdentity(const Instance& instance);

}  // namespace qap
