#pragma once

#include <filesystem>

#include "core/model/instance.hpp"

namespace qap {

struct Project;

struct OpenedInstance {
    InstancePtr instance;              ///< With recipe, blocks and planted solution if X.json rebuilds it.
    std::optional<Solution> solution;  ///< From X.sln, with its cost recomputed.
    std::vector<std::string> remarks;  ///< What was assumed or passed over, one line each.
    std::string claimedStatus = {};    ///< What X.json says of the planted solution. Unchecked.
    std::optional<Cost> claimedCost =
        {};  ///< An optimum that the file states, if it could be one. Unchecked.
    std::shared_ptr<const Project> project = {};  ///< If the file was one.
};

/// Reads a project, a table (.csv or .tsv) or else X.dat, with X.sln and X.json if they lie beside it. Throws
/// InputError for a bad X.dat; a bad or mismatched companion only gives a remark.
OpenedInstance openInstance(const std::filesystem::path& path);
/// The same with `answers`, which are values of readParameters().
OpenedInstance openInstance(const std::filesystem::path& path, const ParameterValues& answers);

struct TextSource {
    std::string text;
    std::string name;
};

/// The matrices of these tables in turn, or one pasted QAPLIB text. Throws InputError.
OpenedInstance importInstance(const std::vector<TextSource>& sources, const ParameterValues& answers);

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

/// Writes a project, a table or a QAPLIB instance, as the path's ending says, and returns the files written.
/// `losses` gets a line for what the format has no place for. Throws as saveInstance does.
std::vector<std::filesystem::path> saveAs(const std::filesystem::path& path, const Project& project,
                                          std::vector<std::string>& losses);

/// Throws what saveInstance would throw for this path, without writing.
void requireSavable(const std::filesystem::path& path, bool withRecipe);

/// X.sln for X.dat and ".sln". A numeric ending, as in "run.2", is part of the name and is kept.
std::filesystem::path companionPath(const std::filesystem::path& path, const std::string& extension);

void saveSolution(const std::filesystem::path& path, const Solution& solution, int decimals = 0);

std::string lowerCaseExtension(const std::filesystem::path& path);
/// Whether its ending is that of a CSV or TSV file.
bool isSheet(const std::filesystem::path& path);
/// Whether its ending is .sln or .json.
bool isCompanion(const std::filesystem::path& path);

/// Whether both stand for the same numbers.
bool sameMatrices(const InstanceData& one, const InstanceData& other);

}  // namespace qap
