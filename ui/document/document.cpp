#include "ui/document/document.hpp"

#include <QFile>
#include <QFileInfo>

#include "core/generate/generator.hpp"
#include "core/io/component_files.hpp"
#include "core/io/instance_files.hpp"

namespace qap::ui {
namespace {

/// How long an edit lets the build before it run on. Without that, a drag over a large instance would
/// stop every build and the picture would stand still.
constexpr int patienceMs = 300;

std::filesystem::path nativePath(const QString& path) {
    return QFile(path).filesystemFileName();
}

QString fileName(const std::filesystem::path& path) {
    return QFileInfo(path).fileName();
}

}  // namespace

class Document::Change : public QUndoCommand {
public:
    Change(Document& document, State after, const QString& what, int gesture)
        : QUndoCommand(what),
          document_(document),
          before_(document.state_),
          after_(std::move(after)),
          gesture_(gesture) {}

    void undo() override { document_.enter(before_); }
    void redo() override { document_.enter(after_); }
    int id() const override { return gesture_ != 0 ? gesture_ : -1; }
    bool mergeWith(const QUndoCommand* next) override {
        after_ = static_cast<const Change*>(next)->after_;
        return true;
    }

private:
    Document& document_;
    State before_;
    State after_;
    int gesture_;
};

Document::Document(QObject* parent)
    : QObject(parent),
      building_(tr("Generating"), &jobs_),
      reading_(tr("Opening"), &jobs_),
      writing_(tr("Saving"), &jobs_),
      checker_(&jobs_) {
    queuedBuild_.setSingleShot(true);
    queuedBuild_.setInterval(patienceMs);
    connect(&queuedBuild_, &QTimer::timeout, this, &Document::build);
    connect(&building_, &Job::changed, this, [this] {
        if (!building_.running() && queuedBuild_.isActive()) {
            build();
        }
    });
    connect(&building_, &Job::failed, this, [this](const QString& cause, const QString& parameter) {
        if (!queuedBuild_.isActive()) {
            emit recipeRefused(parameter, cause);
        }
    });
    connect(&reading_, &Job::failed, this, &Document::fileFailed);
    connect(&writing_, &Job::failed, this, &Document::fileFailed);
}

QString Document::referenceName() const {
    return snapshot_ && snapshot_->instance->planted() ? tr("Planted") : tr("Given");
}

void Document::offerSolution(const Solution& solution) {
    if (snapshot_ && std::ssize(solution.permutation) == instance()->size() &&
        (!bestFound_ || solution.cost < bestFound_->cost)) {
        bestFound_ = solution;
        checker_.offer(solution);
        emit bestFoundChanged();
    }
}

void Document::editRecipe(const Recipe& recipe, const QString& what, int gesture) {
    if (state_.recipe != recipe) {
        change({recipe, nullptr}, what, gesture);
    }
}

void Document::change(const State& state, const QString& what, int gesture) {
    if (state_.recipe || state_.opened) {
        undo_.push(new Change(*this, state, what, gesture));
    } else {
        enter(state);
    }
}

void Document::enter(const State& state) {
    state_ = state;
    emit recipeChanged();
    if (state_.opened) {
        queuedBuild_.stop();
        building_.abandon();
        show(state_.opened);
    } else if (!building_.running()) {
        build();
    } else if (!queuedBuild_.isActive()) {
        queuedBuild_.start();
    }
}

void Document::build() {
    queuedBuild_.stop();
    if (!state_.recipe) {
        return;
    }
    building_.start([this, recipe = *state_.recipe](const Job::Context& context) -> Job::Delivery {
        Generated made = generate(recipe, context.stop(), [&](double share) { context.report(share); });
        if (!made.instance || context.stop().stop_requested()) {
            return [this] {
                queuedBuild_.stop();
                emit recipeRefused({}, tr("Cancelled. The picture shows the last finished instance."));
            };
        }
        return [this, snapshot = makeSnapshot(made.instance, {}, made.warnings)] { show(snapshot); };
    });
}

void Document::show(const SnapshotPtr& snapshot) {
    snapshot_ = snapshot;
    bestFound_.reset();
    openedSolution_.reset();
    checker_.check(snapshot);
    emit instanceChanged();
}

void Document::open(const QString& path) {
    if (path.endsWith(".sln", Qt::CaseInsensitive)) {
        openSolution(path);
        return;
    }
    reading_.start([this, file = nativePath(path)](const Job::Context& context) -> Job::Delivery {
        OpenedInstance opened = openInstance(file);
        if (!opened.claimedStatus.empty()) {
            opened.remarks.push_back("Its file claims \"" + opened.claimedStatus + "\"; checked anew.");
        }
        const SnapshotPtr snapshot = makeSnapshot(opened.instance, opened.solution, opened.remarks);
        if (context.stop().stop_requested()) {
            return {};
        }
        return [this, snapshot, file, solution = opened.solution] {
            change({snapshot->instance->recipe(), snapshot}, tr("open %1").arg(fileName(file)), 0);
            if (solution && solution != snapshot->reference) {
                offerSolution(*solution);
            }
            emit fileDone(tr("Opened %1").arg(fileName(file)));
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
                QString message = tr("%1 costs %2").arg(fileName(file)).arg(opened.solution.cost);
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

void Document::save(const QString& path) {
    if (!snapshot_) {
        return;
    }
    write([file = nativePath(path), target = instance(), solution = bestSolution(),
           status = statusName(checker_.verdict().status())] {
        QStringList names;
        for (const auto& written : saveInstance(file, *target, solution, status)) {
            names << fileName(written);
        }
        return names.join(", ");
    });
}

void Document::saveSolution(const QString& path) {
    const std::optional<Solution>& solution = bestSolution();
    if (!solution) {
        emit fileFailed(tr("There is no solution to save yet. Run a solver first."));
        return;
    }
    writeSolution(path, *solution);
}

void Document::writeSolution(const QString& path, const Solution& solution) {
    write([file = nativePath(path), solution] {
        qap::saveSolution(file, solution);
        return fileName(file);
    });
}

void Document::write(std::function<QString()> work) {
    writing_.start([this, work = std::move(work)](const Job::Context&) -> Job::Delivery {
        return [this, names = work()] { emit fileDone(tr("Saved %1").arg(names)); };
    });
}

}  // namespace qap::ui
