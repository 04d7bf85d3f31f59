#pragma once

#include "core/experiment/results_grid.hpp"

namespace qap {

struct ExportFormat {
    std::string name;
    std::string label;
    std::string suffix;  ///< Empty for a folder.
    /// Writes nothing when stopped. Throws as writeTextFile does.
    std::function<void(const Summary& summary, const ResultsFolder& folder,
                       const std::filesystem::path& target, const std::stop_token& stop,
                       const std::function<void(double)>& progress)>
        write;
};

const std::vector<ExportFormat>& exportFormats();
/// The same, in the same order, with tables and tests that follow this choice.
std::vector<ExportFormat> exportFormats(const GridChoice& choice);

enum class Markup { Csv, Markdown, Latex };

/// One row for each instance and solver, then one for each solver over all instances.
std::string resultsTable(const Summary& summary, Markup markup);
/// The signed-rank tests over all instances, then the rank-sum tests on each.
std::string testsTable(const Summary& summary, Markup markup);
/// The same, with the groups of this facet in place of the instances, if it is not empty.
std::string testsTable(const Summary& summary, Markup markup, const std::string& group);
/// Instances, or their groups, by solvers. In CSV its times are in seconds.
std::string gridTable(const Summary& summary, Markup markup, const GridChoice& choice);

/// MATILDA's metadata.csv: the 40 features of each instance, and each solver's SolverTally::performance.
/// Empty when stopped.
std::string matildaMetadata(const Summary& summary, const std::stop_token& stop = {},
                            const std::function<void(double)>& progress = {});

/// A folder for each solver, as IOHanalyzer reads them. An evaluation is a unit of Improvement::effort, of
/// which FAQ's count fourfold; but if any solver's effort is not known, as a user's own is not, it is a
/// microsecond for all.
void writeIohProfiler(const Experiment& experiment, const ResultsFolder& folder,
                      const std::filesystem::path& target, const std::stop_token& stop = {});
/// The same, always in microseconds.
void writeIohProfilerByTime(const Experiment& experiment, const ResultsFolder& folder,
                            const std::filesystem::path& target, const std::stop_token& stop = {});

}  // namespace qap
