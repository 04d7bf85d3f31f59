#pragma once

#include <functional>

#include "app/cli/arguments.hpp"
#include "app/cli/report.hpp"
#include "core/io/instance_reading.hpp"
#include "core/landscape/funnel.hpp"
#include "core/prove/verdict.hpp"

namespace qap::cli {

/// A subcommand of `qap`, described without reference to the parser.
struct Command {
    std::string name;
    std::string help;
    std::vector<Option> options;
    std::function<Report(const Arguments&)> run;
    std::vector<Command> verbs = {};  ///< In place of options and `run`.
};

Command generateCommand();
Command infoCommand();
Command evalCommand();
Command solveCommand();
Command landscapeCommand();
Command boundCommand();
Command proveCommand();
Command hardnessCommand();
Command featuresCommand();
Command sweepCommand();
Command convertCommand();
Command paretoCommand();
Command experimentCommand();
Command setCommand();
Command spaceCommand();
Command evolveCommand();

/// What the files say of the optimum, before any check.
Verdict verdictOf(const OpenedInstance& opened);
/// The instance's status under the key "verdict", in the words that the window uses.
Fact verdictFact(const Verdict& verdict);
/// Follows a status that `prove` might change.
Fact noProofTriedFact();
Fact funnelRadiusFact(const Funnel& funnel);
/// In the instance's own units; undefined when empty.
Fact::Value costValue(const Instance& instance, std::optional<Cost> cost);
Fact::Value realCostValue(const Instance& instance, std::optional<double> cost);
/// Adds the permutation and, if the instance has labels or unused locations, who goes where.
void addSolution(Report& report, const Instance& instance, const Permutation& p);

Option instanceOption();
Option seedOption();
/// For commands that use all cores by default.
Option threadsOption();
/// Opens the file of instanceOption() and passes its remarks on as warnings. With --objective, the instance
/// is that objective alone.
OpenedInstance openInstanceArgument(const Arguments& arguments);
OpenedInstance openWithWarnings(const std::string& file, const Arguments& arguments);
Option fixOption();
/// For the commands that keep fixed assignments: with those of a project and of fixOption(). The others drop
/// them, and warn.
OpenedInstance openWithFixed(const Arguments& arguments);
/// Adds the fixed assignments, if there are any.
void addFixed(Report& report, const Instance& instance);

/// What the options of reading say; every command with a FILE has them.
ParameterValues readAnswers(const Arguments& arguments);
/// Throws InputError unless `output` can be written, and is none of these instances or their recipes.
void requireOutput(const std::filesystem::path& output, const std::vector<std::string>& instances);
/// The value of --threads, where 0 stands for all cores.
int threadsArgument(const Arguments& arguments, int fallback);

}  // namespace qap::cli
