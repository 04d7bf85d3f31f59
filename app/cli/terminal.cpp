#include "app/cli/terminal.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <iostream>

namespace qap::cli {
namespace {

using namespace std::chrono_literals;

constexpr const char* eraseLine = "\r\033[K";

// Requesting a stop is not safe inside a signal handler, so the handler sets this and a thread watches it.
std::atomic<bool> signalled = false;
static_assert(std::atomic<bool>::is_always_lock_free);

bool silent = false;
std::string pendingFailure;

}  // namespace

void silence() {
    silent = true;
}

void warn(const std::vector<std::string>& lines) {
    for (const std::string& line : lines) {
        if (!silent) {
            std::cerr << "qap: warning: " << line << '\n';
        }
    }
}

void failAfterReport(const std::string& cause) {
    pendingFailure = cause;
}

void throwPendingFailure() {
    if (!pendingFailure.empty()) {
        throw std::runtime_error(pendingFailure);
    }
}

ProgressLine::ProgressLine()
    : terminal_(!silent && isatty(STDERR_FILENO) != 0), due_(std::chrono::steady_clock::now() + 100ms) {}

ProgressLine::~ProgressLine() {
    if (shown_) {
        std::cerr << eraseLine;
    }
}

void ProgressLine::show(const std::string& text) {
    if (terminal_ && std::chrono::steady_clock::now() >= due_) {
        std::cerr << eraseLine + text;
        shown_ = true;
        due_ = std::chrono::steady_clock::now() + 100ms;
    }
}

Interruption::Interruption()
    : watcher_([this](const std::stop_token& finished) {
          while (!finished.stop_requested() && !signalled) {
              std::this_thread::sleep_for(5ms);
          }
          if (signalled) {
              source_.request_stop();
          }
      }) {
    std::signal(SIGINT, [](int) { signalled = true; });
}

}  // namespace qap::cli
