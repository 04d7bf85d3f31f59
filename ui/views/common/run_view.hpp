#pragma once

#include <QWidget>

#include "ui/jobs/job.hpp"

class QFormLayout;
class QHBoxLayout;
class QLabel;
class QPushButton;
class QSpinBox;
class QStackedWidget;

namespace qap::ui {

class Document;

/// A workspace that runs one job: controls on the left, and its results beside them once there are any.
class RunView : public QWidget {
    Q_OBJECT
public:
    /// Runs the job as the controls describe it. Does nothing without an instance.
    void start();
    /// The same for about a second.
    virtual void startBriefly() = 0;

protected:
    struct Wording {
        QString name;                 ///< Object name of the button; the others add "-cancel" and "-first".
        QString verb;                 ///< On the button.
        QString activity;             ///< In the status bar.
        QString promise;              ///< Heading of the empty view.
        QString explanation;          ///< Under it, and on the button's tooltip.
        bool followsInstance = true;  ///< A new instance abandons the job and empties the view.
    };

    RunView(Document* document, const Wording& wording, QWidget* parent);

    /// Forgets the results, and returns the work for the settings of this moment. If it throws InputError,
    /// they stay.
    virtual Job::Work prepare() = 0;
    /// If not, it has asked the user something, and starts again on a yes.
    virtual bool mayStart() { return true; }
    virtual void clearResults() = 0;
    /// Fills the plot and the figures. Runs again when the theme changes.
    virtual void showResults() = 0;

    Document* document() const { return document_; }
    Job& job() { return job_; }

    /// Shows the results, in place of the empty view.
    void reveal();
    /// Abandons the job, and goes back to the empty view.
    void reset();
    void setPlot(QWidget* plot);
    /// Adds a row to the left card; without a label, the control takes the whole row.
    void addControl(const char* name, const QString& label, QWidget* control, const QString& help);
    QSpinBox* addSeed(const char* name);
    /// Between the start button and Cancel.
    void addButton(QPushButton* button);
    void showControl(QWidget* control, bool visible);
    /// Under the buttons; an empty message hides it.
    void showFailure(const QString& message);

private:
    QWidget* buildControls(const Wording& wording);
    QWidget* buildEmptyState(const Wording& wording);
    void enableButtons();

    Document* document_;
    QFormLayout* controls_;
    QHBoxLayout* buttons_ = nullptr;
    QStackedWidget* middle_;
    QPushButton* start_;
    QPushButton* first_;
    QPushButton* cancel_;
    QLabel* failure_;
    Job job_;
};

}  // namespace qap::ui
