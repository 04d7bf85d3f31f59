#pragma once

#include "core/model/instance.hpp"

namespace qap {

struct ProjectionBound {
    std::optional<double> value;  ///< Already lowered by a margin that covers its rounding errors.
    std::string reason;           ///< Why there is no value.
};

/// The bound of Hadley, Rendl and Wolkowicz (1992), which needs one matrix to be symmetric. O(N³).
ProjectionBound projectionBound(const Instance& instance);

}  // namespace qap
