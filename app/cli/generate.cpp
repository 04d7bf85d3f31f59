#include "app/cli/command.hpp"
#include "app/cli/terminal.hpp"
#include "core/generate/generator.hpp"

namespace qap::cli {
namespace {

Recipe readRecipe(const Arguments& arguments) {
    const Generator& generator = findGenerator(arguments.text("FAMILY"));
    Recipe recipe = presetRecipe(generator.name, arguments.text("--preset"));
    for (const auto& [name, value] : arguments.values(generator.name, generator.parameters)) {
        recipe.values[name] = value;
    }
    recipe.seed = arguments.seed();
    recipe.rename = !arguments.has("--no-rename");
    return recipe;
}

Generated generateWithProgress(const Recipe& recipe) {
    ProgressLine line;
    return generate(recipe, {}, [&](double share) {
        line.show("generating: " + std::to_string(static_cast<int>(100 * share)) + "%");
    });
}

Report run(const Arguments& arguments) {
    const Recipe recipe = readRecipe(arguments);
    const std::filesystem::path output = arguments.text("--output");
    requireSavable(output, true);
    const Generated generated = generateWithProgress(recipe);
    warn(generated.warnings);
    const Instance& instance = *generated.instance;
    const std::vector<std::filesystem::path> files = saveInstance(output, instance);

    Report report{{"family", "Family", recipe.family},
                  {"n", "Size", std::int64_t{instance.size()}},
                  {"seed", "Seed", recipe.seed}};
    if (const std::optional<Permutation>& planted = instance.planted()) {
        report.push_back({"planted_cost", "Planted cost", instance.cost(*planted)});
    }
    report.push_back({"files", "Written", std::vector<std::string>(files.begin(), files.end())});
    return report;
}

}  // namespace

Command generateCommand() {
    std::string families = "The family of instances.";
    std::string presets = "The settings that other options change. Default: the family's first.";
    for (const Generator& generator : generators()) {
        families += "\n" + generator.name + ": " + generator.help;
        for (const Preset& preset : generator.presets) {
            presets += "\n" + preset.name + " (" + generator.name + "): " + preset.help;
        }
    }
    std::vector<Option> options{
        {.name = "FAMILY", .help = families, .required = true},
        {.name = "--output",
         .value = "X.dat",
         .help = "The instance. Its planted solution goes to X.sln and its recipe to X.json.",
         .required = true,
         .shortName = "-o"},
        {.name = "--preset", .value = "NAME", .help = presets},
        seedOption(),
        {.name = "--no-rename",
         .help = "Keep the planted order, so that the identity is the planted solution."}};
    for (const Generator& generator : generators()) {
        addParameterOptions(options, generator.name, generator.parameters);
    }
    return {"generate", "Make an instance and save it with its recipe", options, run};
}

}  // namespace qap::cli
