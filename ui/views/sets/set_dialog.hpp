#pragma once

#include <QDialog>

#include "core/experiment/sets/set_making.hpp"
#include "ui/jobs/job.hpp"

class QLabel;
class QLineEdit;
class QProgressBar;
class QPushButton;

namespace qap::ui {

class Document;
class LazyTable;
class SetForm;

/// Makes a benchmark set or an exercise set from the open and the kept designs. The work goes on while it is
/// closed.
class SetDialog : public QDialog {
    Q_OBJECT
public:
    SetDialog(Document* document, QWidget* parent);

    void setExercise(bool exercise);
    /// Of the last set that was made; empty before that.
    const QString& madeFolder() const { return made_; }

signals:
    void experimentWanted(const QString& folder);

private:
    QWidget* buildResults();
    void followForm();
    void make(const std::function<SetPlan()>& plan);
    void showState(const SetState& state, const QString& folder, bool ended);
    void showError(const QString& cause);

    Document* document_;
    SetForm* form_;
    QLineEdit* folder_;
    QLabel* headline_;
    QLabel* details_;
    QLabel* error_;
    QProgressBar* progress_;
    LazyTable* table_;
    QPushButton* make_ = nullptr;
    QPushButton* resume_ = nullptr;
    QPushButton* cancel_ = nullptr;
    QPushButton* experiment_ = nullptr;
    QString made_;
    Job making_;
};

}  // namespace qap::ui
