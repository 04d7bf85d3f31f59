#pragma once

#include <filesystem>

#include "core/model/instance.hpp"

namespace qap {

/// The forms that can be written.
enum class InstanceForm { Qaplib, Sheet, FromTo, Json, MiniZinc };

/// By its ending: .csv or .tsv, .fromto.csv, .json, .dzn, and else QAPLIB's. Throws InputError for the ending
/// of a form that cannot be written.
InstanceForm formOfPath(const std::filesystem::path& path);

/// Writes X.dat, X.json if there is a recipe, and X.sln with the planted solution or else with `solution`.
/// An X.json that is no recipe is never replaced; companions that the write makes stale get the suffix .old.
/// So does a copy of a cheaper X.sln, and of any companion that was there before a new `path` was.
/// Returns the files written. Throws InputError for an unusable path, std::runtime_error if a write fails.
std::vector<std::filesystem::path> saveInstance(const std::filesystem::path& path, const Instance& instance,
                                                const std::optional<Solution>& solution = {},
                                                const std::string& status = {});

/// The same, but X.sln gets this permutation, whatever is planted.
std::vector<std::filesystem::path> saveInstanceWith(const std::filesystem::path& path,
                                                    const Instance& instance,
                                                    const std::optional<Permutation>& permutation,
                                                    const std::string& status = {});

/// Throws what saveInstance would throw for this path, without writing.
void requireSavable(const std::filesystem::path& path, bool withRecipe);

/// Throws InputError for an ending that no solution can be written under.
void requireSolutionEnding(const std::filesystem::path& path);

void saveSolution(const std::filesystem::path& path, const Solution& solution, int decimals = 0);

}  // namespace qap
