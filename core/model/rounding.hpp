#pragma once

#include <string>

namespace qap {

/// How far an instance's numbers are from those that its file has or means.
struct Rounding {
    double change = 0;       ///< The largest change of a value, as a share of that value.
    std::string cause = {};  ///< The cell that changed most, and the one that forced it, in words.

    bool operator==(const Rounding&) const = default;

    /// Then the instance is another problem than the file's, and nothing is proved about it.
    bool coarse() const { return change > 1e-3; }
};

/// "values rounded by up to 0.0003 %".
std::string describeRounding(const Rounding& rounding);

}  // namespace qap
