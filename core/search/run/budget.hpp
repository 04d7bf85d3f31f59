#pragma once

#include <cstdint>
#include <optional>

#include "core/model/matrix.hpp"

namespace qap {

/// A search ends at the first of these limits that it meets; with none, only when it is stopped.
struct Budget {
    std::optional<double> seconds = {};
    std::optional<std::int64_t> moves = {};  ///< Swaps applied, over all threads.
    std::optional<Cost> target = {};
};

}  // namespace qap
