#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <stop_token>

namespace qap {

/// Lets runs take turns on a few places, so that each has a core to itself whenever its clock is going.
class Scheduler {
public:
    /// While `*paused` is true, no clock goes. It may be null.
    Scheduler(int places, const std::atomic<bool>* paused, std::stop_token stop)
        : free_(places), paused_(paused), stop_(std::move(stop)) {}

    /// The time of one run. It waits for its first turn when made, and gives up its place when destroyed.
    class Clock {
    public:
        explicit Clock(Scheduler& scheduler);
        Clock(const Clock&) = delete;
        Clock& operator=(const Clock&) = delete;
        ~Clock();

        /// The time that this run has had. Once its turn is over, blocks all callers until the next.
        double seconds();

    private:
        void enter();

        Scheduler& scheduler_;
        std::mutex mutex_;
        std::chrono::steady_clock::time_point turnBegan_;
        double earlierTurns_ = 0;
    };

private:
    struct Waiter {
        std::condition_variable called;
        bool admitted = false;
    };

    bool paused() const { return paused_ != nullptr && *paused_ && !stop_.stop_requested(); }
    void take();
    void give();

    std::mutex mutex_;
    int free_;
    std::deque<Waiter*> queue_;
    const std::atomic<bool>* paused_;
    std::stop_token stop_;
};

}  // namespace qap
