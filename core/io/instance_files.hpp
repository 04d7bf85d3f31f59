#pragma once

#include <filesystem>

#include "core/model/instance.hpp"

namespace qap {

struct OpenedInstance {
    InstancePtr instance;              ///< With recipe, blocks and planted solution if X.json rebuilds it.
    std::optional<Solution> solution;  ///< From X.sln, with its cost recomputed.
    std::vector<std::string> remarks;  ///< What was assumed or passed over, one line each.
    std::string claimedStatus = {};    ///< What X.json says of the planted solution. Unchecked.
};

/// Reads X.dat, with X.sln and X.json if they lie beside it. Throws InputError for a bad X.dat;
/// a bad or mismatched companion only gives a remark.
OpenedInstance openInstance(const std::filesystem::path& path);

struct OpenedSolution {
    Solution solution;
    std::vector<std::string> remarks;
};

/// Reads a solution of `instance` and recomputes its cost. Throws InputError.
OpenedSolution openSolution(const std::filesystem::path& path, const Instance& instance);

/// Writes X.dat, X.json if there is a recipe, and X.sln with the planted solution or else with `solution`.
/// An X.json that is no recipe is never replaced; companions that the write makes stale get the suffix .old.
/// Returns the files written. Throws InputError for an unusable path, std::runtime_error if a write fails.
std::vector<std::filesystem::path> saveInstance(const std::filesystem::path& path, const Instance& instance,
                                                const std::optional<Solution>& solution = {},
                                                const std::string& status = {});

/// Throws what saveInstance would throw for this path, without writing.
void requireSavable(const std::filesystem::path& path, bool withRecipe);

/// X.sln for X.dat and ".sln". A numeric ending, as in "run.2", is part of the name and is kept.
std::filesystem::path companionPath(const std::filesystem::path& path, const std::string& extension);

void saveSolution(const std::filesystem::path& path, const Solution& solution);

}  // namespace qap
