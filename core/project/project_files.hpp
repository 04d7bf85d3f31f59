#pragma once

#include <filesystem>

#include "core/io/instance_reading.hpp"

namespace qap {

/// Reads a project, a table (.csv or .tsv) or else X.dat, with X.sln and X.json if they lie beside it. Throws
/// InputError for a bad X.dat; a bad or mismatched companion only gives a remark. A CancellationScope can
/// stop it.
OpenedInstance openInstance(const std::filesystem::path& path);
/// The same with `answers`, which are values of readParameters().
OpenedInstance openInstance(const std::filesystem::path& path, const ParameterValues& answers);

/// What was opened from `path`, as a project: itself, or the instance with its solution and the reference
/// front in X.PO. A bad X.PO adds a remark.
Project asProject(OpenedInstance& opened, const std::filesystem::path& path);

/// Writes a project, a table or a QAPLIB instance, as the path's ending says, and returns the files written.
/// X.sln gets the best solution. `losses` gets a line for each thing that the format has no place for. Throws
/// as saveInstance does.
std::vector<std::filesystem::path> saveAs(const std::filesystem::path& path, const Project& project,
                                          std::vector<std::string>& losses);

}  // namespace qap
