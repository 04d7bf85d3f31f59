#pragma once

#include <QObject>

#include "ui/document/builder.hpp"
#include "ui/document/checker.hpp"
#include "ui/document/history.hpp"
#include "ui/document/work.hpp"

namespace qap::ui {

class Amender;
class Locator;
class Prober;
class Storage;

/// Holds the user's work, the only state that views share, and tells them when it changes. Building,
/// checking, storage and the undo steps are classes of their own.
class Document : public QObject {
    Q_OBJECT
public:
    using Action = std::function<void()>;
    /// Whether new work has anything to lose as it begins.
    enum class Start { Unsaved, Unmodified };

    explicit Document(QObject* parent = nullptr);
    ~Document() override;

    const Work& work() const { return *work_; }

    /// The selected objective of the last good instance, with its statistics; null until the first is ready.
    const SnapshotPtr& snapshot() const { return snapshot_; }
    InstancePtr instance() const { return snapshot_ ? snapshot_->instance : nullptr; }
    /// The instance with all its objectives, and its recipe.
    const SnapshotPtr& wholeSnapshot() const { return work_->shown; }
    InstancePtr whole() const { return work_->shown ? work_->shown->instance : nullptr; }
    int objective() const { return objective_; }
    /// The selected objective, or the first where an instance does not have that.
    int objectiveOf(const Snapshot& whole) const {
        return objective_ < whole.instance->objectives() ? objective_ : 0;
    }
    /// Makes every single-objective tool work on this one. Each objective keeps its own results.
    void selectObjective(int objective);
    /// What the controls ask for, which may be invalid or not yet built. Empty for a plain file.
    std::optional<Recipe> recipe() const;
    /// Whether the controls ask for an instance that was refused or cancelled, and so is not the one on show.
    bool designRefused() const { return work_->refusal.has_value(); }

    /// Of the selected objective. Its `best` is the solution that every view and export uses.
    const Verdict& verdict() const { return verdict_; }
    const std::optional<Solution>& bestSolution() const { return verdict_.best; }
    /// The planted solution, else the one that came with the file.
    std::optional<Solution> reference() const { return snapshot_ ? snapshot_->reference : std::nullopt; }
    /// "Planted" or "Given": what to call the reference.
    QString referenceName() const;
    /// What the best solution is compared with: the last one opened, else the one that came with the
    /// instance. It may break fixed assignments.
    std::optional<Solution> today() const { return snapshot_ ? work().today(objective_) : std::nullopt; }
    const Findings& findings() const;
    std::shared_ptr<const FrontRecord> front() const;
    const Attachments& attachments() const { return work_->attachments; }

    /// The views hand in what they find about the instance on show. The solutions in a record count too.
    void offerSolution(const Solution& solution);
    /// Takes the place of the best one found, if it costs the same.
    void preferSolution(const Solution& solution);
    void offerCheck(int objective, const Verdict& checked);
    void keep(const RaceRecord& race);
    void keep(const SurveyRecord& survey);
    void keep(const FrontRecord& front);
    void keep(const Attachments& attachments);
    /// These two are about any instance, such as a kept one.
    void offerCheck(const Snapshot& whole, int objective, const Solution& best, const Work::Bound& bound);
    void keep(const Snapshot& whole, int objective, const AssessmentPtr& assessment);
    /// A solution from a file, at its cost in each objective. If it is to become the reference,
    /// `withSolution` is the
    /// instance with it, and showing that is an undo step.
    void takeSolution(const std::vector<Solution>& solution, const SnapshotPtr& withSolution,
                      const QString& what);
    /// What the controls show. It is ignored while the views are changing over to other work.
    void keepSettings(const Settings& settings);
    /// For views that were built after the first instance had come: tells them of it, and takes their
    /// controls' first values, which are no unsaved work.
    void greetLateViews();

    /// One undo step. Edits with the same non-zero `gesture` in a row merge into one. In place of an
    /// instance without a recipe, it begins another piece of work, so that Save cannot write over that one.
    void editRecipe(const Recipe& recipe, const QString& what, int gesture = 0);
    void editCell(const CellEdit& edit);
    /// Puts an instance that is at hand on show, within the same work, as an undo step.
    void showInstance(const SnapshotPtr& whole, const QString& what,
                      const std::optional<TrialLayout>& trial = {});
    const std::optional<TrialLayout>& trial() const { return work_->shownDesign.trial; }
    /// An undo step. It does nothing while another instance is on its way.
    void setTrial(const std::optional<TrialLayout>& trial, const QString& what);
    /// Goes over to other work, as an undo step. The caller has seen to unlessUnsaved().
    void begin(Work work, const QString& what, Start start);
    /// Both ask before they leave unsaved work.
    void undo();
    void redo();

    /// Runs `action` once nothing would be lost by leaving the open work. The window installs the question.
    void unlessUnsaved(const Action& action);
    void setGuard(const std::function<void(const Action&)>& guard) { guard_ = guard; }
    bool modified() const { return work_->modified(); }
    /// Empty until a project is opened or saved.
    QString projectPath() const { return work_->fileIsProject ? work_->file : QString(); }
    /// A copy for a worker, with the settings of this moment.
    Work copyOfWork();
    /// All that a crash would lose: the open work, and the one that a lesson has set aside.
    std::vector<Work> unsavedWork();
    /// `path` now holds `written`, all of it if `whole`. Other work that came from there no longer has a
    /// file.
    void markWritten(const QString& path, const Work& written, bool whole);

    /// Sets the user's work aside with its undo steps, and goes on with this instance, or else with the open
    /// one
    /// alone. Within a lesson, the caller has seen to unlessUnsaved().
    void beginLesson(const SnapshotPtr& whole = {});
    /// Brings them back, unless the user has other unsaved work by then and wants to stay with that.
    void endLesson(const Action& then = {});
    bool inLesson() const { return setAside_ != nullptr; }

    /// The titles of the runs and the proof that would end if the work were left.
    QStringList runsUnderWay();

    Checker* checker() { return &checker_; }
    Amender* amender() { return amender_; }
    Locator* locator() { return locator_; }
    Prober* prober() { return prober_; }
    Storage* storage() { return storage_.get(); }
    History* history() { return &history_; }
    QUndoStack* undoStack() { return history_.activeStack(); }
    /// Every job of the window registers here, so that one status bar shows and cancels them all.
    JobBoard* jobs() { return &jobs_; }

signals:
    void recipeChanged();
    void instanceChanged();
    /// After instanceChanged, when another piece of work has been entered.
    void workReplaced();
    /// After that: the controls should take these values, and hand in what they then show.
    void settingsRestored(const qap::Settings& settings);
    void settingsWanted();
    void settingsChanged();
    void verdictChanged();  ///< Or its grounds, or the solutions in findings().
    void resultsChanged();
    void keptChanged();  ///< Which designs are kept or ticked, or what is known of them.
    void modifiedChanged();
    void lessonEnded();
    void recipeRefused(const QString& parameter, const QString& cause);
    void editRefused(const QString& cause);
    void fileFailed(const QString& message);
    void notice(const QString& message);

private:
    std::shared_ptr<Work> enrolled(Work work);
    void change(const Design& design, const QString& what, int gesture = 0);
    void enter(const History::Place& place);
    void changeOver(const std::shared_ptr<Work>& work, bool withWorkspace);
    void buildIfNeeded();
    void refuse(const QString& parameter, const QString& cause);
    void showObjective(bool otherWork);
    void takeProof(int objective, const Solution& best, const Work::Bound& bound, bool asked);
    InstanceResults& resultsOfRun();
    void announce();

    JobBoard jobs_;
    std::shared_ptr<Work> work_ = std::make_shared<Work>();
    std::shared_ptr<Work> setAside_;
    std::vector<std::weak_ptr<Work>> allWork_;
    int lastId_ = 0;
    int objective_ = 0;
    SnapshotPtr snapshot_;  ///< These two follow from the work and the objective.
    Verdict verdict_;
    bool changingOver_ = false;
    bool beginning_ = false;
    std::function<void(const Action&)> guard_;
    History history_;
    Builder builder_;
    Checker checker_;
    std::unique_ptr<Storage> storage_;
    Amender* amender_ = nullptr;
    Locator* locator_ = nullptr;
    Prober* prober_ = nullptr;
};

}  // namespace qap::ui
