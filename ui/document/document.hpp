#pragma once

#include <QObject>
#include <QTimer>
#include <QUndoStack>

#include "core/io/instance_saving.hpp"
#include "core/model/editing.hpp"
#include "core/project/project.hpp"
#include "ui/document/checker.hpp"
#include "ui/document/snapshot.hpp"
#include "ui/jobs/job.hpp"

namespace qap::ui {

class Locator;

/// The values of controls, by their names.
using Settings = std::map<std::string, std::string>;

/// The open instance and its undo history: the only state that views share.
class Document : public QObject {
    Q_OBJECT
public:
    /// What has been found out about one instance. Undo brings it back with the instance.
    struct Results {
        std::optional<Solution> found = {};
        std::shared_ptr<const RaceRecord> race = {};
        std::shared_ptr<const SurveyRecord> survey = {};
        std::shared_ptr<const FrontRecord> front = {};
        std::map<int, std::shared_ptr<Results>> later = {};  ///< Of the objectives after the first.
    };

    explicit Document(QObject* parent = nullptr);

    /// The selected objective of the last good instance, with its statistics; null until the first is ready.
    const SnapshotPtr& snapshot() const { return snapshot_; }
    InstancePtr instance() const { return snapshot_ ? snapshot_->instance : nullptr; }
    /// The instance with all its objectives, and its recipe.
    const SnapshotPtr& wholeSnapshot() const { return whole_; }
    InstancePtr whole() const { return whole_ ? whole_->instance : nullptr; }
    int objective() const { return objective_; }
    /// Makes every single-objective tool work on this one. Each objective keeps its own results.
    void selectObjective(int objective);
    /// What the controls ask for, which may be invalid or not yet built. Empty for a plain file.
    const std::optional<Recipe>& recipe() const { return state_.recipe; }

    /// The planted solution, else the one that came with the file.
    std::optional<Solution> reference() const { return snapshot_ ? snapshot_->reference : std::nullopt; }
    /// "Planted" or "Given": what to call the reference.
    QString referenceName() const;
    /// The best solution that any search has found for this instance.
    const std::optional<Solution>& bestFound() const { return bestFound_; }
    /// The solution last read from a .sln file for this instance, however good.
    const std::optional<Solution>& openedSolution() const { return openedSolution_; }
    /// The better of the reference and the best found.
    const std::optional<Solution>& bestSolution() const { return checker_.verdict().best; }
    /// Records a solution of the open instance, if it is the best so far.
    void offerSolution(const Solution& solution);

    const Results& results() const { return *shown_; }
    const std::shared_ptr<const SweepRecord>& sweep() const { return sweep_; }
    FrontRecord front() const { return wholeResults_->front ? *wholeResults_->front : FrontRecord{}; }
    /// The views hand in their latest results.
    void keep(const RaceRecord& race);
    void keep(const SurveyRecord& survey);
    void keep(const ParetoResult& found);
    void keep(const std::shared_ptr<const SweepRecord>& sweep);

    /// One undo step. Edits with the same non-zero `gesture` in a row merge into one.
    void editRecipe(const Recipe& recipe, const QString& what, int gesture = 0);
    void editCell(const CellEdit& edit);
    /// Both are undo steps, and begin a piece of work that has no file yet.
    void replace(const SnapshotPtr& snapshot, const QString& what);
    void startEmpty(int size);

    /// Opens a project or an instance as an undo step or, for a .sln or .PO file, a solution or reference
    /// front of the open instance. Recovered work counts as unsaved.
    void open(const QString& path, bool recovered = false);
    /// In the format that the path's ending names.
    void save(const QString& path, const Settings& settings = {});
    /// There must be an instance.
    Project project(const Settings& settings) const;
    const QString& projectPath() const {
        return projectPath_;
    }  ///< Empty until a project is opened or saved.
    bool modified() const { return revision_ != savedRevision_; }
    int revision() const { return revision_; }  ///< Grows with every change.
    /// There is nothing to lose as things stand.
    void markSaved(const QString& projectPath);
    /// Saves the best of the reference and the solutions found.
    void saveSolution(const QString& path);
    void writeSolution(const QString& path, const Solution& solution);

    void saveFront(const QString& path);

    /// Opens a hybrid recipe with the distances of the open instance.
    void useDistances();
    /// Takes the components of the open recipe from these instances and their solutions.
    void useComponents(const QStringList& paths);

    Checker* checker() { return &checker_; }
    Locator* locator() { return locator_; }
    QUndoStack* undoStack() { return &undo_; }
    /// Every job of the window registers here, so that one status bar shows and cancels them all.
    JobBoard* jobs() { return &jobs_; }

signals:
    void recipeChanged();
    void instanceChanged();
    void bestFoundChanged();
    void frontChanged();
    void recipeRefused(const QString& parameter, const QString& cause);
    void fileFailed(const QString& message);
    void fileDone(const QString& message);
    void notice(const QString& message);
    void editRefused(const QString& cause);
    void resultsRestored();  ///< After instanceChanged: results() may hold some from earlier.
    void projectOpened(
        const qap::ui::Settings& settings);  ///< Before its instance is shown; sweep() is its own.
    void questionRaised(const QString& path, const QString& message);  ///< The file needs the import preview.
    void fileUsed(const QString& path);
    void saved();
    void modifiedChanged();

private:
    struct State {
        std::optional<Recipe> recipe;
        SnapshotPtr opened;  ///< Set when the instance came from a file.
        std::shared_ptr<Results> results = std::make_shared<Results>();
    };
    class Change;

    void change(const State& state, const QString& what, int gesture);
    void enter(const State& state);
    void build();
    void show(const SnapshotPtr& snapshot, const std::shared_ptr<Results>& results);
    void showObjective();
    void openSolution(const QString& path);
    void openFront(const QString& path);
    void touch();

    JobBoard jobs_;
    QUndoStack undo_;
    State state_;
    SnapshotPtr whole_;
    int objective_ = 0;
    SnapshotPtr snapshot_;
    std::optional<Solution> bestFound_;
    std::optional<Solution> openedSolution_;
    std::shared_ptr<Results> shown_ = std::make_shared<Results>();  ///< Those of the snapshot.
    std::shared_ptr<Results> wholeResults_ = shown_;
    std::shared_ptr<const SweepRecord> sweep_;
    std::vector<CellEdit> pendingEdits_;
    QString projectPath_;
    int revision_ = 0;
    int savedRevision_ = 0;
    QTimer queuedBuild_;  ///< Runs while an edit waits for the build before it.
    Job building_;
    Job reading_;
    Job writing_;
    Job editing_;
    Checker checker_;
    Locator* locator_ = nullptr;
};

}  // namespace qap::ui
