#pragma once

#include <string_view>

#include "core/io/project_instance.hpp"
#include "core/project/project.hpp"

namespace qap {

/// Costs are computed again from the permutations. The instance has its recipe but no blocks: generating is
/// left to the caller. Throws InputError, also for a version that is newer than this program.
Project parseProject(std::string_view text, const std::string& file);

std::string formatProject(const Project& project);

}  // namespace qap
