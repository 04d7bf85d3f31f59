#include "core/util/deadline.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <mutex>

namespace qap {

Deadline::Deadline(double seconds, const std::stop_token& outer)
    : relay_(outer, [this] { halt_.request_stop(); }),
      alarm_([this, seconds](const std::stop_token& finished) {
          constexpr double year = 3e7;
          std::mutex mutex;
          std::unique_lock lock(mutex);
          std::condition_variable_any().wait_for(
              lock, finished, std::chrono::duration<double>(std::min(seconds, year)), [] { return false; });
          halt_.request_stop();
      }) {}

}  // namespace qap
