#include <algorithm>

#include "app/cli/command.hpp"
#include "app/cli/terminal.hpp"
#include "core/model/fixed.hpp"

namespace qap::cli {
namespace {

Report runEval(const Arguments& arguments) {
    const OpenedInstance opened = openWithFixed(arguments);
    OpenedSolution given = openSolution(arguments.text("SOLUTION"), *opened.instance);
    // The solution is often the one beside the instance, whose remarks have been shown.
    std::erase_if(given.remarks, [&](const std::string& remark) {
        return std::find(opened.remarks.begin(), opened.remarks.end(), remark) != opened.remarks.end();
    });
    warn(given.remarks);
    if (!keepsFixed(opened.instance->fixed(), given.solution.permutation)) {
        warn({arguments.text("SOLUTION") + ": does not keep the fixed assignments"});
    }
    Report report{{"cost", "Cost", costValue(*opened.instance, given.solution.cost)}};
    addSolution(report, *opened.instance, given.solution.permutation);
    return report;
}

}  // namespace

Command evalCommand() {
    return {"eval",
            "Compute the cost of a solution",
            {instanceOption(),
             {.name = "SOLUTION",
              .help = "A .sln file, a bare permutation, two columns of names, or the JSON of solve.",
              .required = true}},
            runEval};
}

}  // namespace qap::cli
