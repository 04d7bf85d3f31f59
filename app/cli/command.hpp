#pragma once

#include <functional>

#include "app/cli/arguments.hpp"
#include "app/cli/report.hpp"
#include "core/io/instance_files.hpp"

namespace qap::cli {

/// A subcommand of `qap`, described without reference to the parser.
struct Command {
    std::string name;
    std::string help;
    std::vector<Option> options;
    std::function<Report(const Arguments&)> run;
};

Command generateCommand();
Command infoCommand();
Command evalCommand();
Command solveCommand();
Command landscapeCommand();

Option instanceOption();
Option seedOption();
/// Opens the file of instanceOption() and passes its remarks on as warnings.
OpenedInstance openInstanceArgument(const Arguments& arguments);
/// The value of --threads, where 0 stands for all cores.
int threadsArgument(const Arguments& arguments, int fallback);

}  // namespace qap::cli
