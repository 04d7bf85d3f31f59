#pragma once

#include <exception>
#include <stop_token>

namespace qap {

/// Ends work that has no partial result, such as reading a file. It is no error.
class Cancelled : public std::exception {
public:
    const char* what() const noexcept override { return "cancelled"; }
};

inline void throwIfStopped(const std::stop_token& stop) {
    if (stop.stop_requested()) {
        throw Cancelled();
    }
}

/// While it lives, every reader that is called on this thread throws Cancelled soon after a stop is
/// requested.
class CancellationScope {
public:
    explicit CancellationScope(std::stop_token stop);
    ~CancellationScope();
    CancellationScope(const CancellationScope&) = delete;
    CancellationScope& operator=(const CancellationScope&) = delete;

    /// That of this thread's innermost scope. Without one, it never stops.
    static const std::stop_token& token();

private:
    std::stop_token stop_;
    const CancellationScope* outer_;
};

/// For readers, about once in each row of a matrix.
inline void cancellationPoint() {
    throwIfStopped(CancellationScope::token());
}

}  // namespace qap
