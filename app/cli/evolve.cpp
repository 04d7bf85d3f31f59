#include "core/space/evolve.hpp"

#include <sstream>

#include "app/cli/space.hpp"
#include "app/cli/terminal.hpp"
#include "core/generate/generator.hpp"
#include "core/io/instance_saving.hpp"
#include "core/util/find_named.hpp"

namespace qap::cli {
namespace {

using namespace space;

std::vector<std::string> listOf(const std::string& text) {
    std::istringstream stream(text);
    std::vector<std::string> items;
    for (std::string item; std::getline(stream, item, ',');) {
        items.push_back(item);
    }
    return items;
}

Goal goalOf(const Arguments& arguments) {
    const std::array<const char*, 3> flags{"--spot", "--hard", "--favour"};
    if (std::count_if(flags.begin(), flags.end(), [&](const char* flag) { return arguments.has(flag); }) !=
        1) {
        throw InputError("give one goal: --spot, --hard or --favour");
    }
    Goal goal{.provedOnly = arguments.has("--proved"), .shortcuts = !arguments.has("--no-shortcuts")};
    if (arguments.has("--moves") || arguments.has("--time")) {
        goal.budget = {arguments.seconds("--time"), arguments.integer("--moves", 1)};
    }
    if (!arguments.has("--spot")) {
        goal.kind = arguments.has("--hard") ? Goal::Kind::Hard : Goal::Kind::Favour;
        goal.solvers = listOf(arguments.text("--hard", arguments.text("--favour")));
        return goal;
    }
    const std::vector<std::string> numbers = listOf(arguments.text("--spot"));
    if (numbers.size() != 2) {
        throw InputError("--spot takes two coordinates, such as --spot=-1.5,2");
    }
    const auto coordinate = [&](int k) {
        return std::get<double>(parseValue({"spot", "A coordinate", "", "", 0.0, -100, 100}, numbers[k]));
    };
    goal.kind = Goal::Kind::Spot;
    goal.spot = {coordinate(0), coordinate(1)};
    goal.map = mapArgument(arguments);
    return goal;
}

Report runEvolve(const Arguments& arguments) {
    const Generator& generator = findGenerator(arguments.text("FAMILY"));
    EvolveOptions options{presetRecipe(generator.name, arguments.text("--preset")), goalOf(arguments)};
    for (const auto& [name, value] : arguments.values(generator.name, generator.parameters)) {
        options.base.values[name] = value;
        options.kept.push_back(name);
    }
    for (const auto& [flag, count] : {std::pair{"--individuals", &options.population},
                                      {"--generations", &options.generations},
                                      {"--samples", &options.samples},
                                      {"--confirm", &options.confirmations}}) {
        *count = static_cast<int>(arguments.integer(flag, 1, 1000).value_or(*count));
    }
    options.seed = options.base.seed = arguments.text("--seed") == "secret" ? secretSeed() : arguments.seed();
    const std::string output = arguments.text("--output");
    if (!output.empty()) {
        requireSavable(output, true);
    }
    WatchedWork watched(arguments);
    const Evolution evolution = evolve(options, watched.work());
    Report report{{"result", "Result", describe(evolution, options.goal)},
                  {"generations", "Generations", std::int64_t{std::ssize(evolution.leaders)}},
                  {"confirmed", "Confirmed", evolution.confirmed.has_value()}};
    const Contestant* winner = evolution.winner();
    if (winner == nullptr) {
        return report;
    }
    Group values;
    for (const auto& [name, value] : winner->recipe.values) {
        const Parameter& parameter = findNamed(generator.parameters, name, "parameter");
        if (!parameter.hidden &&
            (!parameter.applies || parameter.applies(resolve(generator.parameters, winner->recipe.values)))) {
            values.facts.push_back({name, name, formatValue(value)});
        }
    }
    report.insert(report.end(), {{"figure", "Figure", std::optional(winner->figure)},
                                 {"proved", "Proved", std::int64_t{winner->proved}},
                                 {"beaten", "Beaten", std::int64_t{winner->beaten}},
                                 {"by_shortcut", "Solved by a shortcut", std::int64_t{winner->byShortcut}},
                                 {"seed", "Seed", winner->recipe.seed},
                                 {"parameters", "Parameters", values}});
    if (!output.empty()) {
        const Generated made = generate(winner->recipe);
        warn(made.warnings);
        saveInstance(output, *made.instance);
        report.push_back({"file", "Written", output});
    }
    return report;
}

}  // namespace

Command evolveCommand() {
    std::vector<Option> options{
        {.name = "FAMILY",
         .help = "As for generate. Parameters that you give keep their values.",
         .required = true},
        {.name = "--spot", .value = "Z1,Z2", .help = "Aim at this point of the map."},
        {.name = "--hard",
         .value = "SOLVERS",
         .help = "Aim at a planted cost that these solvers and the shortcuts miss, and nothing beats."},
        {.name = "--favour",
         .value = "A,B",
         .help = "Aim at instances on which solver A does better than B."},
        {.name = "--proved", .help = "With --hard: only instances whose optimum is proved."},
        {.name = "--no-shortcuts", .help = "With --hard: do not count the shortcuts among the opponents."},
        mapOption(),
        {.name = "--moves", .value = "K", .help = "For each run. Default: 20000."},
        {.name = "--time", .value = "S", .help = "For each run, in place of moves."},
        {.name = "--preset", .value = "NAME", .help = "The settings to begin with."},
        {.name = "--individuals", .value = "K", .help = "In each generation. Default: 20."},
        {.name = "--generations", .value = "K", .help = "Default: 20."},
        {.name = "--samples", .value = "K", .help = "Instances of each individual. Default: 10."},
        {.name = "--confirm", .value = "K", .help = "Fresh seeds for the winner. Default: 50."},
        {.name = "--output",
         .value = "X.dat",
         .help = "Also write the winner's best instance.",
         .shortName = "-o"},
        {.name = "--seed",
         .value = "S",
         .help = "Fixes the random numbers. Default: 1. With the word secret, nobody can guess the winner's "
                 "seed."},
        threadsOption()};
    for (const Generator& generator : generators()) {
        addParameterOptions(options, generator.name, generator.parameters);
    }
    return {"evolve", "Search a generator's parameters for instances that meet a goal", options, runEvolve};
}

}  // namespace qap::cli
