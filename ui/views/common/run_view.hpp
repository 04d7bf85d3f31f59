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

/// A workspace that runs one job on the open instance: controls on the left, a plot in the middle and
/// figures on the right. A new instance abandons the job and empties the view.
class RunView : public QWidget {
    Q_OBJECT
public:
    /// Runs the job as the controls describe it. Does nothing without an instance.
    void start();

protected:
    struct Wording {
        QString name;         ///< Object name of the button; the others add "-cancel" and "-first".
        QString verb;         ///< On the button.
        QString activity;     ///< In the status bar.
        QString promise;      ///< Heading of the empty view.
        QString explanation;  ///< Under it, and on the button's tooltip.
    };

    RunView(Document* document, const Wording& wording, QWidget* parent);

    /// The work for a new run, with the settings of this moment.
    virtual Job::Work prepare() = 0;
    virtual void clearResults() = 0;
    /// Fills the plot and the figures. Runs again when the theme changes.
    virtual void showResults() = 0;

    Document* document() const { return document_; }
    Job& job() { return job_; }

    void setPlot(QWidget* plot);
    /// Adds a row to the left card; without a label, the control takes the whole row.
    void addControl(const char* name, const QString& label, QWidget* control, const QString& help);
    QSpinBox* addSeed(const char* name);
    /// Between the start button and Cancel.
    void addButton(QPushButton* button);
    /// These add to the right card, and return the label that holds the value.
    QLabel* addHeadline(const char* name, const QString& label, const QString& help);
    QLabel* addFigure(const char* name, const QString& label, const QString& help);
    QLabel* addSentence(const char* name, const QString& help);

private:
    QWidget* buildControls(const Wording& wording);
    QWidget* buildEmptyState(const Wording& wording);
    QLabel* addValue(const char* name, const char* role, const QString& blank, const QString& help);
    void blankFigures();
    void reset();
    void enableButtons();

    Document* document_;
    QFormLayout* controls_;
    QFormLayout* figures_;
    QWidget* figuresCard_ = nullptr;  ///< Shown once it has a figure.
    QHBoxLayout* buttons_ = nullptr;
    QStackedWidget* middle_;
    QPushButton* start_;
    QPushButton* first_;
    QPushButton* cancel_;
    QLabel* failure_;
    QList<std::pair<QLabel*, QString>> blanks_;  ///< What each figure shows without results.
    Job job_;
};

}  // namespace qap::ui
