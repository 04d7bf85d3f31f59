#include <iomanip>
#include <sstream>

#include "app/cli/command.hpp"
#include "app/cli/terminal.hpp"
#include "core/generate/hybrid.hpp"
#include "core/io/component_files.hpp"
#include "core/io/instance_saving.hpp"
#include "core/prove/verified.hpp"
#include "core/util/csv.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"

namespace qap::cli {
namespace {

constexpr double checkSeconds = 0.5;
constexpr double verifySeconds = 60;
constexpr int verifyAttempts = 100;

bool wantsSecretSeeds(const Arguments& arguments) {
    return arguments.text("--seed") == "secret";
}

Recipe readRecipe(const Arguments& arguments) {
    const Generator& generator = findGenerator(arguments.text("FAMILY"));
    Recipe recipe = presetRecipe(generator.name, arguments.text("--preset"));
    for (const auto& [name, value] : arguments.values(generator.name, generator.parameters)) {
        recipe.values[name] = value;
    }
    if (arguments.has("--component-files")) {
        std::vector<std::filesystem::path> paths;
        std::istringstream list(arguments.text("--component-files"));
        for (std::string path; std::getline(list, path, ',');) {
            paths.emplace_back(path);
        }
        recipe.values["components"] = readComponents(paths);
    }
    if (arguments.has("--distance-file")) {
        if (generator.name != "hybrid") {
            throw InputError("--distance-file belongs to the family hybrid");
        }
        requireOutput(arguments.text("--output"), {arguments.text("--distance-file")});
        const InstancePtr source = openWithWarnings(arguments.text("--distance-file"), {}).instance;
        recipe = withDistancesOf(recipe, *source);
        if (!source->roles().known()) {
            warn({arguments.text("--distance-file") +
                  ": nothing tells which matrix is the distances, so the one more like them was taken; qap "
                  "convert --distances A|B -o X.csv settles it"});
        }
    }
    recipe.seed = wantsSecretSeeds(arguments) ? secretSeed() : arguments.seed();
    recipe.rename = !arguments.has("--no-rename");
    return recipe;
}

/// Makes the instance and checks it: briefly, or under --verify until a seed's instance is proved.
CheckedInstance make(const Recipe& recipe, const Arguments& arguments) {
    const bool verify = arguments.has("--verify");
    const double seconds = arguments.seconds("--time").value_or(verify ? verifySeconds : checkSeconds);
    CheckedInstance made = generateChecked(recipe, seconds, verify ? verifyAttempts : 1);
    if (verify && made.verdict.status() == Status::Beaten) {
        throw std::runtime_error("the planted solution was beaten for " + std::to_string(verifyAttempts) +
                                 " seeds in a row; try --preset provable");
    }
    if (verify && !made.verdict.planted && made.verdict.status() != Status::Proved) {
        throw std::runtime_error(
            "this recipe plants no solution, and no optimum was proved within the time limit (" +
            made.verdict.describe() + ")");
    }
    if (verify && made.verdict.status() != Status::Proved) {
        throw std::runtime_error("seed " + std::to_string(recipe.seed + made.beaten) +
                                 " is still open at the time limit (" + made.verdict.describe() +
                                 "); raise --time, or try --preset provable");
    }
    return made;
}

Report save(const CheckedInstance& made, std::uint64_t seed, const std::filesystem::path& output) {
    const Instance& instance = *made.generated.instance;
    const std::vector<std::filesystem::path> files =
        saveInstance(output, instance, made.verdict.bestIsProved() ? made.verdict.best : std::nullopt,
                     statusName(made.verdict.status()));
    if (made.objectives.front().status() == Status::Beaten) {
        warn({companionPath(output, ".sln").string() + " holds the planted solution, not the cheaper one "
                                                       "that the check met; qap solve with -o writes one"});
    }
    Report report{{"n", "Size", std::int64_t{instance.size()}}, {"seed", "Seed", seed}};
    if (const std::optional<Solution>& planted = made.objectives.front().reference) {
        report.push_back({"planted_cost", "Planted cost", planted->cost});
    }
    report.push_back(verdictFact(made.verdict));
    if (made.objectives.size() > 1) {
        Lines verdicts;
        for (const Verdict& verdict : made.objectives) {
            verdicts.lines.push_back(verdict.describe());
        }
        report.push_back({"verdicts", "By objective", verdicts});
    }
    report.push_back({"files", "Written", std::vector<std::string>(files.begin(), files.end())});
    return report;
}

std::string manifestRow(const std::string& file, std::uint64_t seed, const Verdict& verdict) {
    const auto cost = [](const std::optional<Solution>& solution) {
        return solution ? std::to_string(solution->cost) : "";
    };
    std::ostringstream row;
    row << csvText(file) << ',' << seed << ',' << cost(verdict.reference) << ',' << cost(verdict.best) << ','
        << (verdict.lowerBound ? std::to_string(*verdict.lowerBound) : "") << ",\""
        << statusName(verdict.status()) << "\"," << verdict.method << '\n';
    return row.str();
}

/// X-1.dat to X-K.dat from successive seeds, or each from a secret one. The manifest is rewritten after each,
/// so it is never behind.
Report saveSet(Recipe recipe, std::int64_t count, const std::filesystem::path& output,
               const Arguments& arguments) {
    const std::string stem = std::filesystem::path(output).replace_extension();
    const std::string manifestPath = stem + "-manifest.csv";
    std::string manifest = "file,seed,planted_cost,best_cost,lower_bound,status,method\n";
    std::map<Status, std::int64_t> tally;
    ProgressLine line;
    for (std::int64_t k = 1; k <= count;
         ++k, recipe.seed = wantsSecretSeeds(arguments) ? secretSeed() : recipe.seed + 1) {
        line.show("instance " + std::to_string(k) + " of " + std::to_string(count));
        const CheckedInstance made = make(recipe, arguments);
        if (k == 1) {
            warn(made.generated.warnings);
        }
        recipe.seed += made.beaten;
        std::ostringstream name;
        name << stem << '-' << std::setfill('0') << std::setw(static_cast<int>(std::to_string(count).size()))
             << k << ".dat";
        save(made, recipe.seed, name.str());
        manifest += manifestRow(std::filesystem::path(name.str()).filename(), recipe.seed, made.verdict);
        writeTextFile(manifestPath, manifest);
        ++tally[made.verdict.status()];
    }
    Report report{{"count", "Instances", count},
                  {"proved", "Proved optimal", tally[Status::Proved]},
                  {"beaten", "Beaten", tally[Status::Beaten]},
                  {"manifest", "Manifest", manifestPath}};
    if (recipe.values.contains("size")) {
        report.insert(report.begin(), {"n", "Size", valueOf<std::int64_t>(recipe.values, "size")});
    }
    return report;
}

Report runGenerate(const Arguments& arguments) {
    const Recipe recipe = readRecipe(arguments);
    const std::filesystem::path output = arguments.text("--output");
    requireSavable(output, true);
    if (const std::optional<std::int64_t> count = arguments.integer("--count", 1, 1'000'000)) {
        return saveSet(recipe, *count, output, arguments);
    }
    ProgressLine line;
    line.show("generating and checking");
    const CheckedInstance made = make(recipe, arguments);
    warn(made.generated.warnings);
    Report report = save(made, recipe.seed + made.beaten, output);
    report.insert(report.begin(), {"family", "Family", recipe.family});
    return report;
}

}  // namespace

Command generateCommand() {
    std::string families = "The family of instances.";
    std::string presets = "The settings that other options change. Default: the family's first.";
    for (const Generator& generator : generators()) {
        families += "\n" + generator.name + ": " + generator.help;
        presets += "\n" + generator.name + ":";
        for (const Preset& preset : generator.presets) {
            presets += " " + preset.name;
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
        {.name = "--seed",
         .value = "S",
         .help = "Fixes the random numbers. Default: 1. The word secret draws, for each instance, a seed "
                 "that nobody can guess."},
        {.name = "--verify",
         .help =
             "Try seed after seed until the planted solution is proved optimal, or fail with the reason."},
        {.name = "--time",
         .value = "S",
         .help = "Check each instance for at most S seconds. Default: 0.5, or 60 with --verify."},
        {.name = "--count",
         .value = "K",
         .help = "Write X-1.dat to X-K.dat from successive seeds, and X-manifest.csv."},
        {.name = "--component-files",
         .value = "A.dat,B.dat",
         .help = "Take the components from these instances, each with its .sln beside it."},
        {.name = "--distance-file",
         .value = "X.dat",
         .help = "For a hybrid: take the distances, and the size, from this instance."},
        {.name = "--no-rename",
         .help = "Keep the planted order, so that the identity is the planted solution."}};
    for (const Generator& generator : generators()) {
        addParameterOptions(options, generator.name, generator.parameters);
    }
    return {"generate", "Make an instance and save it with its recipe", options, runGenerate};
}

}  // namespace qap::cli
