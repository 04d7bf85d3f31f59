#pragma once

#include "ui/document/work.hpp"

/// Between a piece of work and its files. All of this is for workers.
namespace qap::ui {

/// Reads a project, or an instance with the files beside it. With `recovered`, the project is a copy kept for
/// recovery, and the work gets the file that it had then, unless that has been written since. Throws
/// InputError, and Cancelled when it is stopped.
Work readWork(const QString& path, bool recovered, const std::stop_token& stop);

/// Builds the instance that the controls ask for, if it is still to come. Returns why that failed, if so.
std::optional<std::string> catchUp(Work& work);

/// `path` is where it goes, or for a copy for recovery, the file that the work has.
Project projectOf(const Work& work, const QString& path);

}  // namespace qap::ui
