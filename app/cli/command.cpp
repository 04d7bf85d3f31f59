#include "app/cli/command.hpp"

#include "app/cli/terminal.hpp"
#include "core/io/text_file.hpp"
#include "core/model/error.hpp"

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

Option threadsOption() {
    return {
        .name = "--threads", .value = "T", .help = "Work on T threads. Default: 0, which uses all cores."};
}

void requireOutput(const std::filesystem::path& output, const std::vector<std::string>& instances) {
    requireWritable(output);
    for (const std::string& instance : instances) {
        std::error_code absent;
        if (equivalent(output, instance, absent) ||
            equivalent(output, companionPath(instance, ".json"), absent)) {
            throw InputError(
                "this would overwrite an instance that is being read, or its recipe; choose another name",
                output);
        }
    }
}

OpenedInstance openInstanceArgument(const Arguments& arguments) {
    return openWithWarnings(arguments.text("FILE"));
}

OpenedInstance openWithWarnings(const std::string& file) {
    OpenedInstance opened = openInstance(file);
    warn(opened.remarks);
    return opened;
}

int threadsArgument(const Arguments& arguments, int fallback) {
    constexpr int maxThreads = 1024;
    return static_cast<int>(arguments.integer("--threads", 0, maxThreads).value_or(fallback));
}

}  // namespace qap::cli
