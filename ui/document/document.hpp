#pragma once

#include <QObject>
#include <QTimer>
#include <QUndoStack>

#include "ui/document/checker.hpp"
#include "ui/document/snapshot.hpp"
#include "ui/jobs/job.hpp"

namespace qap::ui {

/// The open instance and its undo history: the only state that views share.
class Document : public QObject {
    Q_OBJECT
public:
    explicit Document(QObject* parent = nullptr);

    /// The last good instance with its statistics; null until the first is ready.
    const SnapshotPtr& snapshot() const { return snapshot_; }
    InstancePtr instance() const { return snapshot_ ? snapshot_->instance : nullptr; }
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

    /// One undo step. Edits with the same non-zero `gesture` in a row merge into one.
    void editRecipe(const Recipe& recipe, const QString& what, int gesture = 0);
    /// Opens an instance as an undo step or, for a .sln file, a solution of the open instance.
    void open(const QString& path);
    void save(const QString& path);
    /// Saves the best of the reference and the solutions found.
    void saveSolution(const QString& path);
    void writeSolution(const QString& path, const Solution& solution);

    /// Takes the components of the open recipe from these instances and their solutions.
    void useComponents(const QStringList& paths);

    Checker* checker() { return &checker_; }
    QUndoStack* undoStack() { return &undo_; }
    /// Every job of the window registers here, so that one status bar shows and cancels them all.
    JobBoard* jobs() { return &jobs_; }

signals:
    void recipeChanged();
    void instanceChanged();
    void bestFoundChanged();
    void recipeRefused(const QString& parameter, const QString& cause);
    void fileFailed(const QString& message);
    void fileDone(const QString& message);

private:
    struct State {
        std::optional<Recipe> recipe;
        SnapshotPtr opened;  ///< Set when the instance came from a file.
    };
    class Change;

    void change(const State& state, const QString& what, int gesture);
    void enter(const State& state);
    void build();
    void show(const SnapshotPtr& snapshot);
    void openSolution(const QString& path);
    void write(std::function<QString()> work);

    JobBoard jobs_;
    QUndoStack undo_;
    State state_;
    SnapshotPtr snapshot_;
    std::optional<Solution> bestFound_;
    std::optional<Solution> openedSolution_;
    QTimer queuedBuild_;  ///< Runs while an edit waits for the build before it.
    Job building_;
    Job reading_;
    Job writing_;
    Checker checker_;
};

}  // namespace qap::ui
