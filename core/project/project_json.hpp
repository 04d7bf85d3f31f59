#pragma once

#include "core/io/stored_json.hpp"
#include "core/project/project.hpp"

/// The results in a project file. Internal: it needs nlohmann-json.
namespace qap::stored {

/// Adds the solutions, the race, the survey, the sweep and the front to `json`, or takes them from it.
void writeResults(const Project& project, Json& json);
void readResults(const Json& json, Project& project);

}  // namespace qap::stored
