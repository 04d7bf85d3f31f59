#pragma once

#include <atomic>
#include <functional>

namespace qap {

constexpr int maxThreads = 1024;

/// `requested`, or the number of cores for 0. Throws InputError outside 0..maxThreads.
int threadCount(int requested);

/// Runs work(0) here and work(1) to work(count - 1) on threads of their own, and waits for them all.
/// If one throws, `halt` is set so that the others can end, and the exception is thrown again here.
void runOnThreads(int count, std::atomic<bool>& halt, const std::function<void(int)>& work);

}  // namespace qap
