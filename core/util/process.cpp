#include "core/util/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <system_error>
#include <utility>

#include "core/util/error.hpp"

namespace qap {
namespace {

struct Pipe {
    int ends[2] = {-1, -1};

    Pipe() {
        if (pipe2(ends, O_CLOEXEC) != 0) {
            throw std::system_error(errno, std::generic_category(), "no pipe could be made");
        }
    }
    Pipe(const Pipe&) = delete;
    Pipe& operator=(const Pipe&) = delete;
    ~Pipe() {
        close(ends[0]);
        close(ends[1]);
    }
};

/// Runs between fork and exec, where a program with threads may not allocate.
[[noreturn]] void become(char* const* words, char** variables, const char* folder, int output, int errors,
                         int report) {
    setpgid(0, 0);
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);  // So that it does not outlive a kill -9 of ours.
#endif
    std::signal(SIGXFSZ, SIG_DFL);
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(errors, STDERR_FILENO);
    if (*folder == '\0' || chdir(folder) == 0) {
        environ = variables;
        execvp(words[0], words);
    }
    const int cause = errno;
    _exit(write(report, &cause, sizeof cause) > 0 ? 127 : 126);
}

}  // namespace

std::vector<std::string> splitCommand(const std::string& command) {
    std::vector<std::string> words;
    char quote = 0;
    bool inWord = false;
    for (const char c : command) {
        const bool space = quote == 0 && (c == ' ' || c == '\t' || c == '\n');
        if (!std::exchange(inWord, !space) && !space) {
            words.emplace_back();
        }
        if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
            quote = quote == 0 ? c : '\0';
        } else if (!space) {
            words.back() += c;
        }
    }
    if (quote != 0) {
        throw InputError("the command has a quote that is never closed");
    }
    return words;
}

Process::Process(const std::vector<std::string>& words, const std::string& folder)
    : Process(words, folder, {}) {}

Process::Process(const std::vector<std::string>& words, const std::string& folder,
                 const std::vector<std::string>& withheld) {
    std::vector<char*> variables;
    for (char** each = environ; *each != nullptr; ++each) {
        if (std::ranges::none_of(withheld, [&](const std::string& name) {
                return std::string_view(*each).starts_with(name);
            })) {
            variables.push_back(*each);
        }
    }
    variables.push_back(nullptr);
    std::vector<char*> arguments(words.size() + 1);
    for (std::size_t k = 0; k < words.size(); ++k) {
        arguments[k] = const_cast<char*>(words[k].c_str());
    }
    Pipe output;
    Pipe errors;
    Pipe report;
    id_ = _Fork();  // Without the handlers of fork(): that of OpenBLAS would end the threads of a running
                    // proof.
    if (id_ == 0) {
        become(arguments.data(), variables.data(), folder.c_str(), output.ends[1], errors.ends[1],
               report.ends[1]);
    }
    int cause = errno;
    close(std::exchange(report.ends[1], -1));
    if (id_ < 0 || TEMP_FAILURE_RETRY(::read(report.ends[0], &cause, sizeof cause)) > 0) {
        release();
        throw std::system_error(cause, std::generic_category(), words.at(0) + " could not be started");
    }
    pipes_[0] = std::exchange(output.ends[0], -1);
    pipes_[1] = std::exchange(errors.ends[0], -1);
}

Process::~Process() {
    release();
}

void Process::release() {
    if (id_ > 0) {
        kill(-id_, SIGKILL);
        kill(id_, SIGKILL);
        TEMP_FAILURE_RETRY(waitpid(id_, nullptr, 0));
    }
    close(pipes_[0]);
    close(pipes_[1]);
}

bool Process::hasEnded() {
    // It stays unreaped, so that its number cannot pass to another process before release().
    siginfo_t state{};
    if (!ended_ && waitid(P_PID, id_, &state, WEXITED | WNOHANG | WNOWAIT) == 0 && state.si_pid != 0) {
        ended_ = true;
        kill(-id_, SIGKILL);
        if (state.si_code != CLD_EXITED) {
            fault_ = "crashed with signal " + std::to_string(state.si_status);
        } else if (state.si_status != 0) {
            fault_ = "ended with status " + std::to_string(state.si_status);
        }
    }
    return ended_;
}

bool Process::read(int milliseconds, const Reader& reader) {
    const bool ended = hasEnded();
    const bool silent = pipes_[0] < 0 && pipes_[1] < 0;
    std::array<pollfd, 2> waiting{{{pipes_[0], POLLIN, 0}, {pipes_[1], POLLIN, 0}}};
    const int ready = poll(waiting.data(), waiting.size(), ended ? 0 : silent ? 1 : milliseconds);
    for (int k = 0; k < 2; ++k) {
        if (waiting[k].revents == 0) {
            continue;
        }
        std::array<char, 16384> bytes{};
        if (const ssize_t count = TEMP_FAILURE_RETRY(::read(pipes_[k], bytes.data(), bytes.size()));
            count > 0) {
            reader({bytes.data(), static_cast<std::size_t>(count)}, k == 1);
        } else {
            close(std::exchange(pipes_[k], -1));
        }
    }
    return !ended || ready != 0;
}

std::string outputOf(const std::vector<std::string>& words) {
    return outputOf(words, {});
}

std::string outputOf(const std::vector<std::string>& words, const std::vector<std::string>& withheld) {
    Process process(words, {}, withheld);
    std::array<std::string, 2> texts;
    while (process.read(100, [&](std::string_view bytes, bool fromErrors) { texts[fromErrors] += bytes; })) {
    }
    if (!process.fault().empty()) {
        throw std::runtime_error(words[0] + " " + process.fault() + ": " +
                                 texts[1].substr(0, texts[1].find_last_not_of('\n') + 1));
    }
    return texts[0];
}

TemporaryFolder::TemporaryFolder() : path_(absolute(std::filesystem::temp_directory_path()) / "qap-XXXXXX") {
    if (mkdtemp(path_.data()) == nullptr) {
        throw std::system_error(errno, std::generic_category(), "no temporary folder could be made");
    }
}

TemporaryFolder::~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

}  // namespace qap
