#include <unistd.h>

#include <charconv>
#include <iostream>

#include "app/cli/command.hpp"
#include "app/cli/terminal.hpp"
#include "core/experiment/exports.hpp"
#include "core/experiment/revisions.hpp"
#include "core/experiment/slurm.hpp"
#include "core/util/error.hpp"
#include "core/util/find_named.hpp"
#include "core/util/text_file.hpp"
#include "core/util/threads.hpp"

namespace qap::cli {
namespace {

namespace fs = std::filesystem;

/// Shows the plan's commands, and returns only if the user agrees to them.
bool agreeToCommands(const Plan& plan, const Arguments& arguments) {
    std::string listed;
    for (const std::string& command : commandsOf(plan)) {
        listed += "\n    " + command;
    }
    if (listed.empty() || arguments.has("--allow-commands")) {
        return !listed.empty();
    }
    const std::string question = "this plan starts other programs, in " + plan.folder.string() + ":" + listed;
    std::string answer;
    if (isatty(STDIN_FILENO) == 0 || isatty(STDERR_FILENO) == 0) {
        throw InputError(question + "\nNothing was run. Add --allow-commands if you trust them");
    }
    std::cerr << "qap: " << question << "\nRun them? [y/N] ";
    if (!std::getline(std::cin, answer) || (answer != "y" && answer != "yes")) {
        throw InputError("nothing was run");
    }
    return true;
}

Shard shardOf(const Arguments& arguments) {
    const std::string text = arguments.text("--shard", "1/1");
    const char* const end = text.data() + text.size();
    Shard shard{0, 0};
    const char* slash = std::from_chars(text.data(), end, shard.index).ptr;
    if (slash == end || *slash != '/' || std::from_chars(slash + 1, end, shard.count).ptr != end ||
        shard.index < 1 || shard.index > shard.count) {
        throw InputError("--shard takes such as 2/8, the second of eight, not '" + text + "'");
    }
    return {shard.index - 1, shard.count};
}

std::string readingInWords(double share) {
    return "reading the instances: " + std::to_string(static_cast<int>(100 * share)) + " %";
}

ExperimentPtr prepared(const Plan& plan, const std::stop_token& stop = {}) {
    ProgressLine line;
    return prepareExperiment(plan, stop, [&](double share) { line.show(readingInWords(share)); });
}

Report countsOf(const ExperimentResults& results, const ResultsFolder& folder) {
    if (const std::int64_t failed = results.count(RunStatus::Failed); failed > 0) {
        warn({std::to_string(failed) + " runs failed; the causes and their output are in " +
              (folder.path() / "failed").string()});
    }
    warn(revisionRemarks(*results.experiment));
    return {{"runs", "Runs", results.experiment->total() - results.count(RunStatus::Superseded)},
            {"done", "Done", results.count(RunStatus::Done)},
            {"failed", "Failed", results.count(RunStatus::Failed)},
            {"missing", "Missing", results.count(RunStatus::Missing)}};
}

Fact standingsOf(const Summary& summary) {
    std::vector<Group> groups;
    for (int solver = 0; solver < summary.experiment().solverCount(); ++solver) {
        const SolverTally& tally = summary.tally(std::nullopt, solver);
        groups.push_back({{{"name", "Name", summary.experiment().plan.solvers[solver].name},
                           {"mean_gap", "Mean gap %", tally.meanGap},
                           {"hits", "Hits", std::int64_t{tally.hits}}}});
    }
    return {"solvers", "Solvers", groups};
}

Report carryOut(const Arguments& arguments, const Plan& plan, ExperimentPtr experiment,
                const ResultsFolder& folder) {
    const RunnerOptions options{threadsArgument(arguments, 0), shardOf(arguments),
                                agreeToCommands(plan, arguments), arguments.has("--retry-failed")};
    const Interruption interruption;
    experiment = experiment ? experiment : prepared(plan, interruption.token());
    if (!experiment) {
        return {{"interrupted", "Interrupted", true}};
    }
    ExperimentResults results = [&] {
        ProgressLine line;
        return runExperiment(
            experiment, folder, options, interruption.token(), [&](const RunnerProgress& now) {
                line.show(std::to_string(now.done) + " of " + std::to_string(now.total) + " runs" +
                          (now.secondsLeft ? ", about " + roughDuration(*now.secondsLeft) + " left" : ""));
            });
    }();
    Report report = countsOf(results, folder);
    report.push_back({"interrupted", "Interrupted", interruption.happened()});
    if (options.shard.count == 1) {
        report.push_back({"file", "Written", (folder.path() / "runs.csv").string()});
        report.push_back(standingsOf(Summary(std::move(results))));
    }
    return report;
}

Report runExperimentCommand(const Arguments& arguments) {
    return carryOut(arguments, readPlan(arguments.text("PLAN")), nullptr,
                    ResultsFolder(arguments.text("--output")));
}

Report resume(const Arguments& arguments) {
    const ResultsFolder folder(arguments.text("DIR"));
    const ExperimentPtr experiment = folder.experiment();
    return carryOut(arguments, experiment->plan, experiment, folder);
}

Report check(const Arguments& arguments) {
    const Plan plan = readPlan(arguments.text("PLAN"));
    ProgressLine line;
    const PlanEstimate estimate = estimatePlan(plan, {}, [&](double share) {
                                      line.show(readingInWords(share));
                                  }).value_or(PlanEstimate());
    const double seconds = estimate.seconds;
    const int cores = threadCount(0);
    return {
        {"instances", "Instances", estimate.instances},
        {"runs", "Runs", estimate.runs},
        {"core_seconds", "Core seconds", std::optional(seconds)},
        {"estimate", "Estimate", roughDuration(seconds / cores) + " on " + std::to_string(cores) + " cores"},
        {"commands", "Commands", Lines{commandsOf(plan)}}};
}

Report writeReady(const Arguments& arguments) {
    const fs::path output = arguments.text("--output");
    const Plan plan = readyPlan(arguments.text("NAME"), arguments.text("--qaplib"));
    const ExperimentPtr experiment = prepared(plan);
    writeTextFile(output, formatPlan(movedTo(plan, output.parent_path())));
    return {{"runs", "Runs", experiment->total()}, {"file", "Written", output.string()}};
}

std::vector<std::string> sbatchOptions(const Arguments& arguments) {
    std::vector<std::string> options = arguments.texts("--sbatch");
    for (std::string& option : options) {
        option.insert(0, option.starts_with("--") ? 0 : 2, '-');
    }
    return options;
}

std::optional<int> atOnceArgument(const Arguments& arguments) {
    const std::optional<std::int64_t> count = arguments.integer("--at-once", 0, 100'000);
    return count ? std::optional(static_cast<int>(*count)) : std::nullopt;
}

Report submitted(const JobArray& array, bool really) {
    const JobArray::Submission submission = really ? array.submitMissing() : JobArray::Submission();
    return {{"job", "Job", submission.job},
            {"tasks", "Tasks submitted", std::int64_t{submission.tasks}},
            {"script", "Script", array.script().string()}};
}

Report submit(const Arguments& arguments) {
    const Plan plan = readPlan(arguments.text("PLAN"));
    const ArrayOptions options{
        .shards = static_cast<int>(arguments.integer("--shards", 1, 100'000).value_or(1)),
        .program = fs::read_symlink("/proc/self/exe"),
        .sbatch = sbatchOptions(arguments),
        .commandsAllowed = agreeToCommands(plan, arguments),
        .atOnce = atOnceArgument(arguments).value_or(0)};
    const JobArray array{ResultsFolder(arguments.text("--output"))};
    array.write(*prepared(plan), options);
    return submitted(array, !arguments.has("--dry-run"));
}

Report resubmit(const Arguments& arguments) {
    const ResultsFolder folder(arguments.text("DIR"));
    const bool allowed = agreeToCommands(folder.experiment()->plan, arguments);
    const JobArray array(folder);
    if (!array.written()) {
        throw InputError("was never submitted to Slurm; use submit, or resume it here", folder.path());
    }
    if (const std::optional<int> atOnce = atOnceArgument(arguments)) {
        array.throttle(*atOnce);
    }
    array.rewrite(fs::read_symlink("/proc/self/exe"), sbatchOptions(arguments), allowed);
    return submitted(array, true);
}

Report status(const Arguments& arguments) {
    const ResultsFolder folder(arguments.text("DIR"));
    const JobArray array(folder);
    const std::vector<ShardState> shards = array.written() ? array.states() : std::vector<ShardState>();
    Report report = countsOf(folder.read(), folder);
    Lines lines;
    std::int64_t queued = 0;
    for (const ShardState& shard : shards) {
        queued += shard.queued.empty() ? 0 : 1;
        lines.lines.push_back(std::to_string(lines.lines.size() + 1) + ": " + std::to_string(shard.done) +
                              " of " + std::to_string(shard.total) + ", " +
                              (shard.needsSubmitting() ? "to be resubmitted"
                               : shard.queued.empty()  ? "complete"
                                                       : shard.queued));
    }
    if (!shards.empty()) {
        report.push_back({"queued", "In the queue", queued});
        report.push_back({"shards", "Shards", lines});
    }
    return report;
}

Report merge(const Arguments& arguments) {
    const ResultsFolder folder(arguments.text("DIR"));
    for (const std::string& other : arguments.texts("OTHER")) {
        folder.absorb(ResultsFolder(other));
    }
    ExperimentResults results = folder.read();
    folder.writeRuns(results);
    Report report = countsOf(results, folder);
    report.push_back({"file", "Written", (folder.path() / "runs.csv").string()});
    report.push_back(standingsOf(Summary(std::move(results))));
    return report;
}

Report exportResults(const Arguments& arguments) {
    const GridChoice choice{arguments.text("--measure", GridChoice().measure), arguments.text("--group")};
    findNamed(gridMeasures(), choice.measure, "measure");
    const std::vector<ExportFormat> formats = exportFormats(choice);
    const ExportFormat& format = findNamed(formats, arguments.text("--format"), "format");
    const ResultsFolder folder(arguments.text("DIR"));
    const Summary summary(folder.read());
    const std::string output = arguments.text("--output");
    std::vector<std::string> inputs{(folder.path() / "experiment.json").string()};
    for (const Subject& subject : summary.experiment().instances) {
        inputs.push_back(subject.path);
    }
    if (!format.suffix.empty()) {
        requireOutput(output, inputs);
    }
    Report report = countsOf(summary.results(), folder);
    const Interruption interruption;
    ProgressLine line;
    format.write(summary, folder, output, interruption.token(),
                 [&](double share) { line.show(std::to_string(static_cast<int>(100 * share)) + " % done"); });
    report.push_back(interruption.happened() ? Fact{"interrupted", "Interrupted", true}
                                             : Fact{"file", "Written", output});
    return report;
}

}  // namespace

Command experimentCommand() {
    const Option plan{.name = "PLAN", .help = "A plan in JSON.", .required = true};
    const Option folder{.name = "DIR", .help = "A folder of results.", .required = true};
    const auto output = [](const std::string& value, const std::string& help) {
        return Option{.name = "--output", .value = value, .help = help, .required = true, .shortName = "-o"};
    };
    const Option results = output("DIR", "The folder of results. Runs that it holds are not done again.");
    const Option allow{.name = "--allow-commands", .help = "Start the plan's own solvers without asking."};
    const Option shard{
        .name = "--shard", .value = "K/M", .help = "Do only the K-th of M parts; merge joins them."};
    const Option retry{.name = "--retry-failed", .help = "Do the failed runs again."};
    const Option sbatch{.name = "--sbatch",
                        .value = "OPTION",
                        .help = "For Slurm, such as time=2:00:00 or cpus-per-task=8.",
                        .many = true};
    const Option atOnce{
        .name = "--at-once", .value = "K", .help = "Let at most K tasks run at a time; 0 for no limit."};
    std::string formats = "What to write.";
    for (const ExportFormat& format : exportFormats()) {
        formats += "\n" + format.name + ": " + format.label;
    }
    std::string measures = "What the table of latex, markdown and table shows.";
    for (const GridMeasure& measure : gridMeasures()) {
        measures += "\n" + measure.name + ": " + measure.label;
    }
    std::string ready = "Which one.";
    for (const ReadyPlan& each : readyPlans()) {
        ready += "\n" + each.name + ": " + each.label;
    }
    return {
        "experiment",
        "Run solvers on instances many times, here or on a Slurm cluster",
        {},
        {},
        {{"run",
          "Do a plan's runs; the same command resumes",
          {plan, results, threadsOption(), shard, allow, retry},
          runExperimentCommand},
         {"resume",
          "Do the runs that a folder of results lacks",
          {folder, threadsOption(), shard, allow, retry},
          resume},
         {"check", "Check a plan and estimate its time, without running it", {plan}, check},
         {"plan",
          "Write a ready-made plan from a paper",
          {{.name = "NAME", .help = ready, .required = true},
           {.name = "--qaplib", .value = "FOLDER", .help = "A folder of QAPLIB's files.", .required = true},
           output("PLAN.json", "The plan.")},
          writeReady},
         {"submit",
          "Submit a plan to Slurm as a job array",
          {plan,
           results,
           {.name = "--shards", .value = "M", .help = "The number of tasks.", .required = true},
           sbatch,
           atOnce,
           {.name = "--dry-run", .help = "Write the script, and submit nothing."},
           allow},
          submit},
         {"status", "Show what is done, and the state of each shard", {folder}, status},
         {"resubmit",
          "Submit the shards that lack runs and are not in the queue",
          {folder, sbatch, atOnce, allow},
          resubmit},
         {"merge",
          "Join the shards' runs in runs.csv",
          {folder,
           {.name = "OTHER", .help = "Folders of the same plan, whose runs are taken over.", .many = true}},
          merge},
         {"export",
          "Write the results for a paper or another tool",
          {folder,
           {.name = "--format", .value = "NAME", .help = formats, .required = true},
           {.name = "--measure", .value = "NAME", .help = measures},
           {.name = "--group",
            .value = "BY",
            .help = "Group that table and the tests by size, by design, or by a parameter such as alpha."},
           output("OUT", "The file or folder.")},
          exportResults}}};
}

}  // namespace qap::cli
