#pragma once

#include <functional>

#include "core/model/instance.hpp"

namespace qap {

/// Of the triples among up to 150 indices, the share in which one lies on the way between the others. It is 0
/// unless the cells are a metric: none negative, few zero, and no detour shorter than the direct way by more
/// than rounding to `unit` explains. Values of like size are a metric too, but nothing lies between them.
double betweenness(int size, double unit, const std::function<double(int, int)>& cell);

/// The distances are in the matrix that has some, and several times as much as the other.
Roles rolesByBetweenness(double a, double b);

/// What that test says of A and the first B.
Roles testRoles(const InstanceData& data);

}  // namespace qap
