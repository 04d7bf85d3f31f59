// The part of Document that reads and writes files.

#include "core/generate/generator.hpp"
#include "core/io/component_files.hpp"
#include "core/io/instance_files.hpp"
#include "core/io/project_format.hpp"
#include "core/model/error.hpp"
#include "ui/document/document.hpp"
#include "ui/document/paths.hpp"

namespace qap::ui {

void Document::open(const QString& path, bool recovered) {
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
        if (!opened.claimedStatus.empty()) {
            opened.remarks.push_back("Its file claims \"" + opened.claimedStatus + "\"; checked anew.");
        }
        const Project project = opened.project ? *opened.project : Project{opened.instance, opened.solution};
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
            change({snapshot->instance->recipe(), snapshot,
                    std::make_shared<Results>(Results{found, project.race, project.survey})},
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
    reading_.start(
        [this, file = nativePath(path), target = instance()](const Job::Context&) -> Job::Delivery {
            const OpenedSolution opened = qap::openSolution(file, *target);
            const SnapshotPtr snapshot = makeSnapshot(target, opened.solution, opened.remarks);
            return [this, target, snapshot, opened, file] {
                if (instance() != target) {
                    return;
                }
                if (target->planted()) {
                    offerSolution(opened.solution);
                } else {
                    change({std::nullopt, snapshot}, tr("open %1").arg(fileName(file)), 0);
                }
                openedSolution_ = opened.solution;
                QString message = tr("%1 costs %2")
                                      .arg(fileName(file))
                                      .arg(QString::fromStdString(
                                          Decimal{opened.solution.cost, target->costDecimals()}.text()));
                for (const std::string& remark : opened.remarks) {
                    message += "; " + QString::fromStdString(remark);
                }
                emit fileDone(message);
            };
        });
}

void Document::useComponents(const QStringList& paths) {
    std::vector<std::filesystem::path> files;
    for (const QString& path : paths) {
        files.push_back(nativePath(path));
    }
    reading_.start([this, files, recipe = recipe().value_or(presetRecipe("composite"))](
                       const Job::Context&) -> Job::Delivery {
        Recipe next = recipe;
        next.values["components"] = readComponents(files);
        next = snapped(next);
        return [this, next] { editRecipe(next, tr("components")); };
    });
}

Project Document::project(const Settings& settings) const {
    const std::optional<Solution> given = instance()->planted() ? std::nullopt : reference();
    const std::optional<Solution> found = bestSolution() != reference() ? bestSolution() : bestFound_;
    return {instance(),   given,          found,  statusName(checker_.verdict().status()),
            shown_->race, shown_->survey, sweep_, settings};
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
