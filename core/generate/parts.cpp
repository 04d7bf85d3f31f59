#include "core/generate/parts.hpp"

#include <algorithm>
#include <array>

#include "core/util/error.hpp"
#include "core/util/find_named.hpp"

namespace qap {
namespace {

// Stored recipes depend on these numbers.
constexpr std::uint64_t distanceStream = 0;
constexpr std::uint64_t flowStream = 1;

constexpr int smallestSize = 3;

std::array<const Part*, 2> chosen(const Parts& parts, const ParameterValues& values) {
    const auto pick = [&values](const std::vector<Part>& among, const char* name) {
        return among.size() == 1 ? among.data()
                                 : &findNamed(among, valueOf<std::string>(values, name), "part");
    };
    return {pick(parts.distances, "distances"), pick(parts.flows, "flows")};
}

bool holds(const Parameters& parameters, const std::string& name) {
    return std::any_of(parameters.begin(), parameters.end(),
                       [&name](const Parameter& parameter) { return parameter.name == name; });
}

void addChoice(Parameters& parameters, const std::vector<Part>& parts, const char* name, const char* label,
               const char* help) {
    if (parts.size() > 1) {
        Parameter& choice = parameters.emplace_back(Parameter{name, label, "", help, parts.front().name});
        for (const Part& part : parts) {
            choice.choices.push_back(part.name);
        }
    }
}

void addOwnParameters(Parameters& parameters, const Part& part, const std::shared_ptr<const Parts>& parts) {
    for (Parameter parameter : part.parameters) {
        parameter.applies = [parts, name = parameter.name,
                             own = parameter.applies](const ParameterValues& values) {
            const std::array<const Part*, 2> pair = chosen(*parts, values);
            return (holds(pair[0]->parameters, name) || holds(pair[1]->parameters, name)) &&
                   (!own || own(values));
        };
        if (!holds(parameters, parameter.name)) {
            parameters.push_back(parameter);
        }
    }
}

std::optional<InstanceData> buildFromParts(const Parts& parts, const ParameterValues& values,
                                           std::uint64_t seed, const std::stop_token& stop,
                                           const ShareDone& progress) {
    const std::array<const Part*, 2> pair = chosen(parts, values);
    const auto size = static_cast<int>(valueOf<std::int64_t>(values, "size"));
    for (const Part* part : pair) {
        if (const std::int64_t nearest = part->nearestSize ? part->nearestSize(values, size) : size;
            nearest != size) {
            throw InputError::inParameter(
                "size", "\"" + part->name + "\" cannot have the size " + std::to_string(size) +
                            "; the nearest that it can have is " + std::to_string(nearest));
        }
    }
    Draft draft{values,        stop,         Random(deriveSeed(seed, distanceStream)),
                pair[0]->name, Matrix(size), {Matrix(size)}};
    pair[0]->fill(draft);
    progress(0.5);
    draft.random = Random(deriveSeed(seed, flowStream));
    if (!stop.stop_requested()) {
        pair[1]->fill(draft);
    }
    if (stop.stop_requested()) {
        return std::nullopt;
    }
    return InstanceData{.a = std::move(draft.a),
                        .flows = std::move(draft.flows),
                        .planted = draft.identityPlanted ? std::optional(identity(size)) : std::nullopt,
                        .construction = std::make_shared<const Construction>(std::move(draft.construction))};
}

}  // namespace

Generator assembled(Generator family, int defaultSize, const Parts& parts) {
    const auto shared = family.parts = std::make_shared<const Parts>(parts);
    Parameter size = wholeParameter("size", "Size", "N", "The number of facilities.", defaultSize,
                                    smallestSize, maxInstanceSize);
    size.snap = [shared](const ParameterValues& values, std::int64_t wanted) {
        const std::array<const Part*, 2> pair = chosen(*shared, values);
        for (const Part* part : {pair[1], pair[0]}) {
            wanted = part->nearestSize ? part->nearestSize(values, wanted) : wanted;
        }
        return wanted;
    };
    family.parameters = {size};
    addChoice(family.parameters, parts.distances, "distances", "Distances", "How the distances are made.");
    addChoice(family.parameters, parts.flows, "flows", "Flows", "How the flows are made.");
    for (const std::vector<Part>* side : {&parts.distances, &parts.flows}) {
        for (const Part& part : *side) {
            addOwnParameters(family.parameters, part, shared);
        }
    }
    family.build = [shared](const ParameterValues& values, std::uint64_t seed, std::vector<std::string>&,
                            const std::stop_token& stop, const ShareDone& progress) {
        return buildFromParts(*shared, values, seed, stop, progress);
    };
    return family;
}

Parameter wholeParameter(const std::string& name, const std::string& label, const std::string& symbol,
                         const std::string& help, std::int64_t initial, double minimum, double maximum) {
    return {name, label, symbol, help, initial, minimum, maximum};
}

Parameter objectivesParameter() {
    Parameter objectives = wholeParameter("objectives", "Objectives", "m",
                                          "The flow matrices, each with a cost of its own.", 1, 1, 8);
    objectives.rare = true;
    return objectives;
}

Parameter baseFlowParameter() {
    return wholeParameter("base-flow", "Base flow", "f₀", "Heavy flows lie above this, by up to half of it.",
                          20, 2, 1000);
}

Parameter symmetryParameter() {
    return {"symmetric", "Symmetric", "", "Draws one value for each pair, and not one for each direction.",
            true};
}

}  // namespace qap
