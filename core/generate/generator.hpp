#pragma once

#include <functional>
#include <stop_token>

#include "core/model/instance.hpp"

namespace qap {

struct Parts;

struct Preset {
    std::string name;
    std::string help;
    ParameterValues values;  ///< Laid over the parameters' defaults.
    std::string label = {};  ///< For people, where the name would not tell them much.
};

inline const std::string& labelOf(const Preset& preset) {
    return preset.label.empty() ? preset.name : preset.label;
}

struct Generated {
    InstancePtr instance;               ///< Null if the work was stopped.
    std::vector<std::string> warnings;  ///< About settings that are allowed but unwise.
};

/// Receives the share of the work that is done, from 0 to 1.
using ShareDone = std::function<void(double)>;

/// A family of instances.
struct Generator {
    std::string name;
    std::string label;
    std::string instancePrefix;  ///< An instance is named by this and its size: "cqap80".
    std::string help;
    Parameters parameters = {};
    std::vector<Preset> presets = {};  ///< The first equals the parameters' defaults.
    /// Takes resolved values, and returns the instance in planted order without name or recipe.
    std::function<std::optional<InstanceData>(const ParameterValues& values, std::uint64_t seed,
                                              std::vector<std::string>& warnings, const std::stop_token& stop,
                                              const ShareDone& progress)>
        build = {};
    std::shared_ptr<const Parts> parts = {};  ///< If it is made of parts, which hybrids can then use.
};

const std::vector<Generator>& generators();
/// Throws InputError, listing the families, for an unknown name.
const Generator& findGenerator(const std::string& name);

/// A preset's recipe (the first preset's if `preset` is empty), with every value but the linked followers and
/// the omitted ones.
Recipe presetRecipe(const std::string& family, const std::string& preset = {});

/// The recipe with each restricted integer, such as a size, moved to the nearest value that the others allow.
Recipe snapped(Recipe recipe);

/// Whether a script could try all seeds up to this one. The seed alone fixes the renaming, so whoever guesses
/// it has the planted solution.
constexpr bool isGuessable(std::uint64_t seed) {
    return seed < std::uint64_t{1} << 48;
}

/// One that is not, from the system's source of randomness.
std::uint64_t secretSeed();

/// Builds the instance and, if the recipe says so and a solution is planted, renames B at random.
/// Throws InputError::inParameter, naming the nearest valid values. May be called from any thread.
Generated generate(const Recipe& recipe, const std::stop_token& stop = {}, const ShareDone& progress = {});

}  // namespace qap
