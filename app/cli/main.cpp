#include <CLI/CLI.hpp>
#include <algorithm>
#include <csignal>
#include <iostream>

#include "app/cli/manual.hpp"
#include "app/cli/terminal.hpp"
#include "core/io/read_options.hpp"
#include "core/search/external.hpp"
#include "core/util/error.hpp"

namespace qap::cli {
namespace {

constexpr int statusDone = 0;
constexpr int statusFailed = 1;
constexpr int statusBadInput = 2;

/// Breaks help text to the width of the column that CLI11 gives it.
std::string wrap(const std::string& text) {
    constexpr std::size_t width = 66;
    std::string wrapped = text;
    std::size_t lineStart = 0;
    for (std::size_t i = 0; i < wrapped.size(); ++i) {
        if (wrapped[i] == ' ' &&
            std::min(wrapped.find_first_of(" \n", i + 1), wrapped.size()) - lineStart > width) {
            wrapped[i] = '\n';
        }
        if (wrapped[i] == '\n') {
            lineStart = i + 1;
        }
    }
    return wrapped;
}

void declare(CLI::App& parser, const Option& option) {
    const std::string names = option.shortName.empty() ? option.name : option.shortName + "," + option.name;
    const std::string help = wrap(option.help);
    const bool isSwitch = option.name.starts_with('-') && option.value.empty();
    CLI::Option* declared = isSwitch
                                ? parser.add_flag(names, help)->disable_flag_override()
                                : parser.add_option(names, CLI::callback_t(), help)->type_name(option.value);
    declared->required(option.required);
    if (option.many) {
        declared->expected(1, -1)->allow_extra_args(!option.name.starts_with('-'));
    }
    if (!option.owners.empty()) {
        declared->group("Options of " + option.owners);
    }
}

void declare(CLI::App& parent, const Command& command) {
    CLI::App* parser = parent.add_subcommand(command.name, command.help);
    for (const Command& verb : command.verbs) {
        declare(*parser->require_subcommand(1), verb);
    }
    for (const Option& option : command.options) {
        declare(*parser, option);
    }
    if (command.verbs.empty()) {
        declare(*parser, Option{.name = "--json", .help = "Print one JSON object instead of text."});
    }
}

void execute(const Command& command, const CLI::App& parser) {
    for (const Command& verb : command.verbs) {
        if (parser.got_subcommand(verb.name)) {
            return execute(verb, *parser.get_subcommand(verb.name));
        }
    }
    Arguments arguments;
    for (const Option& option : command.options) {
        if (const CLI::Option* given = parser.get_option(option.name); given->count() > 0) {
            arguments.set(option, given->results());
        }
    }
    const Report report = command.run(arguments);
    std::cout << (parser.count("--json") > 0 ? formatJson(report) : formatText(report)) << std::flush;
    if (!std::cout) {
        throw std::runtime_error("the result could not be written to standard output");
    }
    throwPendingFailure();
}

int runProgram(int argc, char** argv) {
    std::vector<Command> commands{generateCommand(),   infoCommand(),  evalCommand(),     solveCommand(),
                                  boundCommand(),      proveCommand(), hardnessCommand(), landscapeCommand(),
                                  featuresCommand(),   sweepCommand(), convertCommand(),  paretoCommand(),
                                  experimentCommand(), setCommand(),   spaceCommand(),    evolveCommand()};
    for (Command& command : commands) {
        if (command.verbs.empty() && command.options.front().name == "FILE") {
            std::vector<Option> reading;
            addParameterOptions(reading, "reading", readParameters());
            if (command.name != "pareto" && command.name != "convert") {
                reading.push_back({.name = "--objective",
                                   .value = "K",
                                   .help = "Of several objectives, the one to work on. Default: 1."});
            }
            for (Option& option : reading) {
                option.owners.clear();
                command.options.push_back(option);
            }
        }
    }
    CLI::App app("Generate, measure and solve quadratic assignment problems.", "qap");
    app.set_version_flag("--version", "qap " QAP_VERSION);
    const auto printing = [&](auto compose) {
        return [&commands, compose] {
            std::cout << compose(commands);
            throw CLI::Success();
        };
    };
    app.add_flag_callback("--manual", printing(manualPage), "Print the manual page, in roff");
    app.add_flag_callback("--completion", printing(completionScript), "Print a completion script for bash");
    app.require_subcommand(0, 1);
    for (const Command& command : commands) {
        declare(app, command);
    }
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? statusDone : statusBadInput;
    }
    for (const Command& command : commands) {
        if (app.got_subcommand(command.name)) {
            execute(command, *app.get_subcommand(command.name));
            return statusDone;
        }
    }
    std::cerr << app.help();
    return statusBadInput;
}

}  // namespace
}  // namespace qap::cli

int main(int argc, char** argv) {
    std::signal(SIGXFSZ, SIG_IGN);  // A limit on file sizes is then an error that can be reported.
    try {
        return qap::cli::runProgram(argc, argv);
    } catch (const qap::InputError& error) {
        std::cerr << "qap: "
                  << (error.parameter().empty() || !error.file().empty() ? ""
                                                                         : "--" + error.parameter() + ": ")
                  << error.what() << '\n';
        return qap::cli::statusBadInput;
    } catch (const qap::SolverFailure& failure) {
        std::cerr << failure.output() << "qap: the solver failed: " << failure.what() << '\n';
        return qap::cli::statusFailed;
    } catch (const std::exception& error) {
        std::cerr << "qap: " << error.what() << '\n';
        return qap::cli::statusFailed;
    }
}
