#include "core/generate/design_names.hpp"

#include <algorithm>

#include "core/generate/generator.hpp"

namespace qap {
namespace {

using NameParts = std::vector<std::string>;
using ParameterList = std::vector<const Parameter*>;

constexpr std::size_t mostNameParts = 3;

/// A recipe as a preset with some values changed.
struct Variation {
    const Generator* generator = nullptr;
    const Preset* preset = nullptr;
    ParameterValues values;
    ParameterList changed;
};

/// A follower is left out where it only repeats its leader, and so is whatever has no effect.
ParameterList differingBetween(const Parameters& parameters, const ParameterValues& one,
                               const ParameterValues& other) {
    ParameterList differing;
    for (const Parameter& each : parameters) {
        const auto follows = [&](const ParameterValues& values) {
            return !each.follows.empty() && values.at(each.name) == values.at(each.follows);
        };
        if (one.at(each.name) != other.at(each.name) && !(follows(one) && follows(other)) &&
            (!each.applies || each.applies(one))) {
            differing.push_back(&each);
        }
    }
    return differing;
}

Variation variationOf(const Recipe& recipe) {
    const Generator& generator = findGenerator(recipe.family);
    Variation nearest{
        .generator = &generator, .values = resolve(generator.parameters, recipe.values), .changed = {}};
    for (const Preset& preset : generator.presets) {
        ParameterList changed = differingBetween(generator.parameters, nearest.values,
                                                 resolve(generator.parameters, preset.values));
        std::erase_if(changed, [](const Parameter* each) { return each->name == "size"; });
        if (nearest.preset == nullptr || changed.size() < nearest.changed.size()) {
            nearest.preset = &preset;
            nearest.changed = changed;
        }
    }
    return nearest;
}

std::string namePartOf(const Parameter& parameter, const ParameterValue& value) {
    if (const bool* on = std::get_if<bool>(&value)) {
        return parameter.name + (*on ? " on" : " off");
    }
    const std::string name = parameter.symbol.empty()    ? parameter.name
                             : parameter.follows.empty() ? parameter.symbol
                                                         : parameter.symbol + " in B";
    return parameter.hidden ? "own " + parameter.name : name + " " + formatValue(value);
}

std::string joinedName(const NameParts& parts) {
    std::string name;
    for (std::size_t k = 0; k < std::min(parts.size(), mostNameParts); ++k) {
        name.append(k > 0 ? ", " : "").append(parts[k]);
    }
    return parts.size() > mostNameParts ? name + " and more" : name;
}

/// The parameters in which designs of one preset differ, or, if those are many, the ones that this one
/// changed.
ParameterList tellingParameters(const Variation& own, const std::vector<const Variation*>& peers) {
    ParameterList telling;
    for (const Variation* peer : peers) {
        const ParameterList differing = differingBetween(own.generator->parameters, own.values, peer->values);
        telling.insert(telling.end(), differing.begin(), differing.end());
    }
    std::sort(telling.begin(), telling.end());
    telling.erase(std::unique(telling.begin(), telling.end()), telling.end());
    if (telling.size() >= mostNameParts) {
        std::erase_if(telling,
                      [&](const Parameter* each) { return std::ranges::count(own.changed, each) == 0; });
    }
    return peers.empty() ? own.changed : telling;
}

NameParts partsAmong(std::size_t index, const std::vector<NamedDesign>& designs,
                     const std::vector<Variation>& all) {
    const Variation& own = all[index];
    const std::optional<Recipe>& recipe = designs[index].recipe;
    if (!recipe) {
        return {};
    }
    std::vector<const Variation*> peers;
    bool otherFamily = false;
    bool otherPreset = false;
    bool otherSeed = false;
    bool otherSize = false;
    for (std::size_t k = 0; k < all.size(); ++k) {
        otherFamily = otherFamily || all[k].generator != own.generator;
        otherPreset = otherPreset || (all[k].generator == own.generator && all[k].preset != own.preset);
        otherSize = otherSize ||
                    (all[k].generator == own.generator && all[k].values.at("size") != own.values.at("size"));
        if (k != index && all[k].preset == own.preset) {
            peers.push_back(&all[k]);
            otherSeed = otherSeed || designs[k].recipe.value_or(*recipe).seed != recipe->seed;
        }
    }
    NameParts parts;
    if (otherFamily) {
        parts.push_back(designs[index].name);
    }
    ParameterList telling = tellingParameters(own, peers);
    std::erase_if(telling, [&](const Parameter* each) { return each->name == "size"; });
    if (otherSize && !otherFamily) {  // Else its name has it.
        parts.push_back("N " + formatValue(own.values.at("size")));
    }
    // The first preset goes without saying, unless nothing else is said.
    if (own.preset == own.generator->presets.data()
            ? otherPreset && parts.empty() && telling.empty() && !otherSeed
            : otherPreset || peers.empty()) {
        parts.push_back(labelOf(*own.preset));
    }
    for (const Parameter* parameter : telling) {
        parts.push_back(namePartOf(*parameter, own.values.at(parameter->name)));
    }
    if (otherSeed) {
        // A name may be projected or printed, so it gives no secret away.
        parts.push_back(isGuessable(recipe->seed) ? "seed " + std::to_string(recipe->seed) : "secret seed");
    }
    return parts;
}

}  // namespace

std::string fullNameOf(const NamedDesign& design) {
    NameParts parts = partsAmong(0, {design}, {design.recipe ? variationOf(*design.recipe) : Variation()});
    parts.insert(parts.begin(), design.name);
    return joinedName(parts);
}

std::vector<std::string> distinguishingNames(const std::vector<NamedDesign>& designs) {
    std::vector<Variation> all(designs.size());
    std::ranges::transform(designs, all.begin(), [](const NamedDesign& each) {
        return each.recipe ? variationOf(*each.recipe) : Variation();
    });
    std::vector<std::string> names;
    for (std::size_t k = 0; k < designs.size(); ++k) {
        const NameParts parts = partsAmong(k, designs, all);
        const std::string stem = parts.empty() ? designs[k].name : joinedName(parts);
        std::string name = stem;
        for (int number = 2; std::ranges::count(names, name) > 0; ++number) {
            name = stem + " (" + std::to_string(number) + ")";
        }
        names.push_back(name);
    }
    return names;
}

}  // namespace qap
