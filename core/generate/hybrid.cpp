#include "core/generate/hybrid.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>

#include "core/generate/parts.hpp"
#include "core/structure/distance_matrix.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

constexpr int largestGiven = 1000;

std::int64_t givenSize(const ParameterValues& values, std::int64_t size) {
    const auto& text = valueOf<std::string>(values, "given-distances");
    const std::int64_t side = std::llround(std::sqrt(std::count(text.begin(), text.end(), ' ')));
    return side >= 3 && side <= largestGiven ? side : size;
}

void fillGiven(Draft& draft) {
    std::istringstream numbers(valueOf<std::string>(draft.values, "given-distances"));
    for (Cost& cell : draft.a.cells()) {
        if (!(numbers >> cell)) {
            throw InputError::inParameter("distances",
                                          "no distances were given: use --distance-file, or open a file and "
                                          "choose Instance, Use these distances in a hybrid");
        }
    }
}

void addNew(std::vector<Part>& all, const std::vector<Part>& parts) {
    for (const Part& part : parts) {
        if (std::none_of(all.begin(), all.end(),
                         [&part](const Part& other) { return other.name == part.name; })) {
            all.push_back(part);
        }
    }
}

}  // namespace

Generator hybridGenerator(const std::vector<Generator>& families) {
    Parts parts;
    for (const Generator& family : families) {
        if (family.parts) {
            addNew(parts.distances, family.parts->distances);
            addNew(parts.flows, family.parts->flows);
        }
    }
    const Parameter given{.name = "given-distances",
                          .label = "Given distances",
                          .symbol = "",
                          .help = "The cells of A, each followed by a space. --distance-file fills this in.",
                          .initial = std::string(),
                          .hidden = true};
    parts.distances.push_back({"file", {given}, fillGiven, givenSize});
    const auto preset = [](const std::string& distances, const std::string& flows, std::int64_t size) {
        return Preset{distances + "-" + flows,
                      "The distances are " + distances + " and the flows " + flows +
                          ": a pair from Table 8 of Christiansen and Smith-Miles.",
                      {{"distances", distances},
                       {"flows", flows},
                       {"size", size},
                       {"branching", std::string("3x3x3")}}};
    };
    Generator hybrid =
        assembled({.name = "hybrid",
                   .label = "Hybrid",
                   .instancePrefix = "hybrid",
                   .help = "The distances of one family or of a file, with the flows of another "
                           "(Christiansen and Smith-Miles).",
                   .presets = {preset("euclidean", "terminal", 81), preset("hypercube", "palubeckis", 81),
                               preset("terminal", "hypercube", 81), preset("drezner", "structured-plus", 80),
                               preset("palubeckis", "uniform", 81)}},
                  81, parts);
    const ParameterValues& first = hybrid.presets.front().values;
    for (Parameter& parameter : hybrid.parameters) {
        parameter.initial = first.contains(parameter.name) ? first.at(parameter.name) : parameter.initial;
    }
    return hybrid;
}

Recipe withDistancesOf(Recipe hybrid, const Instance& source, const std::stop_token& stop) {
    if (source.size() < 3 || source.size() > largestGiven) {
        throw InputError("a hybrid takes distances of 3 to " + std::to_string(largestGiven) +
                         " locations, not " + std::to_string(source.size()));
    }
    std::string text;
    for (const Cost cell : (distancesAreInA(source, stop) ? source.a() : source.b()).cells()) {
        text.append(std::to_string(cell)).push_back(' ');
    }
    hybrid.values["distances"] = std::string("file");
    hybrid.values["given-distances"] = text;
    hybrid.values["size"] = std::int64_t{source.size()};
    return hybrid;
}

}  // namespace qap
