#include "app/cli/command.hpp"

#include <utility>

#include "app/cli/terminal.hpp"
#include "core/io/read_options.hpp"
#include "core/model/editing.hpp"
#include "core/model/fixed.hpp"
#include "core/model/objective.hpp"
#include "core/project/project.hpp"
#include "core/project/project_files.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"

namespace qap::cli {

Option instanceOption() {
    return {
        .name = "FILE",
        .help = "An instance: QAPLIB text, tables, a workbook, JSON, AMPL or MiniZinc data, or a project.",
        .required = true};
}

Verdict verdictOf(const OpenedInstance& opened) {
    Verdict verdict = Verdict::initial(*opened.instance, opened.beaten ? opened.beaten : opened.solution);
    if (opened.solution) {
        verdict.offer(*opened.solution);
    }
    return verdict;
}

Fact noProofTriedFact() {
    return {"proof_tried", "  proof tried here", false};
}

Fact funnelRadiusFact(const Funnel& funnel) {
    return {"funnel_radius", "Funnel radius",
            funnel.radius ? Fact::Value(std::int64_t{*funnel.radius}) : std::optional<double>()};
}

Fact verdictFact(const Verdict& verdict) {
    return {"verdict", "Status", verdict.describe()};
}

Fact::Value costValue(const Instance& instance, std::optional<Cost> cost) {
    return cost ? Fact::Value(Decimal{*cost, instance.costDecimals()}) : Fact::Value(std::optional<double>());
}

Fact::Value realCostValue(const Instance& instance, std::optional<double> cost) {
    return cost ? std::optional(*cost * unitOf(instance.costDecimals())) : std::nullopt;
}

void addSolution(Report& report, const Instance& instance, const Permutation& p) {
    report.push_back({"permutation", "Permutation", p});
    if (instance.data().namesA != Names() || instance.data().namesB != Names()) {
        report.push_back({"assignment", "Assignment", Lines{describeSolution(instance, p)}});
    }
}

ParameterValues readAnswers(const Arguments& arguments) {
    ParameterValues answers;
    for (const Parameter& parameter : readParameters()) {
        if (arguments.has("--" + parameter.name)) {
            answers[parameter.name] = parseValue(parameter, arguments.text("--" + parameter.name));
        }
    }
    return answers;
}

Option seedOption() {
    return {.name = "--seed", .value = "S", .help = "Fixes the random numbers. Default: 1."};
}

Option threadsOption() {
    return {
        .name = "--threads", .value = "T", .help = "Work on T threads. Default: 0, which uses all cores."};
}

void requireOutput(const std::filesystem::path& output, const std::vector<std::string>& instances) {
    requireWritable(output);
    for (const std::string& instance : instances) {
        std::error_code absent;
        if (equivalent(output, instance, absent) ||
            equivalent(output, companionPath(instance, ".json"), absent)) {
            throw InputError("this would overwrite a file that is being read; choose another name", output);
        }
    }
}

OpenedInstance openInstanceArgument(const Arguments& arguments) {
    return openWithWarnings(arguments.text("FILE"), arguments);
}

namespace {

OpenedInstance openObjective(const std::string& file, const Arguments& arguments) {
    OpenedInstance opened = openInstance(file, readAnswers(arguments));
    const Project project = asProject(opened, file);
    warn(opened.remarks);
    const std::optional<std::int64_t> chosen =
        arguments.integer("--objective", 1, opened.instance->objectives());
    const int objective = static_cast<int>(chosen.value_or(1)) - 1;
    if (chosen) {
        opened.instance = std::make_shared<const Instance>(objectiveOf(*opened.instance, objective));
    }
    if (project.instance->objectives() > 1) {
        opened.solution = project.given;
        if (opened.solution) {
            opened.solution->cost = opened.instance->cost(opened.solution->permutation);
        }
        opened.beaten.reset();
        const std::optional<Solution> best = bestSolutionOf(project, objective);
        if (best && best != opened.solution && best->permutation != opened.instance->planted()) {
            opened.beaten = std::exchange(opened.solution, best);
        }
    }
    if (const int objectives = opened.instance->objectives(); objectives > 1) {
        warn({file + ": has " + std::to_string(objectives) +
              " objectives; costs and measures are those of the first, unless --objective names another"});
    }
    return opened;
}

}  // namespace

OpenedInstance openWithWarnings(const std::string& file, const Arguments& arguments) {
    OpenedInstance opened = openObjective(file, arguments);
    if (!opened.instance->fixed().empty()) {
        warn({file + ": this command leaves out its fixed assignments"});
        opened.instance = std::make_shared<const Instance>(withFixed(*opened.instance, {}));
    }
    return opened;
}

Option fixOption() {
    return {.name = "--fix",
            .value = "FACILITY=LOCATION",
            .help =
                "Keep this assignment; may be given several times. Labels may stand in either order. With "
                "numbers that are no labels, I=J puts J in place I of the permutation.",
            .many = true};
}

OpenedInstance openWithFixed(const Arguments& arguments) {
    OpenedInstance opened = openObjective(arguments.text("FILE"), arguments);
    FixedAssignments fixed = opened.instance->fixed();
    for (const std::string& text : arguments.texts("--fix")) {
        fixed.push_back(parseFixed(text, *opened.instance));
    }
    if (arguments.has("--fix")) {
        opened.instance = std::make_shared<const Instance>(withFixed(*opened.instance, fixed));
    }
    return opened;
}

void addFixed(Report& report, const Instance& instance) {
    Lines lines;
    for (const FixedAssignment& each : instance.fixed()) {
        lines.lines.push_back(describeFixed(instance.data(), each));
    }
    if (!lines.lines.empty()) {
        report.push_back({"fixed", "Fixed", lines});
    }
}

int threadsArgument(const Arguments& arguments, int fallback) {
    constexpr int maxThreads = 1024;
    return static_cast<int>(arguments.integer("--threads", 0, maxThreads).value_or(fallback));
}

}  // namespace qap::cli
