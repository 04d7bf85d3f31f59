#pragma once

#include <filesystem>

#include "core/generate/generator.hpp"

namespace qap {

/// Writes one instance of the recipe for each student to `folder`/students, which gives nothing away.
/// `folder`/key gets answers.csv, with each one's best cost and its status after `seconds` of proving, and
/// the solutions and recipes. Returns false, having written nothing, when stopped. Throws InputError if
/// either folder is there already.
bool writeExercises(Recipe recipe, int students, const std::filesystem::path& folder, double seconds,
                    const std::stop_token& stop = {}, const ShareDone& progress = {});

}  // namespace qap
