#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/model/parameters.hpp"

namespace qap {

struct NamedDesign {
    std::string name;  ///< The instance's own, such as "cqap80".
    std::optional<Recipe> recipe = {};
};

/// Its name, with the nearest preset and the values that depart from that: "cqap80, α 0.95". No seed.
std::string fullNameOf(const NamedDesign& design);

/// For each design, a short name made of what sets it apart from the others: "α 0.95". No two are the same.
std::vector<std::string> distinguishingNames(const std::vector<NamedDesign>& designs);

}  // namespace qap
