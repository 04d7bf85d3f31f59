#include "app/cli/command.hpp"
#include "app/cli/terminal.hpp"
#include "core/io/instance_saving.hpp"
#include "core/io/solution_format.hpp"
#include "core/model/fixed.hpp"
#include "core/model/units.hpp"
#include "core/search/external.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"

namespace qap::cli {
namespace {

constexpr int defaultSolveSeconds = 3;

SolveOptions readOptions(const Arguments& arguments) {
    SolveOptions options;
    const Solver& solver = findSolver(arguments.text("--solver", options.solver));
    options.solver = solver.name;
    options.values = arguments.values(solver.name, solver.parameters);
    options.budget = {.seconds = arguments.seconds("--time"), .moves = arguments.integer("--moves", 0)};
    if (!options.budget.seconds && !options.budget.moves) {
        options.budget.seconds = defaultSolveSeconds;
    }
    options.seed = arguments.seed();
    // A budget in moves is for repeating a result, which must not depend on the number of cores.
    options.threads = threadsArgument(arguments, solver.name == "auto" && !options.budget.moves ? 0 : 1);
    return options;
}

/// The highest cost, in the instance's units, that is no more than --target.
Cost targetOf(const std::string& text, int decimals) {
    const ParsedDecimal target = parseDecimal(text);
    const std::optional<Cost> units = unitsAtMost(target.value, decimals);
    if (target.fault != ParsedDecimal::Fault::None || !units) {
        throw InputError("--target must be a cost, not '" + text + "'");
    }
    return *units;
}

Report runSolve(const Arguments& arguments) {
    if (arguments.has("--quiet")) {
        silence();
    }
    SolveOptions options = readOptions(arguments);
    const OpenedInstance opened = openWithFixed(arguments);
    const InstancePtr& instance = opened.instance;
    if (arguments.has("--output")) {
        requireSolutionEnding(arguments.text("--output"));
        requireOutput(arguments.text("--output"),
                      {arguments.text("FILE"), arguments.text("--start", arguments.text("FILE"))});
    }
    if (arguments.has("--target")) {
        options.budget.target = targetOf(arguments.text("--target"), instance->costDecimals());
    }
    if (arguments.has("--start")) {
        const OpenedSolution start = openSolution(arguments.text("--start"), *instance);
        warn(start.remarks);
        options.start = start.solution.permutation;
        if (!keepsFixed(instance->fixed(), start.solution.permutation)) {
            warn({arguments.text("--start") + ": was moved to the fixed assignments"});
        }
    }
    const Interruption interruption;
    ProgressLine line;
    const SolveResult result = solve(*instance, options, interruption.token(), [&](const SolveProgress& now) {
        line.show("best " + Decimal{now.best, instance->costDecimals()}.text() + " after " +
                  std::to_string(now.moves) + " moves");
    });
    if (arguments.has("--output")) {
        writeTextFile(
            arguments.text("--output"),
            formatSolutionFor(lowerCaseExtension(arguments.text("--output")), result.best, *instance));
    }

    if (arguments.has("--quiet")) {
        return {{"cost", "", costValue(*instance, result.best.cost)}};
    }
    Report report{{"solver", "Solver", options.solver},
                  {"cost", "Cost", costValue(*instance, result.best.cost)}};
    if (const std::optional<Permutation>& planted = instance->planted()) {
        report.push_back({"planted_cost", "Planted cost", costValue(*instance, instance->cost(*planted))});
    }
    if (!result.shortcut.empty()) {
        report.push_back({"found_by", "Cost found by", result.shortcut});
    }
    Verdict verdict = verdictOf(opened);
    if (options.solver == "match") {
        if (const std::optional<Cost> known =
                verdict.best ? std::optional(verdict.best->cost) : verdict.published) {
            report.push_back({"reference_reached", "Known cost reached", result.best.cost <= *known});
        }
        report.push_back({"cut_short", "Cut short by its budget", result.cutShort});
    }
    if (options.budget.target) {
        report.push_back({"target_reached", "Target reached", result.best.cost <= *options.budget.target});
    }
    verdict.offer(result.best);
    report.push_back(verdictFact(verdict));
    if (verdict.status() == Status::Planted) {
        report.push_back(noProofTriedFact());
    }
    report.push_back({"moves", "Moves", result.moves});
    report.push_back({"seconds", "Seconds", std::optional(result.seconds)});
    report.push_back({"interrupted", "Interrupted", interruption.happened()});
    addFixed(report, *instance);
    addSolution(report, *instance, result.best.permutation);
    return report;
}

}  // namespace

Command solveCommand() {
    std::string names = "The search method. Default: auto.";
    for (const Solver& solver : solvers()) {
        names += "\n" + solver.name + ": " + solver.help;
    }
    names += "\n" + externalName + ": " + externalSolver().help;
    std::vector<Option> options{
        instanceOption(),
        {.name = "--solver", .value = "NAME", .help = names},
        {.name = "--time",
         .value = "S",
         .help = "Stop after S seconds. Default: " + std::to_string(defaultSolveSeconds) +
                 ", unless --moves is given."},
        {.name = "--moves", .value = "K", .help = "Stop after K swaps, counted over all threads."},
        {.name = "--target", .value = "COST", .help = "Stop early at this cost or a lower one."},
        seedOption(),
        {.name = "--threads",
         .value = "T",
         .help =
             "Search on T threads; 0 uses all cores. Default: all cores for auto without --moves, else 1."},
        {.name = "--quiet", .help = "Print the cost and nothing else, as tuners such as irace need."},
        {.name = "--start", .value = "X.sln", .help = "Begin at this solution, not at a random one."},
        fixOption(),
        {.name = "--output",
         .value = "X.sln",
         .help = "Also save the best solution: as two columns of names if it ends in .csv.",
         .shortName = "-o"}};
    for (const Solver& solver : solvers()) {
        addParameterOptions(options, solver.name, solver.parameters);
    }
    addParameterOptions(options, externalName, externalSolver().parameters);
    return {"solve", "Search for a low-cost solution; Ctrl-C prints the best so far", options, runSolve};
}

}  // namespace qap::cli
