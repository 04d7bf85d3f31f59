#pragma once

#include <QWidget>

#include "ui/document/work.hpp"
#include "ui/jobs/job.hpp"
#include "ui/views/common/terms.hpp"
#include "ui/widgets/control_watch.hpp"

class QFormLayout;
class QHBoxLayout;
class QLabel;
class QPushButton;
class QSpinBox;
class QStackedWidget;
class QTabBar;

namespace qap::ui {

class Document;
class Panels;
class ResultNote;

/// A workspace that runs one job: controls on the left, and its results beside them once there are any. The
/// results live in the document, and a note above them says where they came from and whether they still fit.
class RunView : public QWidget {
    Q_OBJECT
public:
    /// Runs the job as the controls describe it. Does nothing without an instance.
    void start();
    /// The same for about a second.
    virtual void startBriefly() = 0;
    /// Shows what Design has measured of the open instance, unless this view has a result of its own.
    void showAssessment();
    bool hasResults() const { return provenance_.has_value(); }

protected:
    /// What the results belong to. When that changes, the job is abandoned, and they are taken anew.
    enum class Scope { Objective, Instance, Work, None };

    struct Wording {
        QString name;         ///< Object name of the button; the others add "-cancel" and "-first".
        QString verb;         ///< On the button.
        QString activity;     ///< In the status bar.
        QString promise;      ///< Heading of the empty view.
        QString explanation;  ///< Under it, and on the button's tooltip.
        Scope scope = Scope::Objective;
        bool hasEmptyView = true;
    };

    RunView(Document* document, const Wording& wording, QWidget* parent);

    /// Forgets the results, and returns the work for the settings of this moment. If it throws InputError,
    /// they stay.
    virtual Job::Work prepare() = 0;
    /// If not, it has asked the user something, and starts again on a yes.
    virtual bool mayStart() { return true; }
    /// What the controls ask for. Throws InputError if that is nothing that could run.
    virtual Terms terms() const = 0;
    /// The document's record of this view's results; null if there is none.
    virtual std::shared_ptr<const void> record() const { return nullptr; }
    /// Takes the results from that record, and returns where they came from.
    virtual std::optional<Provenance> restore() { return {}; }
    virtual void clearResults() = 0;
    /// Fills the plot and the figures. Runs again when the theme changes.
    virtual void showResults() = 0;

    /// Puts the table of kept designs under the results, and lets borrowed() give an assessment.
    void compareKeptDesigns();
    /// The open design's assessment, if it is to stand in for a missing result: it was asked for, or other
    /// designs are ticked.
    const AssessmentPtr& borrowed() const { return borrowed_; }
    /// What it is, in a few words.
    virtual QString describeBorrowed() const { return {}; }
    void showEvent(QShowEvent* event) override;

    Document* document() const { return document_; }
    Job& job() { return job_; }

    /// That of a run that would begin now.
    Provenance newProvenance() const;
    /// For results that are not from record().
    void setProvenance(const std::optional<Provenance>& provenance);
    /// Shows the results, in place of the empty view.
    void reveal();
    /// Abandons the job, and goes back to the empty view.
    void reset();
    void setPlot(QWidget* plot);
    /// Puts pages beside the results, and `tabs` above them all, whose first leads to the results.
    void addPages(QTabBar* tabs, const QList<QWidget*>& pages);
    /// Says under the buttons, while facilities are pinned, that this view's runs move them too.
    void warnOfPins();
    /// Adds a row to the left card; without a label, the control takes the whole row.
    void addControl(const char* name, const QString& label, QWidget* control, const QString& help);
    QSpinBox* addSeed(const char* name);
    /// Between the start button and Cancel.
    void addButton(QPushButton* button);
    void showControl(QWidget* control, bool visible);
    /// Under the buttons; an empty message hides it.
    void showFailure(const QString& message);

private:
    struct Subject {
        int work = 0;
        Fingerprint instance = 0;
        int objective = 0;
        bool operator==(const Subject&) const = default;
    };

    Subject subject() const;
    void followDocument();
    void showNote();
    QWidget* buildControls(const Wording& wording);
    QWidget* buildEmptyState(const Wording& wording);
    void enableButtons();

    Document* document_;
    QFormLayout* controls_;
    QHBoxLayout* buttons_ = nullptr;
    QStackedWidget* middle_;
    Panels* results_;
    QPushButton* start_;
    QPushButton* first_;
    QPushButton* cancel_;
    QLabel* failure_;
    ResultNote* note_;
    Scope scope_;
    bool hasEmptyView_;
    Subject subject_;
    std::shared_ptr<const void> record_;
    bool borrows_ = false;
    std::optional<Subject> asked_;  ///< Whose assessment was asked for.
    AssessmentPtr borrowed_;
    bool awaitingRecord_ = false;  ///< A run has begun, and has handed in nothing yet.
    std::optional<Provenance> provenance_;
    ControlWatch watch_;
    Job job_;
};

/// The provenance of a run that has come this far. `stop` is given when the run has ended.
Provenance progressed(Provenance provenance, double share, const std::optional<std::stop_token>& stop = {});

}  // namespace qap::ui
