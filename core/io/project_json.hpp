#pragma once

#include <nlohmann/json.hpp>

#include "core/io/project.hpp"
#include "core/model/error.hpp"

/// What the parts of the project format share. Internal: it needs nlohmann-json.
namespace qap::stored {

using Json = nlohmann::json;

inline void require(bool holds, const std::string& what) {
    if (!holds) {
        throw InputError("is damaged: " + what);
    }
}

/// A whole number within limits; the library's own conversion would wrap round.
std::int64_t integerOf(const Json& json, std::int64_t least, std::int64_t most);
Json toJson(const Permutation& p);  ///< Counted from 1.
Permutation permutationOf(const Json& json, int size);
Json toJson(const Recipe& recipe);
Recipe recipeOf(const Json& json);

/// Adds the solutions, the race, the survey, the sweep and the front to `json`, or takes them from it.
void writeResults(const Project& project, Json& json);
void readResults(const Json& json, Project& project);

}  // namespace qap::stored
