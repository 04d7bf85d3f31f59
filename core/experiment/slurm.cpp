#include "core/experiment/slurm.hpp"

#include <algorithm>
#include <sstream>

#include "core/io/json_reading.hpp"
#include "core/util/process.hpp"
#include "core/util/text_file.hpp"

namespace qap {
namespace {

namespace fs = std::filesystem;
using namespace written;

constexpr const char* slurmFormatName = "qap-job-array";
constexpr const char* recordName = "jobs.json";
constexpr int mostShards = 100'000;

struct ArrayRecord {
    int shards = 1;
    std::vector<std::string> sbatch = {};
    std::vector<std::string> jobs = {};
    int atOnce = 0;
};

ArrayRecord readRecord(const fs::path& file) {
    const Json json = parse(readTextFile(file), file);
    return within(file, [&] {
        requireFormat(json, slurmFormatName, 1);
        ArrayRecord record{static_cast<int>(wholeOf(json, "shards", 1, mostShards, 1))};
        forEntries(json, "sbatch", [&](const Json& option) { record.sbatch.push_back(wordOf(option)); });
        forEntries(json, "jobs", [&](const Json& job) { record.jobs.push_back(wordOf(job)); });
        record.atOnce = static_cast<int>(wholeOf(json, "at_once", 0, mostShards, 0));
        return record;
    });
}

/// An option that puts off the start is meant for one submission.
std::vector<std::string> lastingOptions(std::vector<std::string> options) {
    std::erase_if(options, [](const std::string& each) {
        return each.starts_with("--hold") || each.starts_with("--begin");
    });
    return options;
}

void writeRecord(const fs::path& file, const ArrayRecord& record) {
    writeTextFile(file, format({{"format", slurmFormatName},
                                {"version", 1},
                                {"shards", record.shards},
                                {"sbatch", lastingOptions(record.sbatch)},
                                {"at_once", record.atOnce},
                                {"jobs", record.jobs}}));
}

std::string forShell(const std::string& word) {
    std::string quoted = "'";
    for (const char c : word) {
        quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
    }
    return quoted + "'";
}

/// The name tells this folder's jobs from all others, also from those that were submitted by hand.
std::string jobName(const fs::path& home) {
    return "qap-" + std::to_string(hashOf(weakly_canonical(home).string()) % 1'000'000'000);
}

/// Options that only ask for resources. Others could run something, or change the array.
void checkOption(const std::string& option) {
    static const std::vector<std::string> allowed{
        "account",   "begin",     "comment", "constraint",  "cpus-per-task",
        "exclude",   "exclusive", "gres",    "hint",        "hold",
        "mail-type", "mail-user", "mem",     "mem-per-cpu", "nice",
        "nodelist",  "partition", "qos",     "reservation", "threads-per-core",
        "time"};
    const std::string name = option.starts_with("--") ? option.substr(2, option.find('=') - 2) : "";
    const bool oneWord = std::all_of(option.begin(), option.end(),
                                     [](unsigned char c) { return c > ' ' && c != '"' && c != '\''; });
    if (!oneWord || std::find(allowed.begin(), allowed.end(), name) == allowed.end()) {
        std::string names;
        for (const std::string& each : allowed) {
            names.append(names.empty() ? "" : ", ").append(each);
        }
        throw InputError("'" + option +
                         "' is not an option such as --time=2:00:00; those that are passed on are " + names);
    }
}

std::string throttleOf(int atOnce) {
    return atOnce > 0 ? "%" + std::to_string(atOnce) : "";
}

/// Slurm refuses a task whose number is MaxArraySize or more. It is asked only beyond its default.
void checkArraySize(int shards) {
    int limit = 1001;
    std::string whose = "Slurm's default";
    try {
        const std::string config = shards < limit ? "" : outputOf({"scontrol", "show", "config"});
        if (const std::size_t at = config.find("MaxArraySize"); at != std::string::npos) {
            std::istringstream(config.substr(config.find('=', at) + 1)) >> limit;
            whose = "this cluster's";
        }
    } catch (const std::runtime_error&) {  // There is no cluster to ask.
    }
    if (shards >= limit) {
        throw InputError(whose + " MaxArraySize allows at most " + std::to_string(limit - 1) +
                         " shards, not " + std::to_string(shards));
    }
}

/// Whether a task in this state will never run again.
bool hasEnded(const std::string& state) {
    static const std::vector<std::string> ends{"BOOT_FAIL", "CANCELLED", "COMPLETED",     "DEADLINE",
                                               "FAILED",    "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED",
                                               "REVOKED",   "TIMEOUT"};
    return std::ranges::count(ends, state) > 0;
}

void writeScript(const fs::path& script, const ArrayOptions& options) {
    const fs::path home = script.parent_path();
    std::string text = "#!/bin/sh\n#SBATCH --job-name=" + jobName(home) + "\n#SBATCH --array=1-" +
                       std::to_string(options.shards) + throttleOf(options.atOnce) + "\n";
    std::string fallback = "1";
    for (const std::string& option : options.sbatch) {
        checkOption(option);
        text += "#SBATCH " + option + "\n";
        fallback = option.starts_with("--exclusive") ? "${SLURM_CPUS_ON_NODE:-1}" : fallback;
    }
    text += "exec " + forShell(options.program) + " experiment resume " + forShell(home.parent_path()) +
            " --shard \"$SLURM_ARRAY_TASK_ID/" + std::to_string(options.shards) +
            "\" --threads \"${SLURM_CPUS_PER_TASK:-" + fallback + "}\"" +
            (options.commandsAllowed ? " --allow-commands\n" : "\n");
    writeTextFile(script, text);
}

/// "1-3,7".
std::string arrayOf(const std::vector<int>& tasks) {
    std::string text;
    for (std::size_t first = 0, last = 0; first < tasks.size(); first = ++last) {
        while (last + 1 < tasks.size() && tasks[last + 1] == tasks[last] + 1) {
            ++last;
        }
        text.append(text.empty() ? "" : ",").append(std::to_string(tasks[first]));
        text += last > first ? "-" + std::to_string(tasks[last]) : "";
    }
    return text;
}

}  // namespace

bool JobArray::written() const {
    std::error_code ignored;
    return exists(home() / recordName, ignored);
}

void JobArray::write(const Experiment& experiment, const ArrayOptions& options) const {
    if (options.shards < 1 || options.shards > std::min<std::int64_t>(mostShards, experiment.total())) {
        throw InputError("the number of shards must be from 1 to " +
                         std::to_string(std::min<std::int64_t>(mostShards, experiment.total())));
    }
    checkArraySize(options.shards);
    std::for_each(options.sbatch.begin(), options.sbatch.end(), checkOption);
    for (const ShardState& state : written() ? states() : std::vector<ShardState>()) {
        if (!state.queued.empty()) {
            throw InputError("still has tasks in Slurm's queue; wait for them, or cancel them",
                             folder_.path());
        }
    }
    folder_.adopt(experiment);
    makeFolder(home());
    writeScript(script(), options);
    writeRecord(home() / recordName,
                {.shards = options.shards, .sbatch = options.sbatch, .atOnce = options.atOnce});
}

void JobArray::rewrite(const fs::path& program, const std::vector<std::string>& moreOptions,
                       bool commandsAllowed) const {
    ArrayRecord record = readRecord(home() / recordName);
    record.sbatch = lastingOptions(record.sbatch);
    record.sbatch.insert(record.sbatch.end(), moreOptions.begin(), moreOptions.end());
    writeScript(script(), {.shards = record.shards,
                           .program = program,
                           .sbatch = record.sbatch,
                           .commandsAllowed = commandsAllowed,
                           .atOnce = record.atOnce});
    writeRecord(home() / recordName, record);
}

void JobArray::throttle(int atOnce) const {
    ArrayRecord record = readRecord(home() / recordName);
    record.atOnce = atOnce;
    writeRecord(home() / recordName, record);
}

std::vector<ShardState> JobArray::states() const {
    const ArrayRecord record = readRecord(home() / recordName);
    std::vector<ShardState> states(record.shards);
    // The queue comes first: a task that ends in between then counts as queued, and not as lost.
    std::string queue;
    try {
        queue = outputOf({"squeue", "--all", "--states=all", "--noheader", "--array",
                          "--name=" + jobName(home()), "--format=%K %T"},
                         {"SQUEUE_"});
    } catch (const std::system_error&) {  // There is no Slurm here, as on a laptop with a copy of the folder.
    }
    std::istringstream lines(queue);
    for (std::string line; std::getline(lines, line);) {
        int task = 0;
        std::string word;
        if (std::istringstream(line) >> task >> word && task >= 1 && task <= record.shards &&
            !hasEnded(word)) {
            states[task - 1].queued = word;
        }
    }
    const ExperimentResults results = folder_.read(folder_.continuation(*folder_.experiment()));
    for (std::size_t index = 0; index < results.runs.size(); ++index) {
        if (results.runs[index].status == RunStatus::Superseded) {
            continue;
        }
        ShardState& state = states[index % states.size()];
        ++state.total;
        state.done += results.runs[index].status == RunStatus::Missing ? 0 : 1;
    }
    return states;
}

JobArray::Submission JobArray::submitMissing() const {
    const std::vector<ShardState> shards = states();
    std::vector<int> tasks;
    for (int k = 0; k < std::ssize(shards); ++k) {
        if (shards[k].needsSubmitting()) {
            tasks.push_back(k + 1);
        }
    }
    if (tasks.empty()) {
        return {};
    }
    ArrayRecord record = readRecord(home() / recordName);
    // Options on the command line stand above the user's SBATCH_ variables, which stand above the script's.
    const std::string answer = outputOf({"sbatch", "--parsable", "--job-name=" + jobName(home()),
                                         "--array=" + arrayOf(tasks) + throttleOf(record.atOnce),
                                         "--chdir=" + home().string(), "--output=%A_%a.out", script()},
                                        {"SBATCH_WAIT="});
    record.jobs.push_back(answer.substr(0, answer.find_first_of(";\n")));
    writeRecord(home() / recordName, record);
    return {record.jobs.back(), static_cast<int>(tasks.size())};
}

}  // namespace qap
