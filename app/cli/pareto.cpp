#include "app/cli/command.hpp"
#include "app/cli/terminal.hpp"
#include "core/multi/front_format.hpp"
#include "core/multi/pareto_search.hpp"
#include "core/project/project_files.hpp"
#include "core/util/text_file.hpp"

namespace qap::cli {
namespace {

constexpr int defaultParetoSeconds = 3;

std::vector<Group> groupsOf(const Front& front, int decimals) {
    std::vector<Group> groups;
    for (const FrontPoint& point : front) {
        groups.push_back({{{"costs", "Costs", Costs{point.costs, decimals}},
                           {"permutation", "Permutation", point.permutation}}});
    }
    return groups;
}

Report runPareto(const Arguments& arguments) {
    ParetoOptions options{arguments.seconds("--time"), arguments.integer("--moves", 0), arguments.seed()};
    options.capacity =
        static_cast<int>(arguments.integer("--points", 1, 1'000'000).value_or(options.capacity));
    if (!options.seconds && !options.moves) {
        options.seconds = defaultParetoSeconds;
    }
    ParameterValues answers = readAnswers(arguments);
    answers.try_emplace("third", std::string("flow"));
    const OpenedInstance opened = openInstance(arguments.text("FILE"), answers);
    warn(opened.remarks);
    if (!opened.instance->fixed().empty()) {
        warn({arguments.text("FILE") + ": this command leaves out its fixed assignments"});
    }
    const Instance& instance = *opened.instance;
    const std::string referenceFile = arguments.text("--reference");
    const Front reference =
        referenceFile.empty() ? Front() : parseFront(readTextFile(referenceFile), referenceFile, instance);
    if (arguments.has("--output")) {
        requireOutput(arguments.text("--output"),
                      {arguments.text("FILE"), arguments.text("--reference", arguments.text("FILE"))});
    }

    const Interruption interruption;
    ProgressLine line;
    const ParetoResult result =
        paretoSearch(instance, options, interruption.token(), [&line](const ParetoResult& now) {
            line.show(std::to_string(now.front.size()) + " points after " + std::to_string(now.moves) +
                      " moves");
        });
    if (result.overflowed) {
        warn({"the front has more than " + std::to_string(options.capacity) +
              " points, and some were passed over; raise --points"});
    }
    if (arguments.has("--output")) {
        writeTextFile(arguments.text("--output"), formatFront(result.front, instance.costDecimals()));
    }
    Report report{{"front", "Front", groupsOf(result.front, instance.costDecimals())},
                  {"points", "Points", std::int64_t{std::ssize(result.front)}},
                  {"hypervolume", "Hypervolume", std::optional(result.volumes.back())}};
    if (!reference.empty()) {
        report.push_back({"reference_points", "Reference points", std::int64_t{std::ssize(reference)}});
        report.push_back(
            {"reference_reached", "Of those, reached", std::int64_t{countReached(result.front, reference)}});
    }
    report.push_back({"moves", "Moves", result.moves});
    report.push_back({"seconds", "Seconds", std::optional(result.seconds)});
    report.push_back({"interrupted", "Interrupted", interruption.happened()});
    return report;
}

}  // namespace

Command paretoCommand() {
    return {
        "pareto",
        "Search for the front of an instance with several objectives",
        {instanceOption(),
         {.name = "--time",
          .value = "S",
          .help = "Stop after S seconds. Default: " + std::to_string(defaultParetoSeconds) +
                  ", unless --moves is given."},
         {.name = "--moves", .value = "K", .help = "Stop after K swaps."},
         seedOption(),
         {.name = "--points", .value = "K", .help = "Keep at most K points. Default: 5000."},
         {.name = "--reference", .value = "X.PO", .help = "Count how many points of this front are reached."},
         {.name = "--output", .value = "X.PO", .help = "Also save the front.", .shortName = "-o"}},
        runPareto};
}

}  // namespace qap::cli
