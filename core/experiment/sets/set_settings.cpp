#include "core/experiment/sets/set_settings.hpp"

#include <algorithm>

#include "core/experiment/facets.hpp"
#include "core/experiment/results_folder.hpp"
#include "core/experiment/subjects.hpp"
#include "core/generate/generator.hpp"
#include "core/io/recipe_format.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

constexpr int mostMembers = 10'000;

/// a to z, then aa.
std::string letterOf(std::size_t number) {
    return (number < 26 ? "" : letterOf(number / 26 - 1)) + static_cast<char>('a' + number % 26);
}

/// Without the seed that the name of a generated file may have.
std::string publicStem(std::string name) {
    const std::size_t mark = name.rfind("-s");
    if (mark != std::string::npos && mark > 0 && mark + 2 < name.size() &&
        name.find_first_not_of("0123456789", mark + 2) == std::string::npos) {
        name.erase(mark);
    }
    return name == "set" ? "set-01" : fileNameFor(name);  // The key has a set.json of its own.
}

void requireValidSize(const Recipe& recipe) {
    if (const auto size = recipe.values.find("size"); size != recipe.values.end()) {
        if (const ParameterValue nearest = snapped(recipe).values.at("size"); nearest != size->second) {
            throw InputError("this design has no N = " + formatValue(size->second) +
                             "; the nearest size is " + formatValue(nearest));
        }
    }
}

void nameSettings(std::vector<SetSetting>& settings) {
    Experiment generated;
    for (const SetSetting& setting : settings) {
        generated.instances.insert(generated.instances.end(), setting.subject.recipe ? 1 : 0,
                                   setting.subject);
    }
    const std::vector<Facet> facets = facetsOf(generated);
    std::vector<std::string> designs;
    std::size_t place = 0;
    for (SetSetting& setting : settings) {
        const std::optional<Recipe>& recipe = setting.subject.recipe;
        if (!recipe) {
            setting.stem = publicStem(setting.subject.name);
            setting.design = setting.label = "From the file " + setting.stem;
            continue;
        }
        const Generator& generator = findGenerator(recipe->family);
        const std::string apart = facets.size() > 1 ? facets[1].values[place++] : generator.label;
        setting.stem = generator.instancePrefix;
        setting.design = apart.starts_with(generator.label) ? apart : generator.label + ", " + apart;
        setting.label =
            setting.design +
            (recipe->values.contains("size") ? ", N " + formatValue(recipe->values.at("size")) : "");
        designs.insert(designs.end(), std::ranges::count(designs, apart) == 0 ? 1 : 0, apart);
        setting.letter =
            facets.size() > 1 ? letterOf(std::ranges::find(designs, apart) - designs.begin()) : "";
    }
}

}  // namespace

std::vector<SetSetting> settingsOfSet(const SetPlan& plan) {
    std::vector<SetSetting> settings;
    int total = 0;
    for (std::size_t k = 0; k < plan.entries.size(); ++k) {
        InstanceSource source = plan.entries[k].source;
        const int count = source.recipe ? std::exchange(source.count, 1) : 1;
        try {
            for (Subject& subject : subjectsOf(source, plan.folder)) {
                if (subject.recipe) {
                    subject.recipe->rename = true;
                    requireValidSize(*subject.recipe);
                    // One seed gives every design of a size the same planted solution, which students would
                    // share.
                    subject.recipe->seed = plan.exercise && !settings.empty()
                                               ? hashOf(formatRecipe(*subject.recipe) + std::to_string(k))
                                               : subject.recipe->seed;
                }
                if ((total += count) > mostMembers) {
                    throw InputError("a set has at most " + std::to_string(mostMembers) + " instances");
                }
                settings.push_back({subject, count, plan.entries[k].secret});
            }
        } catch (const InputError& error) {
            throw InputError(
                (plan.file.empty() ? "" : "\"instances\", entry " + std::to_string(k + 1) + ": ") +
                    error.what(),
                plan.file);
        }
    }
    if (total < 1) {
        throw InputError("the plan has no \"instances\"", plan.file);
    }
    nameSettings(settings);
    return settings;
}

}  // namespace qap
