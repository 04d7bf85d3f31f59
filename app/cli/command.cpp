#include "app/cli/command.hpp"

#include "app/cli/terminal.hpp"

namespace qap::cli {

Option instanceOption() {
    return {.name = "FILE", .help = "An instance in QAPLIB format.", .required = true};
}

Fact verdictFact(const Verdict& verdict) {
    return {"verdict", "Status", verdict.describe()};
}

Fact::Value costValue(std::optional<Cost> cost) {
    return cost ? Fact::Value(*cost) : Fact::Value(std::optional<double>());
}

Option seedOption() {
    return {.name = "--seed", .value = "S", .help = "Fixes the random numbers. Default: 1."};
}

OpenedInstance openInstanceArgument(const Arguments& arguments) {
    OpenedInstance opened = openInstance(arguments.text("FILE"));
    warn(opened.remarks);
    return opened;
}

int threadsArgument(const Arguments& arguments, int fallback) {
    constexpr int maxThreads = 1024;
    return static_cast<int>(arguments.integer("--threads", 0, maxThreads).value_or(fallback));
}

}  // namespace qap::cli
