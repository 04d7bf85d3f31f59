#pragma once

#include <functional>
#include <stop_token>
#include <thread>

namespace qap {

/// A stop token that stops after so many seconds, or when another does.
class Deadline {
public:
    Deadline(double seconds, const std::stop_token& outer);

    std::stop_token token() const { return halt_.get_token(); }

private:
    std::stop_source halt_;
    std::stop_callback<std::function<void()>> relay_;
    std::jthread alarm_;
};

}  // namespace qap
