#include "app/cli/manual.hpp"

#include "core/generate/generator.hpp"
#include "core/search/solver.hpp"

namespace qap::cli {
namespace {

/// Visits each command that runs, with all the words that name it.
void forEachLeaf(const std::vector<Command>& commands,
                 const std::function<void(const std::string&, const Command&)>& visit) {
    for (const Command& command : commands) {
        if (command.verbs.empty()) {
            visit(command.name, command);
        }
        for (const Command& verb : command.verbs) {
            visit(command.name + " " + verb.name, verb);
        }
    }
}

std::string roff(const std::string& text) {
    std::string escaped = "\\&";
    for (const char c : text) {
        escaped += c == '\\' ? "\\e" : c == '-' ? "\\-" : c == '\n' ? "\n.br\n\\&" : std::string(1, c);
    }
    return escaped + "\n";
}

template <class Named>
std::string namesOf(const std::vector<Named>& items) {
    std::string names;
    for (const Named& item : items) {
        names.append(item.name.front() >= 'A' && item.name.front() <= 'Z' ? "" : item.name + " ");
    }
    return names;
}

}  // namespace

std::string manualPage(const std::vector<Command>& commands) {
    std::string page = R"(.\" -*- coding: UTF-8 -*-
.TH QAP 1 "" "QAP Explorer )" QAP_VERSION R"("
.SH NAME
qap \- generate, measure and solve quadratic assignment problems
.SH SYNOPSIS
.B qap
.IR COMMAND " [" ARGUMENTS "] [\fB\-\-json\fR]"
.SH DESCRIPTION
Output is text, or with \-\-json one JSON object. Permutations count from 1. Ctrl\-C prints the result so far.
The parameters of each family and solver are listed by
.BR "qap \fICOMMAND\fB \-\-help" .
.SH COMMANDS
)";
    forEachLeaf(commands, [&](const std::string& name, const Command& command) {
        page.append(".SS qap ").append(name).append("\n").append(roff(command.help + "."));
        for (const Option& option : command.options) {
            if (option.owners.empty()) {
                page.append(".TP\n.B ")
                    .append(roff((option.shortName.empty() ? "" : option.shortName + ", ") + option.name +
                                 " " + option.value))
                    .append(roff(option.help));
            }
        }
    });
    return page +
           ".SH EXIT STATUS\n0 when done, 2 for bad input or usage, and 1 for anything else.\n.SH SEE "
           "ALSO\n.BR qap\\-explorer (1)\n";
}

std::string completionScript(const std::vector<Command>& commands) {
    std::string script =
        "_qap() {\n    local words= before=\"${COMP_WORDS[*]:1:COMP_CWORD-1} \"\n    case $before in\n";
    const auto offer = [&](const std::string& pattern, const std::string& words, bool options) {
        script.append("    ")
            .append(pattern)
            .append(options ? ") [[ $2 != -* ]] || words='" : ") words='")
            .append(words)
            .append("' ;;\n");
    };
    offer("' '", namesOf(commands), false);
    offer("*' --solver '", namesOf(solvers()) + "external", false);
    for (const Command& command : commands) {
        if (!command.verbs.empty() || command.options.front().name == "FAMILY") {
            offer("'" + command.name + " '",
                  command.verbs.empty() ? namesOf(generators()) : namesOf(command.verbs), false);
        }
    }
    forEachLeaf(commands, [&](const std::string& name, const Command& command) {
        offer("'" + name + " '*", namesOf(command.options) + "--json --help", true);
    });
    return script +
           "    esac\n    COMPREPLY=($(compgen -W \"$words\" -- \"$2\"))\n}\ncomplete -o default -F _qap "
           "qap\n";
}

}  // namespace qap::cli
