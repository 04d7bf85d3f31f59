#include "ui/document/work_files.hpp"

#include <QDateTime>
#include <utility>

#include "core/project/project_files.hpp"
#include "core/util/cancellation.hpp"
#include "core/util/error.hpp"
#include "ui/document/paths.hpp"

namespace qap::ui {
namespace {

void takeResults(const Project& project, Work& work) {
    work.results().front = project.front;
    for (int k = 0; k < project.instance->objectives(); ++k) {
        const Project none;
        const Project& part = k == 0 ? project : k <= std::ssize(project.later) ? project.later[k - 1] : none;
        if (part.race || part.survey || part.opened) {
            work.results().objectives[k] = {.opened = part.opened, .race = part.race, .survey = part.survey};
        }
        if (part.assessment) {
            work.fileAssessment(work.shown->fingerprint, k, part.assessment);
        }
        if (part.given && !part.opened && part.given != work.shown->objective(k).reference &&
            part.given != work.shown->objective(k).given) {
            work.results().objectives[k].opened = part.given;  // The planted one is the reference.
        }
        if (part.found) {
            work.offer(k, *part.found);
        }
        if (const std::optional<Solution> best = bestSolutionOf(project, k);
            best && best != work.shown->objective(k).reference) {
            work.offer(k, *best);
        }
    }
}

void takeKept(const Project& project, const std::filesystem::path& path, Work& work) {
    for (const Project& kept : project.kept) {
        const InstancePtr instance = restoreInstance({.instance = kept.instance}, path).instance;
        Work own = workOn(makeSnapshot(instance, kept.given, {}));
        takeResults(kept, own);
        if (!work.attachments.keeps(own.shown->fingerprint)) {
            work.attachments.add(
                {.snapshot = own.shown, .colour = kept.colour, .ticked = kept.ticked, .trial = kept.trial});
            work.known[own.shown->fingerprint].assessments.merge(
                own.known[own.shown->fingerprint].assessments);
            if (own.shown->fingerprint != work.shown->fingerprint) {
                work.known[own.shown->fingerprint].results = own.results();
                work.known[own.shown->fingerprint].given = own.known[own.shown->fingerprint].given;
            }
        }
    }
}

std::optional<Solution> solutionBeside(const std::filesystem::path& file, const Instance& instance) {
    try {
        return openSolution(companionPath(file, ".sln"), instance).solution;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// A file's claim of a proof is passed on until a cheaper solution refutes it.
std::string claimOf(const Work& work, int objective) {
    Verdict verdict = work.verdict(objective);
    const auto known = work.known.find(work.shown->fingerprint);
    if (objective == 0 && known != work.known.end() && verdict.best &&
        known->second.claimedOptimum == verdict.best->cost) {
        verdict.lowerBound = verdict.best->cost;
    }
    const bool both = verdict.status() == Status::Beaten && verdict.bestIsProved();
    return statusName(verdict.status()) +
           (both ? " by a solution that is " + statusName(Status::Proved) : "") + verdict.proviso();
}

Project projectOfObjective(const Work& work, int objective) {
    const Snapshot& single = work.shown->objective(objective);
    const Findings& findings = work.results().of(objective);
    return {.instance = single.instance,
            .given = single.given,
            .found = findings.found,
            .status = claimOf(work, objective),
            .race = findings.race,
            .survey = findings.survey,
            .opened = findings.opened,
            .assessment = work.assessmentOf(*work.shown, objective)};
}

/// The instance on show with its results, and nothing that outlasts it.
Project projectOfShown(const Work& work) {
    Project project = projectOfObjective(work, 0);
    const std::map<int, Findings>& objectives = work.results().objectives;
    bool anyLater = objectives.upper_bound(0) != objectives.end();
    for (int k = 1; k < work.shown->instance->objectives(); ++k) {
        project.later.push_back(projectOfObjective(work, k));
        anyLater = anyLater || project.later.back().assessment;
    }
    if (!anyLater) {
        project.later.clear();
    }
    project.front = work.results().front;
    return project;
}

}  // namespace

Work readWork(const QString& path, bool recovered, const std::stop_token& stop) {
    const std::filesystem::path file = nativePath(path);
    const CancellationScope scope(stop);
    OpenedInstance opened = openInstance(file);
    const bool claimsProof = opened.claimedStatus.find(statusName(Status::Proved)) != std::string::npos;
    if (claimsProof || (opened.claimedStatus == statusName(Status::Beaten) && !opened.project)) {
        opened.remarks.push_back("It was saved as \"" + opened.claimedStatus +
                                 "\". The status above is from a short check made now.");
    }
    Project project = asProject(opened, file);
    // Saving puts the best solution beside an instance, and that is not today's layout.
    if (!opened.project && hasNames(*opened.instance) && project.given &&
        project.given == solutionBeside(file, *opened.instance)) {
        project.found = std::exchange(project.given, std::nullopt);
    }
    throwIfStopped(stop);
    Work work = workOn(makeSnapshot(opened.instance, project.given, opened.remarks));
    throwIfStopped(stop);
    takeResults(project, work);
    if (const std::optional<Solution> best = work.verdict(0).best; best && claimsProof) {
        work.known[work.shown->fingerprint].claimedOptimum = best->cost;
    }
    work.attachments = {
        .sweep = project.sweep,
        .evolution = project.evolution,

        .experiment = recovered && opened.project ? opened.project->experiment : project.experiment};
    takeKept(project, file, work);
    work.design.trial = work.shownDesign.trial = project.trial;
    work.settings = project.settings;
    work.file = QFileInfo(path).absoluteFilePath();
    work.fileIsProject = opened.project && isProjectPath(path);
    if (recovered) {
        const QFileInfo own(project.file);
        work.fileIsProject = isProjectPath(own.filePath()) && own.isFile() &&
                             own.lastModified() <= QFileInfo(path).lastModified();
        work.file = work.fileIsProject ? own.filePath() : QString();
    }
    return work;
}

std::optional<std::string> catchUp(Work& work) {
    if (work.refusal) {
        return work.refusal;
    }
    try {
        if (work.design != work.shownDesign) {
            work.show(work.design, buildDesign(work.design));
        }
        return {};
    } catch (const InputError& error) {
        return error.cause();
    }
}

Project projectOf(const Work& work, const QString& path) {
    Project project = projectOfShown(work);
    project.sweep = work.attachments.sweep;
    project.evolution = work.attachments.evolution;
    project.experiment = work.attachments.experiment;
    Work other = work;
    for (const KeptDesign& kept : work.attachments.kept) {
        other.shown = kept.snapshot;
        Project& part = project.kept.emplace_back(projectOfShown(other));
        part.ticked = kept.ticked;
        part.trial = kept.trial;
        part.colour = kept.colour;
    }
    project.trial = work.shownDesign.trial;
    project.settings = work.settings;
    project.file = nativePath(path);
    return project;
}

}  // namespace qap::ui
