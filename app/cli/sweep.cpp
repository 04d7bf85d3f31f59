#include "core/experiment/sweep.hpp"

#include <sstream>

#include "app/cli/command.hpp"
#include "app/cli/terminal.hpp"
#include "core/generate/generator.hpp"
#include "core/util/error.hpp"
#include "core/util/find_named.hpp"
#include "core/util/text_file.hpp"

namespace qap::cli {
namespace {

SweepPlan readPlan(const Arguments& arguments) {
    if (arguments.has("FAMILY") == arguments.has("--ready")) {
        throw InputError("name either a family, with --vary and --measures, or a sweep with --ready");
    }
    SweepPlan plan;
    if (arguments.has("--ready")) {
        plan = findNamed(readySweeps(), arguments.text("--ready"), "ready-made sweep").plan;
    } else {
        plan.base = presetRecipe(arguments.text("FAMILY"), arguments.text("--preset"));
    }
    for (const auto& [name, value] :
         arguments.values(plan.base.family, findGenerator(plan.base.family).parameters)) {
        plan.base.values[name] = value;
    }
    plan.base.seed = arguments.seed();
    if (arguments.has("--vary")) {
        plan.axes.clear();
    }
    for (const std::string& text : arguments.texts("--vary")) {
        const std::size_t equals = text.find('=');
        if (equals == std::string::npos) {
            throw InputError("--vary takes a parameter and its values, such as size=16..152/8, not '" + text +
                             "'");
        }
        plan.axes.push_back(parseAxis(plan.base.family, text.substr(0, equals), text.substr(equals + 1)));
    }
    if (arguments.has("--measures")) {
        plan.measures.clear();
    }
    std::istringstream names(arguments.text("--measures"));
    for (std::string name; std::getline(names, name, ',');) {
        plan.measures.push_back(name);
    }
    plan.instances =
        static_cast<int>(arguments.integer("--instances", 1, 1'000'000).value_or(plan.instances));
    plan.effort = {arguments.integer("--starts", 1).value_or(plan.effort.starts),
                   arguments.text("--solver", plan.effort.solver),
                   arguments.integer("--moves", 1).value_or(plan.effort.moves),
                   arguments.seconds("--time").value_or(plan.effort.proofSeconds)};
    return plan;
}

Report runSweepCommand(const Arguments& arguments) {
    const SweepPlan plan = readPlan(arguments);
    const std::string output = arguments.text("--output");
    requireWritable(output);
    const Interruption interruption;
    ProgressLine line;
    const SweepResult result =
        runSweep(plan, threadsArgument(arguments, 0), interruption.token(), [&](const SweepResult& now) {
            line.show(std::to_string(static_cast<int>(100 * now.share)) + " % done");
        });
    std::int64_t rows = 0;
    std::vector<std::string> refusals;
    for (const SweepSetting& setting : result.settings) {
        rows += std::ssize(setting.rows);
        if (!setting.error.empty()) {
            refusals.push_back("a setting was left out: " + setting.error);
        }
    }
    if (rows == 0 && !refusals.empty()) {
        throw InputError("every setting was refused; the first because " + result.settings.front().error);
    }
    warn(refusals);
    writeTextFile(output, sweepCsv(plan, result));
    return {{"settings", "Settings", std::int64_t{std::ssize(result.settings)}},
            {"instances", "Instances", rows},
            {"file", "Written", output},
            {"interrupted", "Interrupted", interruption.happened()}};
}

}  // namespace

Command sweepCommand() {
    std::string ready = "A sweep from a paper, which the other options can change.";
    for (const ReadySweep& sweep : readySweeps()) {
        ready += "\n" + sweep.name + ": " + sweep.label;
    }
    std::string measures = "What to measure, apart by commas.";
    for (const SweepMeasure& measure : sweepMeasures()) {
        measures += "\n" + measure.name + ": " + measure.help;
    }
    std::vector<Option> options{
        {.name = "FAMILY", .help = "The family of instances, as for generate."},
        {.name = "--output",
         .value = "X.csv",
         .help = "One row for each instance.",
         .required = true,
         .shortName = "-o"},
        {.name = "--vary",
         .value = "NAME=VALUES",
         .help = "Once or twice: size=16..152/8, or zeta=0,0.5,1.",
         .many = true},
        {.name = "--measures", .value = "A,B", .help = measures},
        {.name = "--ready", .value = "NAME", .help = ready},
        {.name = "--preset", .value = "NAME", .help = "The family's settings that are not varied."},
        {.name = "--instances", .value = "K", .help = "For each setting. Default: 10."},
        {.name = "--starts",
         .value = "M",
         .help = "Descents on each instance, for the landscape's measures. Default: 200."},
        {.name = "--solver", .value = "NAME", .help = "For the solver's measures. Default: tabu."},
        {.name = "--moves", .value = "K", .help = "The budget of its run on each instance. Default: 10000."},
        {.name = "--time", .value = "S", .help = "The time to prove or beat each instance. Default: 0.2."},
        seedOption(),
        threadsOption()};
    for (const Generator& generator : generators()) {
        addParameterOptions(options, generator.name, generator.parameters);
    }
    return {"sweep", "Measure generated instances as one or two parameters vary", options, runSweepCommand};
}

}  // namespace qap::cli
