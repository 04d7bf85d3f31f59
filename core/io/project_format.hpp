#pragma once

#include <string_view>

#include "core/io/project.hpp"

namespace qap {

constexpr const char* projectExtension = ".qapproj";

/// Whether the text looks like JSON, which no other instance format does.
bool looksLikeProject(std::string_view text);

/// Costs are computed again from the permutations. The instance has its recipe but no blocks: generating is
/// left to the caller. Throws InputError, also for a version that is newer than this program.
Project parseProject(std::string_view text, const std::string& file);

std::string formatProject(const Project& project);

}  // namespace qap
