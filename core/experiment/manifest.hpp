#pragma once

#include "core/experiment/experiment.hpp"

namespace qap {

/// experiment.json: the plan, and its instances one by one, so that results open without their files.
std::string formatManifest(const Experiment& experiment);
/// Throws InputError.
Experiment parseManifest(std::string_view text, const std::filesystem::path& file);

}  // namespace qap
