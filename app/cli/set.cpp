#include <algorithm>

#include "app/cli/command.hpp"
#include "app/cli/terminal.hpp"
#include "core/experiment/sets/set_checking.hpp"
#include "core/experiment/sets/set_making.hpp"
#include "core/prove/verdict.hpp"
#include "core/util/text_file.hpp"

namespace qap::cli {
namespace {

Report makeSetCommand(const Arguments& arguments) {
    SetPlan plan = parseSetPlan(readTextFile(arguments.text("PLAN")), arguments.text("PLAN"));
    for (SetEntry& entry : plan.entries) {
        if (entry.source.recipe && arguments.has("--seed")) {
            entry.secret = arguments.text("--seed") == "secret";
            entry.source.recipe->seed = entry.secret ? 1 : arguments.seed();
        }
    }
    const SetFolder folder(arguments.text("--output"));
    const Interruption interruption;
    const SetState state = [&] {
        ProgressLine line;
        return makeSet(plan, folder, threadsArgument(arguments, 0), interruption.token(),
                       [&](const SetState& now) {
                           line.show(std::to_string(now.members.size()) + " of " + std::to_string(now.total) +
                                     "; " + now.activity);
                       });
    }();
    warn(state.remarks);
    Report report{
        {"count", "Instances", std::int64_t{std::ssize(state.members)}},
        {"planned", "Planned", std::int64_t{state.total}},
        {"resumed", "There before", std::int64_t{state.resumed}},
        {"proved", "Proved optimal",
         std::int64_t{std::ranges::count(state.members, statusName(Status::Proved), &SetMember::status)}},
        {"instances", "Public", folder.instances().string()},
        {"key", "Secret", folder.key().string()},
        {"interrupted", "Interrupted", interruption.happened()}};
    if (!state.unmet.empty()) {
        report.push_back({"unmet", "Not met", Paragraph{state.unmet}});
        failAfterReport(state.unmet);
    }
    return report;
}

Report verifySetCommand(const Arguments& arguments) {
    ProgressLine line;
    const SetVerification result = verifySet(SetFolder(arguments.text("DIR")), {}, [&](double share) {
        line.show(std::to_string(static_cast<int>(100 * share)) + " % checked");
    });
    if (result.intact < result.count) {
        failAfterReport(std::to_string(result.count - result.intact) + " of " + std::to_string(result.count) +
                        " instances are not intact");
    }
    return {{"count", "Instances", std::int64_t{result.count}},
            {"intact", "Intact", std::int64_t{result.intact}},
            {"faults", "Faults", Lines{result.faults}}};
}

Report markCommand(const Arguments& arguments) {
    const std::vector<MarkedAnswer> marks =
        markAnswers(SetFolder(arguments.text("DIR")), arguments.text("ANSWERS"));
    Table table;
    for (const MarkedAnswer& mark : marks) {
        table.rows.push_back(
            {{{"file", "File", mark.file},
              {"valid", "Valid", mark.valid},
              {"cost", "Cost", mark.cost ? Fact::Value(*mark.cost) : Fact::Value(std::optional<double>())},
              {"gap", "Gap %", mark.gap},
              {"remark", "Remark", mark.remark}}});
    }
    if (arguments.has("--output")) {
        SetFolder(arguments.text("DIR")).requireOutside(arguments.text("--output"));
        writeTextFile(arguments.text("--output"), formatMarks(marks));
    }
    return {{"answers", "Answers", table},
            {"valid", "Valid", std::int64_t{std::ranges::count(marks, true, &MarkedAnswer::valid)}}};
}

}  // namespace

Command setCommand() {
    const Option folder{.name = "DIR", .help = "A set with its key.", .required = true};
    return {.name = "set",
            .help = "Make a benchmark set with a secret key, check it, and mark answers",
            .options = {},
            .run = {},
            .verbs = {
                {"make",
                 "Write a plan's instances and their key; the same command resumes",
                 {{.name = "PLAN", .help = "A plan in JSON, which may have a \"demand\".", .required = true},
                  {.name = "--output",
                   .value = "DIR",
                   .help = "The folder of the set.",
                   .required = true,
                   .shortName = "-o"},
                  {.name = "--seed",
                   .value = "S",
                   .help = "The first seed of every entry, or secret. Default: the plan's, else secret."},
                  threadsOption()},
                 makeSetCommand},
                {"verify", "Check a set against its key", {folder}, verifySetCommand},
                {"mark",
                 "Score a folder of answers",
                 {folder,
                  {.name = "ANSWERS", .help = "A folder in which X.sln answers X.dat.", .required = true},
                  {.name = "--output",
                   .value = "MARKS.csv",
                   .help = "Write the marks there too.",
                   .shortName = "-o"}},
                 markCommand}}};
}

}  // namespace qap::cli
