// The part of Document that reads and writes files.

#include "core/generate/generator.hpp"
#include "core/generate/hybrid.hpp"
#include "core/io/component_files.hpp"
#include "core/io/instance_reading.hpp"
#include "core/io/instance_saving.hpp"
#include "core/multi/front_format.hpp"
#include "core/project/project_files.hpp"
#include "core/project/project_format.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"
#include "ui/document/document.hpp"
#include "ui/document/paths.hpp"

namespace qap::ui {
namespace {

std::shared_ptr<Document::Results> resultsOf(const Project& project) {
    auto results = std::make_shared<Document::Results>(
        Document::Results{project.found, project.race, project.survey, project.front});
    for (int k = 0; k < std::ssize(project.later); ++k) {
        results->later[k + 1] = resultsOf(project.later[k]);
    }
    return results;
}

Front readFront(const std::filesystem::path& file, const Instance& instance) {
    return parseFront(readTextFile(file), file, instance);
}

/// The reference front in X.PO, if there is one.
std::shared_ptr<const FrontRecord> frontBeside(const std::filesystem::path& path, OpenedInstance& opened) {
    const std::filesystem::path file = companionPath(path, ".PO");
    try {
        if (std::error_code absent; opened.instance->objectives() > 1 && is_regular_file(file, absent)) {
            return std::make_shared<const FrontRecord>(FrontRecord{{}, readFront(file, *opened.instance)});
        }
    } catch (const InputError& error) {
        opened.remarks.push_back(std::string("ignored ") + error.what());
    }
    return nullptr;
}

}  // namespace

void Document::open(const QString& path, bool recovered) {
    if (path.endsWith(".PO", Qt::CaseInsensitive)) {
        openFront(path);
        return;
    }
    if (path.endsWith(".sln", Qt::CaseInsensitive)) {
        openSolution(path);
        return;
    }
    reading_.start([this, path, recovered](const Job::Context& context) -> Job::Delivery {
        OpenedInstance opened;
        try {
            opened = openInstance(nativePath(path));
        } catch (const InputError& error) {
            if (error.parameter().empty()) {
                throw;
            }
            return [this, path, message = QString(error.what())] { emit questionRaised(path, message); };
        }
        if (!opened.claimedStatus.empty() && opened.claimedStatus != statusName(Status::BestFound)) {
            opened.remarks.push_back("Its file claims \"" + opened.claimedStatus + "\"; checked anew.");
        }
        const Project project = opened.project ? *opened.project
                                               : Project{.instance = opened.instance,
                                                         .given = opened.solution,
                                                         .front = frontBeside(nativePath(path), opened)};
        const SnapshotPtr snapshot = makeSnapshot(opened.instance, project.given, opened.remarks);
        if (context.stop().stop_requested()) {
            return {};
        }
        return [this, snapshot, project, path, recovered, whole = opened.project != nullptr] {
            const std::optional<Solution> found = project.found                          ? project.found
                                                  : project.given != snapshot->reference ? project.given
                                                                                         : std::nullopt;
            if (whole) {
                sweep_ = project.sweep;
                emit projectOpened(project.settings);
            }
            const std::shared_ptr<Results> results = resultsOf(project);
            results->found = found;
            change({snapshot->instance->recipe(), snapshot, results},
                   tr("open %1").arg(QFileInfo(path).fileName()), 0);
            if (!recovered) {
                markSaved(whole ? path : QString());
                emit fileUsed(path);
            }
            emit fileDone(recovered ? tr("Recovered the unsaved work")
                                    : tr("Opened %1").arg(QFileInfo(path).fileName()));
        };
    });
}

void Document::openSolution(const QString& path) {
    if (!snapshot_) {
        emit fileFailed(tr("%1 is a solution: open its instance first.").arg(path));
        return;
    }
    reading_.start([this, file = nativePath(path), target = whole()](const Job::Context&) -> Job::Delivery {
        const OpenedSolution opened = qap::openSolution(file, *target);
        const SnapshotPtr snapshot = makeSnapshot(target, opened.solution, opened.remarks);
        return [this, target, snapshot, opened, file] {
            if (whole() != target) {
                return;
            }
            const Solution solution{opened.solution.permutation,
                                    instance()->cost(opened.solution.permutation)};
            if (target->planted()) {
                offerSolution(solution);
            } else {
                change({std::nullopt, snapshot,
                        std::make_shared<Results>(Results{.front = wholeResults_->front})},
                       tr("open %1").arg(fileName(file)), 0);
            }
            openedSolution_ = solution;
            QString message =
                tr("%1 costs %2")
                    .arg(fileName(file))
                    .arg(QString::fromStdString(Decimal{solution.cost, target->costDecimals()}.text()));
            for (const std::string& remark : opened.remarks) {
                message += "; " + QString::fromStdString(remark);
            }
            emit fileDone(message);
        };
    });
}

void Document::openFront(const QString& path) {
    if (!whole_ || whole()->objectives() < 2) {
        emit fileFailed(tr("%1 is a front: open its instance, with all its objectives, first.").arg(path));
        return;
    }
    reading_.start([this, file = nativePath(path), target = whole(),
                    results = wholeResults_](const Job::Context&) -> Job::Delivery {
        return [this, file, results, reference = readFront(file, *target)] {
            results->front = std::make_shared<const FrontRecord>(
                FrontRecord{results->front ? results->front->found : ParetoResult{}, reference});
            touch();
            emit frontChanged();
            emit fileDone(
                tr("%1 is the reference front, with %2 points").arg(fileName(file)).arg(reference.size()));
        };
    });
}

void Document::saveFront(const QString& path) {
    writing_.start([this, file = nativePath(path), points = front().found.front,
                    decimals = whole()->costDecimals()](const Job::Context&) -> Job::Delivery {
        writeTextFile(file, formatFront(points, decimals));
        return [this, file] { emit fileDone(tr("Saved %1").arg(fileName(file))); };
    });
}

void Document::useDistances() {
    if (!whole_) {
        return;
    }
    reading_.start([this, source = whole()](const Job::Context& context) -> Job::Delivery {
        const Recipe hybrid = withDistancesOf(presetRecipe("hybrid"), *source, context.stop());
        if (context.stop().stop_requested()) {
            return {};
        }
        return [this, hybrid] { editRecipe(hybrid, tr("hybrid")); };
    });
}

void Document::useComponents(const QStringList& paths) {
    std::vector<std::filesystem::path> files;
    for (const QString& path : paths) {
        files.push_back(nativePath(path));
    }
    reading_.start([this, files,
                    recipe = recipe() && recipe()->family == "composite"
                                 ? *recipe()
                                 : presetRecipe("composite")](const Job::Context&) -> Job::Delivery {
        Recipe next = recipe;
        next.values["components"] = readComponents(files);
        next = snapped(next);
        return [this, next] { editRecipe(next, tr("components")); };
    });
}

Project Document::project(const Settings& settings) const {
    const auto ofObjective = [this](const SnapshotPtr& snapshot, const Results& results) {
        const bool shown = snapshot == snapshot_;
        return Project{snapshot->instance,
                       snapshot->instance->planted() ? std::nullopt : snapshot->reference,
                       shown && bestSolution() != reference() ? bestSolution() : results.found,
                       statusName((shown ? checker_.verdict() : snapshot->verdict).status()),
                       results.race,
                       results.survey};
    };
    Project project = ofObjective(whole_, *wholeResults_);
    project.sweep = sweep_;
    project.settings = settings;
    project.front = wholeResults_->front;
    const auto& later = wholeResults_->later;
    for (int k = 1; k < whole()->objectives() && !later.empty(); ++k) {
        project.later.push_back(
            ofObjective(whole_->later[k - 1], later.contains(k) ? *later.at(k) : Results{}));
    }
    return project;
}

void Document::save(const QString& path, const Settings& settings) {
    if (!snapshot_) {
        return;
    }
    writing_.start([this, path, revision = revision_,
                    content = project(settings)](const Job::Context&) -> Job::Delivery {
        std::vector<std::string> losses;
        QStringList names;
        for (const auto& written : saveAs(nativePath(path), content, losses)) {
            names << fileName(written);
        }
        return [this, path, revision, losses, names] {
            if (losses.empty()) {
                savedRevision_ = revision;
            }
            if (path.endsWith(projectExtension, Qt::CaseInsensitive)) {
                projectPath_ = path;
            }
            emit modifiedChanged();
            emit fileUsed(path);
            emit fileDone(tr("Saved %1").arg(names.join(", ")) +
                          (losses.empty() ? "" : "; " + QString::fromStdString(losses.front())));
            emit saved();
        };
    });
}

void Document::saveSolution(const QString& path) {
    if (const std::optional<Solution>& solution = bestSolution()) {
        writeSolution(path, *solution);
    } else {
        emit fileFailed(tr("There is no solution to save yet. Run a solver first."));
    }
}

void Document::writeSolution(const QString& path, const Solution& solution) {
    writing_.start([this, file = nativePath(path), solution,
                    decimals = instance()->costDecimals()](const Job::Context&) -> Job::Delivery {
        qap::saveSolution(file, solution, decimals);
        return [this, file] { emit fileDone(tr("Saved %1").arg(fileName(file))); };
    });
}

}  // namespace qap::ui
