#pragma once

#include <string_view>

#include "core/model/instance.hpp"

namespace qap {

constexpr const char* projectExtension = ".qapproj";

/// Whether the text looks like JSON, which no other instance format does.
bool looksLikeProject(std::string_view text);

/// What a project file holds besides its results and settings.
struct ProjectInstance {
    InstancePtr instance;                ///< With its recipe but no blocks: generating is left to the caller.
    std::optional<Solution> given = {};  ///< The solution that came with the instance.
    std::optional<Solution> found = {};  ///< The best of any search.
    std::string status = {};             ///< A claim, unchecked.
};

/// Passes over the results. Costs are computed again from the permutations. Throws InputError, also for a
/// version that is newer than this program.
ProjectInstance parseProjectInstance(std::string_view text, const std::string& file);

}  // namespace qap
