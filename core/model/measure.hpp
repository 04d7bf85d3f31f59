#pragma once

#include <optional>
#include <string>

namespace qap {

/// A number, or the reason why there is none.
struct Measure {
    std::optional<double> value = {};
    std::string reason = {};

    static Measure undefined(const std::string& reason) { return {std::nullopt, reason}; }
};

}  // namespace qap
