#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace qap {

/// The value of the composite generator's parameter "components" for these instances, each with the
/// solution that lies beside it. Throws InputError.
std::string readComponents(const std::vector<std::filesystem::path>& paths);

}  // namespace qap
