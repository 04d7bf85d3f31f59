#pragma once

#include <filesystem>
#include <functional>
#include <string_view>

#include "core/io/project_instance.hpp"
#include "core/model/instance.hpp"

namespace qap {

struct Project;

struct OpenedInstance {
    InstancePtr instance;              ///< With recipe, blocks and planted solution if X.json rebuilds it.
    std::optional<Solution> solution;  ///< From X.sln, or a project's best. Its cost is recomputed.
    std::vector<std::string> remarks;  ///< What was assumed or passed over, one line each.
    std::string claimedStatus = {};    ///< What X.json says of the planted solution. Unchecked.
    std::optional<Cost> claimedCost =
        {};  ///< An optimum that the file states, if it could be one. Unchecked.
    std::shared_ptr<const Project> project = {};  ///< If the file was one, and openInstance() read it.
    /// The solution that came with the instance, where a project also has a better one.
    std::optional<Solution> beaten = {};
};

/// Reads an instance in any form of docs/formats.md, or the instance and the solutions of a project; with
/// X.sln and X.json if they lie beside it. `answers` are values of readParameters(). Throws InputError for a
/// bad X.dat; a bad or mismatched companion only gives a remark. For a project's results too, use
/// openInstance().
OpenedInstance readInstance(const std::filesystem::path& path, const ParameterValues& answers = {});

/// The same, but the text of a project goes to `readProject`.
OpenedInstance readInstance(const std::filesystem::path& path, const ParameterValues& answers,
                            const std::function<OpenedInstance(std::string_view text)>& readProject);

/// Generates the instance again if it has a recipe, and drops a recipe that gives other matrices, with a
/// remark.
OpenedInstance restoreInstance(const ProjectInstance& part, const std::filesystem::path& path);

struct TextSource {
    std::string text;  ///< Or the bytes of a workbook or of NumPy's arrays.
    std::string name;
    std::optional<std::vector<std::string>> sheets =
        {};  ///< Of a workbook: those to read, whatever the answers say.
};

/// A file as a source, unpacked and decoded. Throws InputError.
TextSource readSource(const std::filesystem::path& path);

/// The names of a workbook's sheets, each with whether it is hidden. Empty for any other source.
std::vector<std::pair<std::string, bool>> sheetsOf(const TextSource& source);

/// The matrices of these sources in turn, or one pasted QAPLIB text. A further source or sheet may be a
/// solution. Throws InputError.
OpenedInstance importInstance(const std::vector<TextSource>& sources, const ParameterValues& answers);

/// The same for a source with one matrix, which then serves as both.
OpenedInstance previewMatrix(const TextSource& source, const ParameterValues& answers);

struct OpenedSolution {
    Solution solution;
    std::vector<std::string> remarks;
};

/// Reads a solution of `instance` and recomputes its cost. Throws InputError.
OpenedSolution openSolution(const std::filesystem::path& path, const Instance& instance);

/// X.sln for X.dat and ".sln". A numeric ending, as in "run.2", is part of the name and is kept; ".gz" is
/// not.
std::filesystem::path companionPath(const std::filesystem::path& path, const std::string& extension);

std::string lowerCaseExtension(const std::filesystem::path& path);
/// Whether its ending is that of a CSV or TSV file, packed or not.
bool isSheet(const std::filesystem::path& path);
/// Whether its ending is .sln or .json.
bool isCompanion(const std::filesystem::path& path);

/// Whether both stand for the same numbers.
bool sameMatrices(const InstanceData& one, const InstanceData& other);

}  // namespace qap
