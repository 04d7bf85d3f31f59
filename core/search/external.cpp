#include "core/search/external.hpp"

#include <algorithm>
#include <charconv>
#include <fstream>

#include "core/io/qaplib_format.hpp"
#include "core/search/run/search_run.hpp"
#include "core/util/error.hpp"
#include "core/util/process.hpp"

namespace qap {
namespace {

constexpr std::size_t keptBytes = 16384;  ///< At each end of the output.
constexpr std::size_t longestLine = 1 << 17;
constexpr int pollMilliseconds = 5;
constexpr double graceSeconds = 3;  ///< An interpreter on a busy machine needs seconds to start.

/// The instance under new names for the indices of both matrices, and nothing else.
struct Relabelling {
    Permutation rows;  ///< The true index of A for each new one.
    Permutation columns;

    Instance of(const Instance& instance) const {
        InstanceData data{.a = permuted(instance.a(), rows),
                          .flows = {permuted(instance.b(), columns)},
                          .linear = instance.linear(),
                          .decimalsA = instance.data().decimalsA,
                          .decimalsB = instance.data().decimalsB};
        for (int i = 0; data.linear && i < instance.size(); ++i) {
            for (int k = 0; k < instance.size(); ++k) {
                (*data.linear)(i, k) = (*instance.linear())(rows[i], columns[k]);
            }
        }
        return Instance(std::move(data));
    }

    Permutation undone(const Permutation& q) const {
        Permutation p(q.size());
        for (std::size_t i = 0; i < q.size(); ++i) {
            p[rows[i]] = columns[q[i]];
        }
        return p;
    }
};

class Transcript {
public:
    void add(std::string_view bytes) {
        text_ += bytes;
        if (text_.size() > 3 * keptBytes) {
            text_.replace(keptBytes, text_.size() - 2 * keptBytes, "\n[...]\n");
        }
    }
    [[noreturn]] void fail(const std::string& cause) const { throw SolverFailure(cause, text_); }

private:
    std::string text_;
};

/// Counted from 1, or from 0 if it holds a 0. Empty for anything else.
Permutation permutationIn(std::string_view line, int size) {
    Permutation p;
    for (std::size_t at = 0; (at = line.find_first_not_of(" \t\r,[]", at)) != std::string_view::npos;) {
        const auto [end, error] =
            std::from_chars(line.data() + at, line.data() + line.size(), p.emplace_back());
        if (error != std::errc() || p.back() < 0) {
            return {};
        }
        at = end - line.data();
    }
    const int first = std::find(p.begin(), p.end(), 0) == p.end() ? 1 : 0;
    for (int& value : p) {
        value -= first;
    }
    return std::ssize(p) == size && isPermutation(p) ? p : Permutation();
}

std::vector<std::string> fillIn(const std::string& command,
                                const std::map<std::string, std::string>& values) {
    std::vector<std::string> words = splitCommand(command);
    for (std::string& word : words) {
        for (const auto& [name, value] : values) {
            for (std::size_t at = 0; (at = word.find(name, at)) != std::string::npos; at += value.size()) {
                word.replace(at, name.size(), value);
            }
        }
    }
    return words;
}

/// Hands the walk every permutation that the program prints, until it ends or is no longer needed.
void follow(Process& process, const Relabelling& relabelling, SearchRun& run, Walk& walk) {
    Transcript transcript;
    std::string pending;
    const auto found = [&] { return !walk.best().permutation.empty(); };
    const auto take = [&](std::string_view line) {
        const std::size_t first = line.find_first_not_of(" \t\r");
        if (first == std::string_view::npos || line[first] == '#') {
            return;
        }
        const Permutation q = permutationIn(line, walk.size());
        if (q.empty()) {
            transcript.fail("it printed a line that is no permutation of 1 to " +
                            std::to_string(walk.size()));
        }
        walk.visit(relabelling.undone(q));
    };
    const auto read = [&](std::string_view bytes, bool fromErrors) {
        transcript.add(bytes);
        pending += fromErrors ? std::string_view() : bytes;
        std::size_t begin = 0;
        for (std::size_t end = 0; (end = pending.find('\n', begin)) != std::string::npos; begin = end + 1) {
            take(std::string_view(pending).substr(begin, end - begin));
        }
        if (pending.erase(0, begin).size() > longestLine) {
            transcript.fail("it printed a line without an end");
        }
    };
    const double limit = *run.options().budget.seconds;
    const double deadline = limit + std::max(graceSeconds, limit / 10);
    while (process.read(pollMilliseconds, read)) {
        if (found()) {
            walk.spend(0);
        }
        if (found() && (run.stopped() || run.meetsTarget(walk.best().cost))) {
            return;
        }
        if (run.stopped()) {
            transcript.fail("it was stopped before it printed a permutation");
        }
        if (run.seconds() > deadline) {
            transcript.fail("it was still running well after its " + formatValue(limit) + " s");
        }
    }
    if (!process.fault().empty()) {
        transcript.fail("it " + process.fault());
    }
    take(pending);
    if (!found()) {
        transcript.fail("it printed no permutation");
    }
}

void runExternal(SearchRun& run, const ParameterValues& values) {
    const auto& command = valueOf<std::string>(values, "command");
    checkCommand(command);
    const SolveOptions& options = run.options();
    if (!options.budget.seconds) {
        throw InputError("a solver of your own needs a budget in time, since its moves cannot be counted");
    }
    run.repeatWalks(
        [&](Walk& walk) {
            const Relabelling relabelling{randomPermutation(walk.size(), walk.random()),
                                          randomPermutation(walk.size(), walk.random())};
            const TemporaryFolder folder;
            const std::string file = folder.path() + "/instance.dat";
            if (!(std::ofstream(file) << formatQaplib(relabelling.of(run.instance())) << std::flush)) {
                throw std::runtime_error(file + ": the instance could not be written for the solver");
            }
            std::optional<Process> process;
            try {
                process.emplace(fillIn(command, {{"{instance}", file},
                                                 {"{seed}", std::to_string(options.seed)},
                                                 {"{time}", formatValue(*options.budget.seconds)}}),
                                options.folder);
            } catch (const std::runtime_error& error) {
                throw SolverFailure(error.what(), {});
            }
            follow(*process, relabelling, run, walk);
        },
        1);
}

}  // namespace

void checkCommand(const std::string& command) {
    if (splitCommand(command).size() < 2 || command.find("{instance}") == std::string::npos) {
        throw InputError(
            "the command of your own solver must name a program and {instance}, such as: "
            "./solver {instance} {seed} {time}");
    }
    if (std::any_of(command.begin(), command.end(), [](unsigned char c) { return c < ' '; })) {
        throw InputError("the command holds a line end or another control character");
    }
    for (std::size_t at = 0; (at = command.find('{', at)) != std::string::npos; ++at) {
        const std::size_t end = command.find_first_not_of("abcdefghijklmnopqrstuvwxyz", at + 1);
        const std::string name = command.substr(at + 1, end - at - 1);
        if (end != std::string::npos && command[end] == '}' && !name.empty() && name != "instance" &&
            name != "seed" && name != "time") {
            throw InputError("the command has {" + name +
                             "}; the placeholders are {instance}, {seed} and {time}");
        }
    }
}

const Solver& externalSolver() {
    static const Solver solver{
        externalName,
        "Your own solver",
        "A program that reads a QAPLIB file, prints permutations one to a line, and ends within its time.",
        {{"command", "Command", "",
          "Started without a shell. {instance}, {seed} and {time} stand for the file, the seed and the "
          "seconds.",
          std::string()}},
        runExternal,
        "Own",
        {"Not visible from outside", "Step"}};
    return solver;
}

}  // namespace qap
