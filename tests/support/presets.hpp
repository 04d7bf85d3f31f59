#pragma once

#include "core/generate/generator.hpp"

namespace qap::test {

/// An instance of a preset, at the nearest size that it allows.
inline InstancePtr presetInstance(const std::string& family, const std::string& preset, std::int64_t size,
                                  std::uint64_t seed = 1, const ParameterValues& changes = {}) {
    Recipe recipe = presetRecipe(family, preset);
    recipe.values["size"] = size;
    recipe.seed = seed;
    for (const auto& [name, value] : changes) {
        recipe.values[name] = value;
    }
    return generate(snapped(recipe)).instance;
}

inline Cost plantedCost(const Instance& instance) {
    return instance.cost(instance.planted().value_or(Permutation()));
}

}  // namespace qap::test
