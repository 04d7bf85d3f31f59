#pragma once

#include <functional>
#include <nlohmann/json.hpp>
#include <string_view>

#include "core/model/instance.hpp"
#include "core/util/error.hpp"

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

/// The cost is computed from the permutation.
Solution solutionOf(const Json& json, const Instance& instance);
/// The one under `key`, if there is one.
std::optional<Solution> solutionUnder(const Json& json, const std::string& key, const Instance& instance);

Json instanceToJson(const InstanceData& data);
/// With its recipe but no blocks.
InstancePtr storedInstanceOf(const Json& json);

/// The start of a project file: its format, its version and the instance.
Json projectJsonOf(const Instance& instance);
/// Checks the format and the version, and hands `read` the whole JSON and its instance. Whatever is wrong
/// with the text, here or in `read`, is thrown as an InputError about `file`.
void readProjectJson(std::string_view text, const std::string& file,
                     const std::function<void(const Json&, const InstancePtr&)>& read);

}  // namespace qap::stored
