#pragma once

#include <atomic>
#include <functional>

namespace qap {

constexpr int maxThreads = 1024;

/// `requested`, or for 0 the number of cores that this process may use. Throws InputError outside
/// 0..maxThreads.
int threadCount(int requested);

/// Runs work(0) here and work(1) to work(count - 1) on threads of their own, and waits for them all.
/// If one throws, `halt` is set so that the others can end, and the exception is thrown again here.
void runOnThreads(int count, std::atomic<bool>& halt, const std::function<void(int)>& work);

/// Runs `work` on a thread of its own, and meanwhile `look` here: about 25 times a second, but for no more
/// than a tenth of the time. If `look` throws, `abort` must make the work end. Exceptions of both arrive
/// here.
void runWatched(const std::function<void()>& work, const std::function<void()>& look,
                const std::function<void()>& abort);

}  // namespace qap
