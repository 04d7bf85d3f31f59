#include "ui/document/storage.hpp"

#include "core/generate/generator.hpp"
#include "core/generate/hybrid.hpp"
#include "core/io/component_files.hpp"
#include "core/io/instance_saving.hpp"
#include "core/io/named_solution.hpp"
#include "core/io/solution_format.hpp"
#include "core/multi/front_format.hpp"
#include "core/project/project_files.hpp"
#include "core/project/settings.hpp"
#include "core/util/cancellation.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"
#include "ui/document/paths.hpp"
#include "ui/document/work_files.hpp"

namespace qap::ui {
namespace {

Work generatedWork(const Recipe& recipe, const Job::Context& context) {
    Work work{.design = {.recipe = recipe}};
    const SnapshotPtr snapshot =
        buildDesign(work.design, context.stop(), [&](double share) { context.report(share); });
    throwIfStopped(context.stop());
    work.show(work.design, snapshot);
    return work;
}

}  // namespace

Storage::Storage(Document* document)
    : document_(document),
      reading_(tr("Opening"), document->jobs()),
      writing_(tr("Saving"), document->jobs()) {
    reading_.setAbandonsOnCancel(true);
    connect(&reading_, &Job::failed, document, &Document::fileFailed);
    connect(&writing_, &Job::failed, document,
            [document](const QString& cause) { emit document->fileFailed(tr("Not saved. %1").arg(cause)); });
    connect(&reading_, &Job::cancelled, this, [this] {
        emit document_->notice(tr("Cancelled: nothing was opened."));
        emit openingCancelled();
    });
    connect(&writing_, &Job::changed, this, [this] {
        if (!writing() && waitingRead_) {
            reading_.start(std::exchange(waitingRead_, {}));
        }
    });
}

void Storage::read(const Job::Work& work) {
    abandonReading();
    if (writing()) {
        waitingRead_ = work;
    } else {
        reading_.start(work);
    }
}

void Storage::abandonReading() {
    waitingRead_ = {};
    reading_.abandon();
}

void Storage::bring(const Arrival& arrival) {
    const Work& now = document_->work();
    const auto changedSince = [this, id = now.id, design = now.design, modified = now.modified()] {
        const Work& later = document_->work();
        return later.modified() && (!modified || later.id != id || later.design != design);
    };
    read([this, arrival, changedSince, writes = writesBegun_](const Job::Context& context) -> Job::Delivery {
        Work work;
        try {
            work = arrival.load(context);
        } catch (const InputError& error) {
            if (error.parameter().empty() || arrival.path.isEmpty()) {
                throw;
            }
            return [this, arrival, message = QString(error.what())] {
                emit questionRaised(arrival.path, message);
            };
        }
        const auto enter = [this, arrival, writes, work] {
            // A write since may have been to this very file.
            !arrival.path.isEmpty() && writes != writesBegun_ ? bring(arrival) : admit(arrival, work);
        };
        return [this, changedSince, enter] { changedSince() ? document_->unlessUnsaved(enter) : enter(); };
    });
}

void Storage::admit(const Arrival& arrival, Work work) {
    if (!work.fileIsProject &&
        work.settings.empty()) {  // Like the controls, these stay unless a project brings its own.
        const Attachments& before = document_->attachments();
        if (work.attachments.kept.empty()) {
            work.adoptKept(document_->work());
        }
        if (work.attachments.experiment.empty()) {
            work.attachments.experiment = before.experiment;
        }
    }
    document_->begin(std::move(work), arrival.what, arrival.start);
    if (arrival.done) {
        arrival.done();
    }
}

void Storage::create(const Recipe& recipe, const QString& what) {
    bring({.load = [recipe](const Job::Context& context) { return generatedWork(recipe, context); },
           .what = what});
}

void Storage::continueWith(const Recipe& recipe, const QString& what) {
    const auto load = [recipe, attachments = document_->attachments(),
                       forLesson = document_->inLesson()](const Job::Context& context) {
        Work work = generatedWork(recipe, context);
        work.attachments = attachments;
        work.attachments.kept.clear();  // They come with their results, as the work is admitted.
        work.forLesson = forLesson;
        return work;
    };
    bring({.load = load, .what = what, .start = Document::Start::Unsaved});
}

void Storage::createEmpty(int size) {
    const auto load = [size](const Job::Context&) {
        return workOn(makeSnapshot(std::make_shared<const Instance>(emptyInstance(size)), {}, {}));
    };
    bring({.load = load, .what = tr("new empty instance")});
}

void Storage::import(const SnapshotPtr& snapshot) {
    abandonReading();
    admit({.load = {}, .what = tr("import"), .start = Document::Start::Unsaved}, workOn(snapshot));
}

void Storage::open(const QString& path) {
    if (path.endsWith(".PO", Qt::CaseInsensitive)) {
        openFront(path);
    } else if (path.endsWith(".sln", Qt::CaseInsensitive)) {
        openSolution(path);
    } else {
        const QString name = QFileInfo(path).fileName();
        bring({.load = [path](const Job::Context& context) { return readWork(path, false, context.stop()); },
               .what = tr("open %1").arg(name),
               .path = path,
               .done =
                   [this, path, name] {
                       emit fileUsed(path);
                       emit document_->notice(tr("Opened %1").arg(name));
                   }});
    }
}

void Storage::recover(const QString& path, const Document::Action& done) {
    bring({.load = [path](const Job::Context& context) { return readWork(path, true, context.stop()); },
           .what = tr("recovery"),
           .start = Document::Start::Unsaved,
           .done =
               [this, done] {
                   done();
                   emit document_->notice(
                       tr("Recovered the design that was open, with its results. The kept designs are "
                          "there too, but no undo steps."));
               }});
}

bool Storage::stillOpen(int workId, const SnapshotPtr& snapshot, const QString& path) const {
    const Work& now = document_->work();
    if (now.id != workId || now.shown->fingerprint != snapshot->fingerprint) {
        emit document_->fileFailed(tr("%1 was not opened: the instance changed while it was being read.")
                                       .arg(QFileInfo(path).fileName()));
        return false;
    }
    return true;
}

QString Storage::takeAsTrial(const std::vector<Solution>& costed, const QString& name) {
    const Solution& solution = costed[document_->objective()];
    const QString cost = QString::fromStdString(document_->wholeSnapshot()->cost(solution.cost).text());
    if (solution == document_->today()) {
        return tr("%1 is today's layout, and costs %2").arg(name, cost);
    }
    document_->offerSolution(solution);
    if (solution == document_->bestSolution()) {
        return tr("%1 is the best layout, and costs %2; today's stays").arg(name, cost);
    }
    document_->setTrial(TrialLayout{solution.permutation, false}, tr("open %1").arg(name));
    return tr("%1 costs %2, and is \"Yours\" in Layout (F4); today's stays").arg(name, cost);
}

QString Storage::takeAsGiven(const std::vector<Solution>& costed, const SnapshotPtr& withSolution,
                             const QString& name) {
    const SnapshotPtr before = document_->wholeSnapshot();
    document_->takeSolution(costed, withSolution, tr("open %1").arg(name));
    const auto text = [&](Cost cost) { return QString::fromStdString(before->cost(cost).text()); };
    const Cost cost = costed[document_->objective()].cost;
    QString message = (withSolution && before->given && hasNames(*before->instance)
                           ? tr("%1 is now today's layout (Undo brings back the earlier one), and costs %2")
                           : tr("%1 costs %2"))
                          .arg(name, text(cost));
    if (const std::optional<Solution>& best = document_->bestSolution(); best && best->cost < cost) {
        message += tr("; the best solution stays the one of cost %1").arg(text(best->cost));
    }
    return message;
}

void Storage::readSolution(const QString& path, bool asToday) {
    if (!document_->instance()) {
        emit document_->fileFailed(tr("%1 is a solution: open its instance first.").arg(path));
        return;
    }
    const bool besideToday = !asToday && hasNames(*document_->instance()) && document_->today();
    read([this, path, besideToday, id = document_->work().id,
          target = document_->wholeSnapshot()](const Job::Context&) -> Job::Delivery {
        const Instance& instance = *target->instance;
        const OpenedSolution opened = qap::openSolution(nativePath(path), instance);
        std::vector<Solution> costed(instance.objectives(), opened.solution);
        for (int k = 1; k < instance.objectives(); ++k) {
            costed[k].cost = instance.cost(opened.solution.permutation, k);
        }
        const bool serves =
            !besideToday && !instance.planted() &&
            (!target->given || opened.solution.cost <= target->given->cost || hasNames(instance));
        const SnapshotPtr withSolution =
            !serves ? nullptr : makeSnapshot(target->instance, opened.solution, opened.remarks);
        return [=, this] {
            if (!stillOpen(id, target, path)) {
                return;
            }
            const QString name = QFileInfo(path).fileName();
            QString message =
                besideToday ? takeAsTrial(costed, name) : takeAsGiven(costed, withSolution, name);
            for (const std::string& remark : opened.remarks) {
                message += "; " + QString::fromStdString(remark);
            }
            // Design shows the remarks on a reference. Others are too long for the status bar.
            withSolution || opened.remarks.empty() ? emit document_->notice(message)
                                                   : emit document_->fileFailed(message);
        };
    });
}

void Storage::openTable(const QString& path) {
    read([this, path, instance = document_->whole()](const Job::Context& context) -> Job::Delivery {
        const CancellationScope scope(context.stop());
        bool solution = false;
        try {
            const TextSource source = readSource(nativePath(path));
            solution = looksLikeNamedSolution(source.text, *instance);
            if (solution) {
                previewMatrix(source, {});
                solution = false;
            }
        } catch (const InputError& error) {
            solution = solution && error.parameter().empty();
        }
        return [this, path, solution] { solution ? openSolution(path) : emit questionRaised(path, {}); };
    });
}

void Storage::openFront(const QString& path) {
    if (!document_->whole() || document_->whole()->objectives() < 2) {
        emit document_->fileFailed(
            tr("%1 is a front: open its instance, with all its objectives, first.").arg(path));
        return;
    }
    read([this, path, id = document_->work().id,
          target = document_->wholeSnapshot()](const Job::Context&) -> Job::Delivery {
        const std::filesystem::path file = nativePath(path);
        return [=, this, reference = parseFront(readTextFile(file), file, *target->instance)] {
            if (stillOpen(id, target, path)) {
                FrontRecord record = document_->front() ? *document_->front() : FrontRecord{};
                record.reference = reference;
                document_->keep(record);
                emit document_->notice(tr("%1 is the reference front, with %2 points")
                                           .arg(fileName(file))
                                           .arg(reference.size()));
            }
        };
    });
}

void Storage::useDistances() {
    if (!document_->whole()) {
        return;
    }
    read([this, source = document_->whole()](const Job::Context& context) -> Job::Delivery {
        const Recipe hybrid = withDistancesOf(presetRecipe("hybrid"), *source, context.stop());
        return [this, hybrid, guessed = !source->roles().known()] {
            document_->editRecipe(hybrid, tr("hybrid"));
            if (guessed) {
                emit document_->notice(
                    tr("Nothing told which matrix is the distances, so the one more like them was taken."));
            }
        };
    });
}

void Storage::useComponents(const QStringList& paths) {
    std::vector<std::filesystem::path> files(paths.size());
    std::transform(paths.begin(), paths.end(), files.begin(), nativePath);
    const std::optional<Recipe> open = document_->recipe();
    read([this, files, recipe = open && open->family == "composite" ? *open : presetRecipe("composite")](
             const Job::Context&) -> Job::Delivery {
        Recipe next = recipe;
        next.values["components"] = readComponents(files);
        return [this, next = snapped(next)] { document_->editRecipe(next, tr("components")); };
    });
}

void Storage::save(const QString& path) {
    if (!document_->instance()) {
        return;
    }
    ++writesBegun_;
    writing_.enqueue([this, path = QFileInfo(path).absoluteFilePath(),
                      copy = document_->copyOfWork()](const Job::Context&) -> Job::Delivery {
        Work work = copy;
        QStringList omissions;
        if (const std::optional<std::string> refusal = catchUp(work)) {
            omissions
                << tr("The file has the instance in the picture, not the one that the controls ask for: %1")
                       .arg(QString::fromStdString(*refusal));
        }
        std::vector<std::string> losses;
        QStringList names;
        const QString home = work.attachments.experiment.empty() ? QString() : path;
        for (const auto& written : saveAs(nativePath(path), projectOf(work, home), losses)) {
            names << fileName(written);
        }
        for (const std::string& loss : losses) {
            omissions << QString::fromStdString(loss);
        }
        if (!isProjectPath(path) && work.saved && !sameRunSettings(work.settings, work.saved->settings)) {
            omissions << tr("%1 has no place for the settings that you changed; %2 has")
                             .arg(names.first(), projectExtension);
        }
        return [this, path, work, omissions, names] {
            document_->markWritten(path, work, omissions.isEmpty());
            QString message = tr("Saved %1").arg(names.join(", "));
            if (!work.othersWithRuns().isEmpty()) {
                message += tr("; the results of other designs that you tried are not in it");
            }
            if (work.results().of(0).proofGains > 0 && work.verdict(0).bestIsProved()) {
                message += tr("; it records that there was a proof, which Prove must repeat after opening");
            }
            emit document_->notice(message);
            emit fileUsed(path);
            emit saved(path, omissions);
        };
    });
}

void Storage::write(const QString& path, const FileWriter& text, const QString& remark) {
    ++writesBegun_;
    writing_.enqueue([this, path, text, remark](const Job::Context&) -> Job::Delivery {
        writeTextFile(nativePath(path), text());
        return [this, path, remark] {
            document_->markWritten(path, {}, false);
            emit document_->notice(tr("Saved %1").arg(QFileInfo(path).fileName()) + remark);
        };
    });
}

void Storage::saveBestSolution(const QString& path) {
    if (const std::optional<Solution>& solution = document_->bestSolution()) {
        saveSolution(path, *solution);
    } else {
        emit document_->fileFailed(tr("There is no solution to save yet. Run a solver first."));
    }
}

void Storage::saveSolution(const QString& path, const Solution& solution) {
    write(path, [solution, file = nativePath(path), instance = document_->instance()] {
        requireSolutionEnding(file);
        return formatSolutionFor(lowerCaseExtension(file), solution, *instance);
    });
}

void Storage::saveFront(const QString& path) {
    if (const std::shared_ptr<const FrontRecord> record = document_->front()) {
        write(path, [record, decimals = document_->whole()->costDecimals()] {
            return formatFront(record->found.front, decimals);
        });
    }
}

}  // namespace qap::ui
