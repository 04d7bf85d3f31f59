#pragma once

#include "core/generate/composite/component.hpp"
#include "core/generate/generator.hpp"

namespace qap {

/// The composite QAP of Drugan (2015), Algorithms 1 to 3: small solved QAPs along the diagonal, and an
/// outside region that pairs high values with low ones. docs/generator.md lists where we depart from the
/// text.
Generator compositeGenerator();

/// The component that a composite recipe adds at this place, from 0, for its first objective.
std::shared_ptr<const Component> componentOf(const Recipe& recipe, int index);

}  // namespace qap
