#pragma once

#include <chrono>
#include <stop_token>
#include <string>
#include <thread>
#include <vector>

namespace qap::cli {

/// From now on, no warnings and no progress.
void silence();

/// Writes one warning for each line to standard error.
void warn(const std::vector<std::string>& lines);

/// The command prints its report, and then ends with this error and the status 1.
void failAfterReport(const std::string& cause);
/// Throws that error, if there is one.
void throwPendingFailure();

/// A line on standard error that is rewritten ten times a second and erased at the end, on a terminal only.
class ProgressLine {
public:
    ProgressLine();
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ~ProgressLine();

    void show(const std::string& text);

private:
    bool terminal_;
    bool shown_ = false;
    std::chrono::steady_clock::time_point due_;
};

/// Turns Ctrl-C into a stop request, from its construction to the end of the program.
class Interruption {
public:
    Interruption();

    std::stop_token token() const { return source_.get_token(); }
    bool happened() const { return source_.stop_requested(); }

private:
    std::stop_source source_;
    std::jthread watcher_;
};

}  // namespace qap::cli
