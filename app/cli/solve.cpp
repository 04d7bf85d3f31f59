#include "app/cli/command.hpp"
#include "app/cli/terminal.hpp"
#include "core/search/solver.hpp"

namespace qap::cli {
namespace {

constexpr int defaultSeconds = 3;

SolveOptions readOptions(const Arguments& arguments) {
    SolveOptions options;
    const Solver& solver = findSolver(arguments.text("--solver", options.solver));
    options.solver = solver.name;
    options.values = arguments.values(solver.name, solver.parameters);
    options.budget = {.seconds = arguments.seconds("--time"),
                      .moves = arguments.integer("--moves", 0),
                      .target = arguments.integer("--target")};
    if (!options.budget.seconds && !options.budget.moves) {
        options.budget.seconds = defaultSeconds;
    }
    options.seed = arguments.seed();
    // A budget in moves is for repeating a result, which must not depend on the number of cores.
    options.threads = threadsArgument(arguments, solver.name == "auto" && !options.budget.moves ? 0 : 1);
    return options;
}

Report run(const Arguments& arguments) {
    SolveOptions options = readOptions(arguments);
    const OpenedInstance opened = openInstanceArgument(arguments);
    const InstancePtr& instance = opened.instance;
    if (arguments.has("--output")) {
        requireOutput(arguments.text("--output"), {arguments.text("FILE")});
    }
    if (arguments.has("--start")) {
        const OpenedSolution start = openSolution(arguments.text("--start"), *instance);
        warn(start.remarks);
        options.start = start.solution.permutation;
    }
    const Interruption interruption;
    ProgressLine line;
    const SolveResult result = solve(*instance, options, interruption.token(), [&](const SolveProgress& now) {
        line.show("best " + std::to_string(now.best) + " after " + std::to_string(now.moves) + " moves");
    });
    if (arguments.has("--output")) {
        saveSolution(arguments.text("--output"), result.best);
    }

    Report report{{"solver", "Solver", options.solver}, {"cost", "Cost", result.best.cost}};
    if (const std::optional<Permutation>& planted = instance->planted()) {
        report.push_back({"planted_cost", "Planted cost", instance->cost(*planted)});
    }
    if (options.budget.target) {
        report.push_back({"target_reached", "Target reached", result.best.cost <= *options.budget.target});
    }
    Verdict verdict = Verdict::initial(*instance, opened.solution);
    verdict.offer(result.best);
    report.push_back(verdictFact(verdict));
    report.push_back({"moves", "Moves", result.moves});
    report.push_back({"seconds", "Seconds", std::optional(result.seconds)});
    report.push_back({"interrupted", "Interrupted", interruption.happened()});
    report.push_back({"permutation", "Permutation", result.best.permutation});
    return report;
}

}  // namespace

Command solveCommand() {
    std::string names = "The search method. Default: auto.";
    for (const Solver& solver : solvers()) {
        names += "\n" + solver.name + ": " + solver.help;
    }
    std::vector<Option> options{
        instanceOption(),
        {.name = "--solver", .value = "NAME", .help = names},
        {.name = "--time",
         .value = "S",
         .help = "Stop after S seconds. Default: " + std::to_string(defaultSeconds) +
                 ", unless --moves is given."},
        {.name = "--moves", .value = "K", .help = "Stop after K swaps, counted over all threads."},
        {.name = "--target", .value = "COST", .help = "Stop early at this cost or a lower one."},
        seedOption(),
        {.name = "--threads",
         .value = "T",
         .help =
             "Search on T threads; 0 uses all cores. Default: all cores for auto without --moves, else 1."},
        {.name = "--start", .value = "X.sln", .help = "Begin at this solution, not at a random one."},
        {.name = "--output", .value = "X.sln", .help = "Also save the best solution.", .shortName = "-o"}};
    for (const Solver& solver : solvers()) {
        addParameterOptions(options, solver.name, solver.parameters);
    }
    return {"solve", "Search for a low-cost solution; Ctrl-C prints the best so far", options, run};
}

}  // namespace qap::cli
