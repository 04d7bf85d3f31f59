#include <algorithm>

#include "app/cli/command.hpp"
#include "app/cli/terminal.hpp"

namespace qap::cli {
namespace {

Report runEval(const Arguments& arguments) {
    const OpenedInstance opened = openInstanceArgument(arguments);
    OpenedSolution given = openSolution(arguments.text("SOLUTION"), *opened.instance);
    // The solution is often the one beside the instance, whose remarks have been shown.
    std::erase_if(given.remarks, [&](const std::string& remark) {
        return std::find(opened.remarks.begin(), opened.remarks.end(), remark) != opened.remarks.end();
    });
    warn(given.remarks);
    Report report{{"cost", "Cost", costValue(*opened.instance, given.solution.cost)}};
    addSolution(report, *opened.instance, given.solution.permutation);
    return report;
}

}  // namespace

Command evalCommand() {
    return {"eval",
            "Compute the cost of a solution",
            {instanceOption(),
             {.name = "SOLUTION", .help = "A .sln file or a bare permutation.", .required = true}},
            runEval};
}

}  // namespace qap::cli
