#include "core/learn/slide.hpp"

#include <algorithm>
#include <iterator>
#include <sstream>

#include "core/generate/generator.hpp"
#include "core/learn/stepper.hpp"
#include "core/util/find_named.hpp"

namespace qap {
namespace {

Parameter wholeNumber(const char* name, const char* label, std::int64_t initial, double least, double most) {
    return {.name = name,
            .label = label,
            .symbol = {},
            .help = {},
            .initial = initial,
            .minimum = least,
            .maximum = most};
}

Parameter ofType(const char* name, const char* label, const ParameterValue& initial,
                 const std::vector<std::string>& choices = {}) {
    return {.name = name, .label = label, .symbol = {}, .help = {}, .initial = initial, .choices = choices};
}

}  // namespace

const std::vector<SlidePanel>& slidePanels() {
    using enum SlidePart;
    static const std::vector<SlidePanel> panels{{"floor", {Search}},
                                                {"matrices", {Search}},
                                                {"sum", {Search}},
                                                {"swaps", {Search}},
                                                {"terms", {Search}},
                                                {"neighbours", {Search}},
                                                {"costs", {Search}},
                                                {"basins", {Search, Exact}},
                                                {"barriers", {Barriers}},
                                                {"a"},
                                                {"b"},
                                                {"b-found", {Race}},
                                                {"mask"},
                                                {"spread", {Spread}},
                                                {"walk"},
                                                {"optima", {Sample}},
                                                {"funnel", {Funnel}},
                                                {"network", {Network}},
                                                {"race", {Race}},
                                                {"hits", {Race}},
                                                {"trajectories", {Race, Trajectories}},
                                                {"bounds", {Spread, Bound}},
                                                {"branches", {Bound, Proof}}};
    return panels;
}

const Parameters& slideParameters() {
    static const Parameters parameters{ofType("method", "Solver", std::string("descent"), stepperMethods),
                                       wholeNumber("moves", "Moves", 0, 0, 500),
                                       ofType("start", "Start", std::string()),
                                       ofType("pair", "Pair", std::string()),
                                       ofType("swap", "Swap", std::string()),
                                       ofType("names", "Names", false),
                                       wholeNumber("frame", "Construction", -1, -1, 10'000),
                                       wholeNumber("renamed", "Renamed (%)", 0, 0, 100),
                                       ofType("outlines", "Outlines", false),
                                       wholeNumber("starts", "Starts", 300, 1, 100'000),
                                       ofType("solvers", "Solvers", std::string("descent tabu")),
                                       wholeNumber("runs", "Runs", 5, 1, 100),
                                       wholeNumber("budget", "Moves of a run", 10'000, 1, 1e9),
                                       wholeNumber("trajectory-radius", "Radius", 0, 0, maxInstanceSize),
                                       wholeNumber("seconds", "Seconds for a proof", 20, 1, 3600)};
    return parameters;
}

bool Slide::offers(const std::string& control) const {
    return std::ranges::count(controls, control, &Control::name) > 0;
}

std::vector<std::string> Slide::solvers() const {
    std::string list = word("solvers");
    std::ranges::replace(list, ',', ' ');
    std::istringstream names(list);
    return {std::istream_iterator<std::string>(names), {}};
}

const Parameter& Slide::parameter(const std::string& name) const {
    const auto* recipe = std::get_if<Recipe>(&subject);
    if (recipe != nullptr && !values.contains(name)) {
        const Parameters& ofFamily = findGenerator(recipe->family).parameters;
        if (const auto found = std::ranges::find(ofFamily, name, &Parameter::name); found != ofFamily.end()) {
            return *found;
        }
    }
    return findNamed(slideParameters(), name, "setting");
}

ParameterValue Slide::value(const std::string& name) const {
    if (values.contains(name)) {
        return values.at(name);
    }
    const auto& recipe = std::get<Recipe>(subject);
    return resolve(findGenerator(recipe.family).parameters, recipe.values).at(name);
}

void Slide::set(const std::string& name, const ParameterValue& value) {
    if (values.contains(name)) {
        values[name] = value;
        return;
    }
    auto& recipe = std::get<Recipe>(subject);
    recipe.values[name] = value;
    recipe = snapped(recipe);
}

}  // namespace qap
