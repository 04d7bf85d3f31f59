#pragma once

#include <sched.h>

#include <algorithm>
#include <chrono>
#include <mutex>
#include <thread>
#include <vector>

namespace qap::test {

/// The host of a busy virtual machine can take a core away for a while. One thread on each core, which only
/// sleeps and reads the clock, notes when that happens.
class PauseWitness {
public:
    using Clock = std::chrono::steady_clock;

    PauseWitness() {
        for (unsigned core = 0; core < std::thread::hardware_concurrency(); ++core) {
            threads_.emplace_back([this, core](const std::stop_token& stop) { watch(core, stop); });
        }
    }

    /// The longest pause of any core within this time.
    double pausedMs(Clock::time_point from, Clock::time_point to) {
        const std::lock_guard lock(mutex_);
        Clock::duration longest{};
        for (const auto& [begin, end] : pauses_) {
            longest = std::max(longest, std::min(to, end) - std::max(from, begin));
        }
        return std::chrono::duration<double, std::milli>(longest).count();
    }

private:
    void watch(unsigned core, const std::stop_token& stop) {
        cpu_set_t only{};
        CPU_SET(core, &only);
        sched_setaffinity(0, sizeof only, &only);
        for (auto last = Clock::now(); !stop.stop_requested();) {
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
            const auto now = Clock::now();
            if (now - last > std::chrono::milliseconds(30)) {
                const std::lock_guard lock(mutex_);
                pauses_.emplace_back(last, now);
            }
            last = now;
        }
    }

    std::mutex mutex_;
    std::vector<std::pair<Clock::time_point, Clock::time_point>> pauses_;
    std::vector<std::jthread> threads_;
};

}  // namespace qap::test
