#include "core/generate/generator.hpp"

#include <limits>
#include <random>

#include "core/generate/families.hpp"
#include "core/generate/hybrid.hpp"
#include "core/util/find_named.hpp"

namespace qap {
namespace {

/// Families number their own streams from 0.
constexpr std::uint64_t renamingStream = std::numeric_limits<std::uint32_t>::max();

/// Gives index k of B the name newName[k], and keeps the cost of the planted solution.
void renameFlows(InstanceData& data, const Permutation& newName) {
    const Permutation oldName = inverse(newName);
    for (Matrix& flow : data.flows) {
        flow = permuted(flow, oldName);
    }
    if (data.linear) {
        const Matrix linear = *data.linear;
        for (int i = 0; i < linear.size(); ++i) {
            for (int k = 0; k < linear.size(); ++k) {
                (*data.linear)(i, newName[k]) = linear(i, k);
            }
        }
    }
    if (data.planted) {
        for (int& index : *data.planted) {
            index = newName[index];
        }
    }
}

}  // namespace

const std::vector<Generator>& generators() {
    static const std::vector<Generator> all = [] {
#define QAP_LIST_FAMILY(name) name##Generator(),
        std::vector<Generator> families{QAP_FAMILIES(QAP_LIST_FAMILY)};
#undef QAP_LIST_FAMILY
        families.push_back(hybridGenerator(families));
        return families;
    }();
    return all;
}

const Generator& findGenerator(const std::string& name) {
    return findNamed(generators(), name, "family");
}

Recipe presetRecipe(const std::string& family, const std::string& preset) {
    const Generator& generator = findGenerator(family);
    Recipe recipe{family,
                  preset.empty() ? ParameterValues{} : findNamed(generator.presets, preset, "preset").values};
    for (const Parameter& parameter : generator.parameters) {
        if (parameter.follows.empty() && !parameter.omitted) {
            recipe.values.try_emplace(parameter.name, parameter.initial);
        }
    }
    return recipe;
}

Recipe snapped(Recipe recipe) {
    const Parameters& parameters = findGenerator(recipe.family).parameters;
    for (const Parameter& parameter : parameters) {
        if (parameter.snap) {
            const ParameterValues values = resolve(parameters, recipe.values);
            recipe.values[parameter.name] =
                parameter.snap(values, valueOf<std::int64_t>(values, parameter.name));
        }
    }
    return recipe;
}

std::uint64_t secretSeed() {
    std::random_device device;
    return std::uniform_int_distribution<std::uint64_t>(std::uint64_t{1} << 48,
                                                        std::numeric_limits<std::int64_t>::max())(device);
}

Generated generate(const Recipe& recipe, const std::stop_token& stop, const ShareDone& progress) {
    const Generator& generator = findGenerator(recipe.family);
    const ShareDone report = progress ? progress : [](double) {};
    Generated result;
    std::optional<InstanceData> data = generator.build(resolve(generator.parameters, recipe.values),
                                                       recipe.seed, result.warnings, stop, report);
    if (!data || stop.stop_requested()) {
        return result;
    }
    const int size = data->a.size();
    if (recipe.rename && data->planted) {
        Random random(deriveSeed(recipe.seed, renamingStream));
        renameFlows(*data, randomPermutation(size, random));
    }
    data->name = generator.instancePrefix + std::to_string(size);
    data->recipe = recipe;
    data->roles = {Roles::Side::A, Roles::Source::Generator};
    result.instance = std::make_shared<const Instance>(std::move(*data));
    report(1);
    return result;
}

}  // namespace qap
