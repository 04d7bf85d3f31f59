#pragma once

#include "core/experiment/plan.hpp"

namespace qap::test {

/// Two solvers on 50 instances of size 8, with ten moves for each run.
inline Plan tinyRuns(int total) {
    return {.instances = {{.recipe = Recipe{"uniform", {{"size", std::int64_t{8}}}}, .count = 50}},
            .solvers = {{"tabu", "tabu"}, {"descent", "descent"}},
            .runs = total / 100,
            .budget = {.moves = "10"}};
}

}  // namespace qap::test
