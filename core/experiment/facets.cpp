#include "core/experiment/facets.hpp"

#include <algorithm>
#include <set>

#include "core/generate/design_names.hpp"
#include "core/generate/generator.hpp"

namespace qap {
namespace {

constexpr std::size_t mostComparedDesigns = 40;  ///< Naming compares each with all others.

/// The instances without their sizes and seeds.
struct Designs {
    std::vector<NamedDesign> distinct;
    std::vector<std::size_t> ofInstance;
};

NamedDesign designOf(const std::optional<Recipe>& recipe, const std::string& folder) {
    if (!recipe) {
        return {folder};
    }
    Recipe plain{recipe->family, recipe->values};
    plain.values.erase("size");
    return {findGenerator(recipe->family).label, plain};
}

Designs designsOf(const Experiment& experiment) {
    Designs designs;
    std::map<std::string, std::size_t> places;
    for (const Subject& subject : experiment.instances) {
        const NamedDesign design =
            designOf(subject.recipe ? subject.recipe : subject.origin, subject.source());
        std::string key = design.name;
        for (const auto& [name, value] : design.recipe ? design.recipe->values : ParameterValues()) {
            key.append("\n").append(name).append("=").append(formatValue(value));
        }
        const auto [place, fresh] = places.try_emplace(key, designs.distinct.size());
        designs.distinct.insert(designs.distinct.end(), fresh ? 1 : 0, design);
        designs.ofInstance.push_back(place->second);
    }
    return designs;
}

std::optional<double> numberInValue(const ParameterValue& value) {
    if (const auto* whole = std::get_if<std::int64_t>(&value)) {
        return static_cast<double>(*whole);
    }
    return std::holds_alternative<double>(value) ? std::optional(std::get<double>(value)) : std::nullopt;
}

/// With a value for each design. Left out is what has no effect, or only follows another parameter.
std::vector<Facet> differingParameters(const std::vector<NamedDesign>& designs) {
    std::vector<Facet> facets;
    std::set<std::string> ownValue;
    for (std::size_t k = 0; k < designs.size(); ++k) {
        const std::optional<Recipe>& recipe = designs[k].recipe;
        if (!recipe) {
            continue;
        }
        const Parameters& parameters = findGenerator(recipe->family).parameters;
        const ParameterValues values = resolve(parameters, recipe->values);
        for (const Parameter& each : parameters) {
            if (each.hidden || each.name == "size" || (each.applies && !each.applies(values))) {
                continue;
            }
            auto facet = std::ranges::find(facets, each.name, &Facet::key);
            if (facet == facets.end()) {
                facet = facets.insert(
                    facet, {.key = each.name,
                            .label = each.symbol.empty() || !each.follows.empty() ? each.name : each.symbol,
                            .values = std::vector<std::string>(designs.size()),
                            .numbers = std::vector<std::optional<double>>(designs.size())});
            }
            facet->values[k] = formatValue(values.at(each.name));
            facet->numbers[k] = numberInValue(values.at(each.name));
            if (each.follows.empty() || values.at(each.follows) != values.at(each.name)) {
                ownValue.insert(each.name);
            }
        }
    }
    std::erase_if(facets, [&](const Facet& facet) {
        std::set<std::string> seen(facet.values.begin(), facet.values.end());
        seen.erase("");
        return seen.size() < 2 || !ownValue.contains(facet.key);
    });
    return facets;
}

/// Those of them that each tell more apart than the ones before.
std::vector<Facet> tellingFacets(std::vector<Facet> facets) {
    std::vector<std::string> joined(facets.empty() ? 0 : facets[0].values.size());
    std::size_t classes = 1;
    std::vector<Facet> telling;
    for (Facet& facet : facets) {
        for (std::size_t k = 0; k < joined.size(); ++k) {
            joined[k].append("\n").append(facet.values[k]);
        }
        if (const std::size_t now = std::set(joined.begin(), joined.end()).size();
            std::exchange(classes, now) < now) {
            telling.push_back(std::move(facet));
        }
    }
    return telling;
}

std::vector<std::string> namesOfDesigns(const std::vector<NamedDesign>& designs,
                                        const std::vector<Facet>& parameters) {
    std::vector<std::string> names =
        designs.size() <= mostComparedDesigns ? distinguishingNames(designs) : std::vector<std::string>();
    // Many designs, or ones that those names only count, are told apart by their values.
    if (names.empty() ||
        std::ranges::any_of(names, [](const std::string& name) { return name.ends_with(" (2)"); })) {
        const std::vector<Facet> telling = tellingFacets(parameters);
        names.resize(designs.size());
        for (std::size_t k = 0; k < designs.size(); ++k) {
            std::string name;
            for (const Facet& facet : telling) {
                name += facet.values[k].empty() ? "" : ", " + facet.label + " " + facet.values[k];
            }
            names[k] = !name.empty() ? name.substr(2) : names[k].empty() ? designs[k].name : names[k];
        }
    }
    return names;
}

Facet spreadOver(const Facet& ofDesigns, const Designs& designs) {
    Facet facet{ofDesigns.key, ofDesigns.label};
    for (const std::size_t design : designs.ofInstance) {
        facet.values.push_back(ofDesigns.values[design]);
        facet.numbers.push_back(ofDesigns.numbers.empty() ? std::nullopt : ofDesigns.numbers[design]);
    }
    return facet;
}

}  // namespace

std::vector<Facet> facetsOf(const Experiment& experiment) {
    std::vector<Facet> facets{{"size", "N"}};
    for (const Subject& subject : experiment.instances) {
        facets[0].values.push_back(std::to_string(subject.size));
        facets[0].numbers.emplace_back(subject.size);
    }
    const Designs designs = designsOf(experiment);
    if (designs.distinct.size() > 1) {
        const std::vector<Facet> parameters = differingParameters(designs.distinct);
        facets.push_back(
            spreadOver({"design", "Design", namesOfDesigns(designs.distinct, parameters)}, designs));
        for (const Facet& parameter : parameters) {
            facets.push_back(spreadOver(parameter, designs));
        }
    }
    return facets;
}

std::vector<InstanceGroup> groupsOf(const Facet& facet) {
    std::vector<InstanceGroup> groups;
    std::map<std::string, std::size_t> places;
    for (int k = 0; k < std::ssize(facet.values); ++k) {
        const std::string& value = facet.values[k];
        const auto [place, fresh] = places.try_emplace(value, groups.size());
        if (fresh) {
            groups.push_back({value.empty()           ? "no " + facet.label
                              : facet.key == "design" ? value
                                                      : facet.label + " " + value,
                              facet.numbers[k]});
        }
        groups[place->second].instances.push_back(k);
    }
    std::ranges::stable_sort(
        groups, {}, [](const InstanceGroup& group) { return std::pair(!group.number, group.number); });
    return groups;
}

void nameApart(Experiment& experiment) {
    std::map<std::string, int> uses;
    const auto stemOf = [](const Subject& subject) {
        const std::size_t mark = subject.name.rfind('~');
        const bool counted = mark != std::string::npos &&
                             subject.name.find_first_not_of("0123456789", mark + 1) == std::string::npos;
        return counted ? subject.name.substr(0, mark) : subject.name;
    };
    for (const Subject& subject : experiment.instances) {
        ++uses[stemOf(subject)];
    }
    const auto isSecret = [](const Subject& subject) {
        return subject.recipe && !isGuessable(subject.recipe->seed);
    };
    const bool clash = uses.size() < experiment.instances.size();
    if (!clash && std::ranges::none_of(experiment.instances, isSecret)) {
        return;
    }
    int secrets = 0;
    const Designs designs = designsOf(experiment);
    const std::vector<Facet> telling =
        clash ? tellingFacets(differingParameters(designs.distinct)) : std::vector<Facet>();
    std::set<std::string> taken;
    for (std::size_t k = 0; k < experiment.instances.size(); ++k) {
        Subject& subject = experiment.instances[k];
        std::string name = stemOf(subject);
        if (!subject.recipe && uses[name] > 1) {
            name.insert(0, subject.source() + "-");
        }
        for (const Facet& facet : telling) {
            const std::string& value = facet.values[designs.ofInstance[k]];
            const std::string part = "-" + facet.key + value;
            if (subject.recipe && !value.empty() && name.find(part + "-") == std::string::npos) {
                name.insert(std::min(name.rfind("-s"), name.size()), part);
            }
        }
        if (isSecret(subject)) {
            name = name.substr(0, name.rfind("-s")) + "-secret" + std::to_string(++secrets);
        }
        subject.storedName = std::exchange(subject.name, name);
        for (int count = 2; !taken.insert(subject.name).second; ++count) {
            subject.name = name + "~" + std::to_string(count);
        }
    }
}

std::vector<std::string> entryNames(const std::vector<InstanceSource>& entries) {
    std::vector<NamedDesign> designs;
    for (const InstanceSource& entry : entries) {
        NamedDesign& design = designs.emplace_back(designOf(entry.recipe, {}));
        for (std::size_t k = 0; design.recipe && k < entry.vary.size(); ++k) {
            design.recipe->values.erase(entry.vary[k].first);
        }
    }
    const std::vector<Facet> telling = tellingFacets(differingParameters(designs));
    std::vector<std::string> names;
    for (std::size_t k = 0; k < entries.size(); ++k) {
        const InstanceSource& entry = entries[k];
        if (!entry.recipe) {
            const std::string name =
                (std::filesystem::path(entry.path) / "x").lexically_normal().parent_path().filename();
            names.push_back(entry.names.empty() ? name
                                                : std::to_string(entry.names.size()) + " files of " + name);
            continue;
        }
        const auto varies = [&](const std::string& key) {
            return std::ranges::any_of(entry.vary, [&](const auto& axis) { return axis.first == key; });
        };
        std::string name;
        for (const Facet& facet : telling) {
            name += facet.values[k].empty() || varies(facet.key) ? ""
                                                                 : facet.label + " " + facet.values[k] + ", ";
        }
        name += name.empty() ? fullNameOf(designs[k]) : designs[k].name;
        if (!varies("size") && entry.recipe->values.contains("size")) {
            name += ", N " + formatValue(entry.recipe->values.at("size"));
        }
        for (const auto& [parameter, values] : entry.vary) {
            name.append(", ").append(parameter == "size" ? "N" : parameter).append(" ").append(values);
        }
        names.push_back(entry.count == 1 ? name
                                         : name + ", " + std::to_string(entry.count) +
                                               (entry.vary.empty() ? " instances" : " of each"));
    }
    return names;
}

}  // namespace qap
