#pragma once

#include "core/experiment/experiment.hpp"
#include "core/experiment/journal.hpp"

namespace qap {

/// An experiment as far as it has come.
struct ExperimentResults {
    ExperimentPtr experiment;
    std::vector<RunResult> runs;  ///< By Experiment::indexOf.

    std::int64_t count(RunStatus status) const;
};

/// The folder that holds one experiment: its description, its journals, and the output of failed runs.
class ResultsFolder {
public:
    explicit ResultsFolder(std::filesystem::path path) : path_(std::move(path)) {}

    const std::filesystem::path& path() const { return path_; }
    std::filesystem::path journals() const { return path_ / "journal"; }
    /// Where the cause and the output of a failed run are kept.
    std::filesystem::path failureFile(const Experiment& experiment, std::int64_t index) const;

    /// Throws InputError if it holds no experiment, or one of a newer version.
    ExperimentPtr experiment() const;
    ExperimentResults read() const { return read(experiment()); }
    /// The stored runs that belong to this experiment.
    ExperimentResults read(const ExperimentPtr& experiment) const;
    /// Hands over each of these runs that is done, once, with its index.
    void forEachRecord(const Experiment& experiment,
                       const std::function<void(std::int64_t, const RunRecord&)>& take) const;

    /// The experiment as it would go on here: the same, unless a solver has changed since its runs were
    /// stored.
    ExperimentPtr continuation(const Experiment& experiment) const;
    /// Throws InputError, saying what differs, unless every run that is done here is one of its continuation.
    void requireFits(const Experiment& experiment) const;
    /// Makes it the folder of its continuation, if that fits. Creates it if need be.
    void adopt(const Experiment& experiment) const;
    /// Takes over the runs of another folder of the same experiment that are missing here.
    void absorb(const ResultsFolder& other) const;
    /// Writes runs.csv, in the order of the plan.
    void writeRuns(const ExperimentResults& results) const;

private:
    void requireRunsOf(const Experiment& wanted) const;

    std::filesystem::path path_;
};

/// A name with nothing in it that a path or a shell could misread.
std::string fileNameFor(const std::string& name);
/// With its parents. Throws InputError.
void makeFolder(const std::filesystem::path& folder);

}  // namespace qap
