#pragma once

#include <stop_token>

#include "core/util/threads.hpp"

namespace qap::space {

/// Where long work runs, and how it is stopped and watched.
struct Work {
    int threads = 0;  ///< 0 for all cores.
    std::stop_token stop = {};
    std::function<void(double)> progress = {};  ///< From 0 to 1, on the caller's thread.

    bool stopped() const { return stop.stop_requested(); }
    void report(double share) const {
        if (progress) {
            progress(share);
        }
    }
    /// The same work, as one stage of it.
    Work between(double from, double to) const {
        return {threads, stop,
                [whole = *this, from, to](double share) { whole.report(from + share * (to - from)); }};
    }

    /// Runs task(0) to task(count - 1), unless it is stopped first.
    void forEach(std::size_t count, const std::function<void(std::size_t)>& task) const {
        std::atomic<std::size_t> next = 0;
        std::atomic<bool> failed = false;
        runOnThreads(threadCount(threads), failed, [&](int thread) {
            for (std::size_t k = next++; k < count && !failed && !stopped(); k = next++) {
                task(k);
                if (thread == 0) {
                    report(static_cast<double>(k + 1) / static_cast<double>(count));
                }
            }
        });
    }
};

}  // namespace qap::space
