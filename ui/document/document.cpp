#include "ui/document/document.hpp"

#include "core/generate/generator.hpp"
#include "ui/document/locator.hpp"

namespace qap::ui {
namespace {

/// How long an edit lets the build before it run on. Without that, a drag over a large instance would
/// stop every build and the picture would stand still.
constexpr int patienceMs = 300;
constexpr int undoSteps = 200;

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
      editing_(tr("Editing"), &jobs_),
      checker_(&jobs_) {
    locator_ = new Locator(this);
    undo_.setUndoLimit(undoSteps);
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
    connect(&editing_, &Job::failed, this, [this](const QString& cause) {
        pendingEdits_.clear();
        emit editRefused(cause);
    });
}

QString Document::referenceName() const {
    return snapshot_ && snapshot_->instance->planted() ? tr("Planted") : tr("Given");
}

void Document::offerSolution(const Solution& solution) {
    if (snapshot_ && std::ssize(solution.permutation) == instance()->size() &&
        (!bestFound_ || solution.cost < bestFound_->cost)) {
        shown_->found = bestFound_ = solution;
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
    touch();
    emit recipeChanged();
    if (state_.opened) {
        queuedBuild_.stop();
        building_.abandon();
        show(state_.opened, state_.results);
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
    building_.start([this, recipe = *state_.recipe,
                     results = state_.results](const Job::Context& context) -> Job::Delivery {
        Generated made = generate(recipe, context.stop(), [&](double share) { context.report(share); });
        if (!made.instance || context.stop().stop_requested()) {
            return [this] {
                queuedBuild_.stop();
                emit recipeRefused({}, tr("Cancelled. The picture shows the last finished instance."));
            };
        }
        return [this, results, snapshot = makeSnapshot(made.instance, {}, made.warnings)] {
            show(snapshot, results);
        };
    });
}

void Document::show(const SnapshotPtr& snapshot, const std::shared_ptr<Results>& results) {
    editing_.abandon();
    pendingEdits_.clear();
    whole_ = snapshot;
    wholeResults_ = results;
    objective_ = objective_ < whole()->objectives() ? objective_ : 0;
    showObjective();
    emit frontChanged();
}

void Document::selectObjective(int objective) {
    if (whole_ && objective != objective_ && objective >= 0 && objective < whole()->objectives()) {
        objective_ = objective;
        showObjective();
    }
}

void Document::showObjective() {
    snapshot_ = objective_ == 0 ? whole_ : whole_->later[objective_ - 1];
    shown_ = objective_ == 0
                 ? wholeResults_
                 : wholeResults_->later.try_emplace(objective_, std::make_shared<Results>()).first->second;
    bestFound_.reset();
    openedSolution_.reset();
    checker_.check(snapshot_);
    emit instanceChanged();
    if (const std::optional<Solution> found = shown_->found) {
        offerSolution(*found);
    }
    emit resultsRestored();
}

void Document::replace(const SnapshotPtr& snapshot, const QString& what) {
    projectPath_.clear();
    change({snapshot->instance->recipe(), snapshot}, what, 0);
}

void Document::startEmpty(int size) {
    reading_.start([this, size](const Job::Context&) -> Job::Delivery {
        return
            [this, snapshot = makeSnapshot(std::make_shared<const Instance>(emptyInstance(size)), {}, {})] {
                replace(snapshot, tr("new empty instance"));
                markSaved({});
            };
    });
}

void Document::editCell(const CellEdit& edit) {
    if (!snapshot_) {
        return;
    }
    pendingEdits_.push_back(edit);  // One that arrives before the last has been shown joins it.
    editing_.start([this, base = whole(), edits = pendingEdits_,
                    kept = reference()](const Job::Context&) -> Job::Delivery {
        const auto instance = std::make_shared<const Instance>(edited(*base, edits));
        std::optional<Solution> given;
        std::vector<std::string> remarks;
        if (kept) {
            given = {kept->permutation, instance->cost(kept->permutation)};
            remarks.emplace_back("Edited: the earlier solution is kept to compare with, and checked anew.");
        }
        return [this, snapshot = makeSnapshot(instance, given, remarks)] {
            change({std::nullopt, snapshot}, tr("edit of a cell"), 0);
        };
    });
}

void Document::keep(const RaceRecord& race) {
    shown_->race = std::make_shared<const RaceRecord>(race);
    touch();
}

void Document::keep(const SurveyRecord& survey) {
    shown_->survey = std::make_shared<const SurveyRecord>(survey);
    touch();
}

void Document::keep(const std::shared_ptr<const SweepRecord>& sweep) {
    sweep_ = sweep;
    touch();
}

void Document::keep(const ParetoResult& found) {
    wholeResults_->front = std::make_shared<const FrontRecord>(FrontRecord{found, front().reference});
    touch();
    emit frontChanged();
}

void Document::touch() {
    const bool before = modified();
    ++revision_;
    if (!before) {
        emit modifiedChanged();
    }
}

void Document::markSaved(const QString& projectPath) {
    projectPath_ = projectPath;
    savedRevision_ = revision_;
    emit modifiedChanged();
}

}  // namespace qap::ui
