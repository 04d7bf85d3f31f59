#include "core/util/threads.hpp"

#ifdef __linux__
#include <sched.h>
#endif

#include <algorithm>
#include <exception>
#include <future>
#include <thread>
#include <vector>

#include "core/util/error.hpp"

namespace qap {
namespace {

/// A cluster's allocation, or taskset, may allow fewer than the machine has.
int usableCores() {
#ifdef __linux__
    if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return CPU_COUNT(&allowed);
    }
#endif
    return static_cast<int>(std::thread::hardware_concurrency());
}

}  // namespace

int threadCount(int requested) {
    if (requested < 0 || requested > maxThreads) {
        throw InputError("the number of threads must be from 1 to " + std::to_string(maxThreads) +
                         ", or 0 for all cores, not " + std::to_string(requested));
    }

    return requested > 0 ? requested : std::clamp(usableCores(), 1, maxThreads);
}

void runOnThreads(int count, std::atomic<bool>& halt, const std::function<void(int)>& work) {
    std::vector<std::exception_ptr> errors(count);
    const auto guarded = [&](int index, const auto& action) {
        try {
            action(index);
        } catch (...) {
            errors[index] = std::current_exception();
            halt = true;
        }
    };
    std::vector<std::jthread> threads;
    guarded(0, [&](int first) {
        for (int index = first + 1; index < count; ++index) {
            threads.emplace_back([&, index] { guarded(index, work); });
        }
        work(first);
    });
    threads.clear();
    for (const std::exception_ptr& error : errors) {
        if (error) {
            std::rethrow_exception(error);
        }
    }
}

void runWatched(const std::function<void()>& work, const std::function<void()>& look,
                const std::function<void()>& abort) {
    using Clock = std::chrono::steady_clock;
    constexpr Clock::duration interval = std::chrono::milliseconds(40);
    std::future<void> running = std::async(std::launch::async, work);
    try {
        for (Clock::duration wait = interval; running.wait_for(wait) != std::future_status::ready;) {
            const Clock::time_point began = Clock::now();
            look();
            wait = std::max(interval, 9 * (Clock::now() - began));
        }
    } catch (...) {
        abort();
        throw;
    }
    running.get();
}

}  // namespace qap
