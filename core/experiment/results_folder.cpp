#include "core/experiment/results_folder.hpp"

#include <algorithm>
#include <unordered_map>

#include "core/experiment/manifest.hpp"
#include "core/experiment/revisions.hpp"
#include "core/model/decimal.hpp"
#include "core/util/csv.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"

namespace qap {
namespace {

namespace fs = std::filesystem;

constexpr const char* manifestName = "experiment.json";

/// Finds the run that a record belongs to.
class RunIndex {
public:
    explicit RunIndex(const Experiment& experiment) : plan_(experiment.plan) {
        for (int instance = 0; instance < std::ssize(experiment.instances); ++instance) {
            for (int solver = 0; solver < experiment.solverCount(); ++solver) {
                first_[experiment.keyOf(instance, solver)] = experiment.indexOf({instance, solver, 0});
            }
        }
    }

    std::optional<std::int64_t> of(const RunRecord& record) const {
        const auto found = first_.find(record.key);
        const std::uint64_t run = record.seed - plan_.seed;
        return found == first_.end() || run >= static_cast<std::uint64_t>(plan_.runs)
                   ? std::nullopt
                   : std::optional(found->second + static_cast<std::int64_t>(run));
    }

private:
    const Plan& plan_;
    std::unordered_map<std::uint64_t, std::int64_t> first_;
};

/// Why a run of the stored experiment is none of the wanted one.
std::string differenceOf(const Experiment& stored, const Experiment::Place& place, const Experiment& wanted) {
    const Subject& subject = stored.instances[place.instance];
    const Contender& contender = stored.plan.solvers[place.solver];
    const auto instance =
        static_cast<int>(std::ranges::find(wanted.instances, subject.filedName(), &Subject::filedName) -
                         wanted.instances.begin());
    const auto solver =
        static_cast<int>(std::ranges::find(wanted.plan.solvers, contender.name, &Contender::name) -
                         wanted.plan.solvers.begin());
    if (instance == std::ssize(wanted.instances) || solver == wanted.solverCount()) {
        return "this one lacks " + (solver == wanted.solverCount() ? "the solver " + contender.name
                                                                   : "the instance " + subject.name);
    }
    if (wanted.instances[instance].fingerprint != subject.fingerprint) {
        return "the matrices of " + subject.name + " differ";
    }
    if (contender.solver == wanted.plan.solvers[solver].solver &&
        wanted.revisionOf(solver) != stored.revisionOf(place.solver)) {
        return "the runs of " + contender.name + " are from two revisions of that solver";
    }
    if (wanted.keyOf(instance, solver) != stored.keyOf(place.instance, place.solver)) {
        return "the parameters, the budget or the target of " + contender.name + " differ";
    }
    return "that one has " + std::to_string(stored.plan.runs) + " runs from the seed " +
           std::to_string(stored.plan.seed);
}

}  // namespace

std::string fileNameFor(const std::string& name) {
    constexpr std::size_t longest = 60;
    std::string safe = name.substr(0, longest);
    for (char& c : safe) {
        const bool plain =
            (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '-';
        c = plain ? c : '_';
    }
    return safe == name ? safe : safe + "_" + std::to_string(hashOf(name) % 100'000);
}

void makeFolder(const fs::path& folder) {
    std::error_code error;
    if (fs::create_directories(folder, error); error) {
        throw InputError("cannot be made a folder: " + error.message(), folder);
    }
}

std::int64_t ExperimentResults::count(RunStatus status) const {
    return std::count_if(runs.begin(), runs.end(),
                         [&](const RunResult& run) { return run.status == status; });
}

fs::path ResultsFolder::failureFile(const Experiment& experiment, std::int64_t index) const {
    const Experiment::Place place = experiment.placeOf(index);
    return path_ / "failed" /
           (fileNameFor(experiment.instances[place.instance].name) + "." +
            fileNameFor(experiment.plan.solvers[place.solver].name) + "." +
            std::to_string(experiment.plan.seed + place.run) + ".txt");
}

ExperimentPtr ResultsFolder::experiment() const {
    if (std::error_code ignored; !exists(path_ / manifestName, ignored)) {
        throw InputError(std::string("is no folder of results: it has no ") + manifestName, path_);
    }
    return std::make_shared<const Experiment>(
        parseManifest(readTextFile(path_ / manifestName), path_ / manifestName));
}

ExperimentResults ResultsFolder::read(const ExperimentPtr& experiment) const {
    ExperimentResults results{experiment, std::vector<RunResult>(experiment->total())};
    const RunIndex runs(*experiment);
    readJournals(journals(), [&](const RunRecord& record) {
        if (const auto index = runs.of(record); index && results.runs[*index].status != RunStatus::Done) {
            results.runs[*index] = record.result;
        }
    });
    markSuperseded(results);
    return results;
}

void ResultsFolder::forEachRecord(const Experiment& experiment,
                                  const std::function<void(std::int64_t, const RunRecord&)>& take) const {
    std::vector<bool> seen(experiment.total());
    const RunIndex runs(experiment);
    readJournals(journals(), [&](const RunRecord& record) {
        if (const auto index = runs.of(record);
            index && record.result.status == RunStatus::Done && !seen[*index]) {
            seen[*index] = true;
            take(*index, record);
        }
    });
}

ExperimentPtr ResultsFolder::continuation(const Experiment& wanted) const {
    std::error_code ignored;
    const ExperimentPtr stored = exists(path_ / manifestName, ignored) ? experiment() : nullptr;
    const bool outdated = stored && !revisionRemarks(*stored).empty();
    return std::make_shared<const Experiment>(
        continuationOf(wanted, outdated ? read(stored) : ExperimentResults()));
}

void ResultsFolder::requireFits(const Experiment& experiment) const {
    requireRunsOf(*continuation(experiment));
}

void ResultsFolder::requireRunsOf(const Experiment& wanted) const {
    if (std::error_code ignored; !exists(path_ / manifestName, ignored)) {
        if (exists(path_ / "runs.csv", ignored)) {
            throw InputError("holds a runs.csv of something else; choose another folder", path_);
        }
        return;
    }
    const ExperimentPtr stored = experiment();
    const RunIndex runs(wanted);
    forEachRecord(*stored, [&](std::int64_t index, const RunRecord& record) {
        if (!runs.of(record)) {
            throw InputError(
                "holds the results of a different plan: " +
                    differenceOf(*stored, stored->placeOf(index), wanted) +
                    ". A plan may only gain instances, solvers and runs; else choose another folder",
                path_);
        }
    });
}

void ResultsFolder::adopt(const Experiment& experiment) const {
    const ExperimentPtr continued = continuation(experiment);
    requireRunsOf(*continued);
    makeFolder(journals());
    const std::string text = formatManifest(*continued);
    if (std::error_code ignored;
        !exists(path_ / manifestName, ignored) || readTextFile(path_ / manifestName) != text) {
        writeTextFile(path_ / manifestName, text);
    }
}

void ResultsFolder::absorb(const ResultsFolder& other) const {
    const ExperimentResults mine = read();
    other.experiment();
    other.requireRunsOf(*mine.experiment);
    Journal journal(journals() / "merged.log");
    std::vector<RunResult> runs = mine.runs;
    const RunIndex indices(*mine.experiment);
    readJournals(other.journals(), [&](const RunRecord& record) {
        const auto index = indices.of(record);
        if (!index || runs[*index].status == RunStatus::Done || runs[*index].status == record.result.status) {
            return;
        }
        if (std::error_code ignored; record.result.status == RunStatus::Failed) {
            makeFolder(path_ / "failed");
            copy_file(other.failureFile(*mine.experiment, *index), failureFile(*mine.experiment, *index),
                      ignored);
        }
        journal.append(record);
        runs[*index] = record.result;
    });
}

void ResultsFolder::writeRuns(const ExperimentResults& results) const {
    const Experiment& experiment = *results.experiment;
    writeTextInPieces(path_ / "runs.csv", [&](const TextSink& write) {
        write("instance,solver,seed,cost,moves,seconds,status\n");
        for (std::int64_t index = 0; index < experiment.total(); ++index) {
            const RunResult& run = results.runs[index];
            const Experiment::Place place = experiment.placeOf(index);
            const Subject& subject = experiment.instances[place.instance];
            const bool done = run.status == RunStatus::Done;
            if (done || run.status == RunStatus::Failed) {
                write(csvLine({csvText(subject.name), csvText(experiment.plan.solvers[place.solver].name),
                               std::to_string(experiment.plan.seed + place.run),
                               done ? Decimal{run.cost, subject.decimals}.text() : "",
                               done ? std::to_string(run.moves) : "",
                               Decimal{static_cast<std::int64_t>(run.seconds * 1e6), 6}.text(),
                               done ? "done" : "failed"}));
            }
        }
    });
}

}  // namespace qap
