#include "app/cli/command.hpp"
#include "app/cli/terminal.hpp"
#include "core/hardness/wording.hpp"
#include "core/io/instance_saving.hpp"

namespace qap::cli {
namespace {

using Number = std::optional<double>;

/// `seconds` is the time to the reference cost if that was reached, else the time of a run.
Group attemptFacts(const Instance& instance, const Attempt& attempt, const AttemptScore& score) {
    return {{{"name", "Name", attempt.name},
             {"cost", "Best cost", costValue(instance, score.best)},
             {"gap", "Mean gap %", score.gap},
             {"seconds", "Seconds", Number(score.secondsToHit.value_or(score.secondsPerRun))}}};
}

std::vector<Group> shortcutFacts(const Instance& instance, const HardnessReport& report) {
    std::vector<Group> groups;
    for (const Attempt& attempt : report.shortcuts) {
        const AttemptScore score = scoreAgainst(attempt, report.referenceCost().value_or(0));
        groups.push_back(attemptFacts(instance, attempt, score));
        groups.back().facts.push_back({"reached", "Reached", score.hits > 0});
        groups.back().facts.push_back({"applied", "Applied", attempt.applied});
        groups.back().facts.push_back({"out_of_time", "Out of time", attempt.outOfTime});
    }
    return groups;
}

std::vector<Group> solverFacts(const Instance& instance, const HardnessReport& report) {
    std::vector<Group> groups;
    for (const Attempt& attempt : report.solvers) {
        const AttemptScore score = scoreAgainst(attempt, report.referenceCost().value_or(0));
        Report& facts = groups.emplace_back(attemptFacts(instance, attempt, score)).facts;
        facts.insert(facts.end(), {{"hits", "Hits", std::int64_t{score.hits}},
                                   {"runs", "Runs", std::int64_t{std::ssize(attempt.runs)}},
                                   {"hit_chance_low", "Hit chance: at least", Number(score.chance[0])},
                                   {"hit_chance_high", "at most", Number(score.chance[1])}});
    }
    return groups;
}

Report runHardness(const Arguments& arguments) {
    HardnessOptions options{.seed = arguments.seed(), .threads = threadsArgument(arguments, 0)};
    options.seconds = arguments.seconds("--time").value_or(options.seconds);
    options.runs = static_cast<int>(arguments.integer("--runs", 1, 1000).value_or(options.runs));
    const OpenedInstance opened = openInstanceArgument(arguments);
    const Instance& instance = *opened.instance;
    if (arguments.has("--output")) {
        requireOutput(arguments.text("--output"), {arguments.text("FILE")});
    }
    options.known = verdictOf(opened);

    const Interruption interruption;
    ProgressLine line;
    const HardnessReport found =
        reportHardness(instance, options, interruption.token(), [&](const HardnessReport& now) {
            line.show(now.stage + ", from " + shortDuration(now.seconds) + " of " +
                      shortDuration(options.seconds));
        });
    const Verdict& verdict = found.verdict;
    if (verdict.best && arguments.has("--output")) {
        saveSolution(arguments.text("--output"), *verdict.best, instance.costDecimals());
    }
    const Attempt* shortcut = found.bestHit(found.shortcuts);
    Report report{{"summary", "Summary", Paragraph{summaryOf(found)}},
                  {"funnel_summary", "Funnel", Paragraph{describeFunnel(found)}},
                  {"limits", "Limits", Paragraph{limitsOf(found)}},
                  verdictFact(verdict),
                  {"proved", "Optimum proved", verdict.bestIsProved()},
                  {"reference_cost", "Reference cost", costValue(instance, found.referenceCost())},
                  {"lower_bound", "Lower bound", costValue(instance, verdict.lowerBound)},
                  {"method", "  by", verdict.method},
                  {"shortcut", "Shortcut reached it", shortcut != nullptr}};
    if (shortcut != nullptr) {
        report.push_back({"shortcut_name", "  the quickest", shortcut->name});
    }
    report.insert(report.end(), {{"shortcuts", "Shortcuts", Table{shortcutFacts(instance, found)}},
                                 {"solvers", "Solvers", Table{solverFacts(instance, found)}},
                                 {"seconds_per_run", "Seconds for each run", Number(found.secondsPerRun)},
                                 funnelRadiusFact(found.funnel),
                                 {"seconds", "Seconds", Number(found.seconds)},
                                 {"interrupted", "Interrupted", interruption.happened()}});
    return report;
}

}  // namespace

Command hardnessCommand() {
    const HardnessOptions defaults;
    return {"hardness",
            "Say whether the optimum is known, and whether shortcuts or solvers find it",
            {instanceOption(),
             {.name = "--time",
              .value = "S",
              .help = "For the whole report. Default: " + formatValue(defaults.seconds) + "."},
             {.name = "--runs",
              .value = "K",
              .help = "Of each solver. Default: " + std::to_string(defaults.runs) + "."},
             seedOption(),
             threadsOption(),
             {.name = "--output",
              .value = "X.sln",
              .help = "Also save the best solution known.",
              .shortName = "-o"}},
            runHardness};
}

}  // namespace qap::cli
