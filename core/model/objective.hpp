#pragma once

#include "core/model/instance.hpp"

namespace qap {

/// The single-objective instance that objective `index`, from 0, makes. It keeps the planted solution and
/// the blocks, but not the recipe, which makes more. Throws InputError if there is no such objective.
Instance objectiveOf(const Instance& instance, int index);

}  // namespace qap
