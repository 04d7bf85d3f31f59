#pragma once

#include <QDialog>
#include <QPointer>
#include <QTimer>

#include "ui/jobs/job.hpp"
#include "ui/plots/figure.hpp"

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QLabel;
class QListWidget;
class QSpinBox;

namespace qap::ui {

/// Makes a figure of a plot, and of others of its workspace, with a preview. It deletes itself when closed.
class FigureDialog : public QDialog {
    Q_OBJECT
public:
    /// The plot's window must be a FileSink.
    explicit FigureDialog(Plot* first);

private:
    QWidget* buildControls();
    QWidget* buildButtons();
    void listPanels(Plot* first);
    void followTicks();
    FigureStyle chosenStyle() const;
    /// Empty while no panel is ticked.
    std::optional<Figure> figure() const;
    void preview();
    void askAndSave();

    QList<QPointer<Plot>> plots_;  ///< One for each row of the list.
    QList<int> ticked_;            ///< Those rows, in the order in which they were ticked.
    QListWidget* panels_;
    QComboBox* purpose_;
    QDoubleSpinBox* width_;
    QDoubleSpinBox* height_;
    QDoubleSpinBox* points_;
    QSpinBox* columns_;
    QCheckBox* titles_;
    QCheckBox* dark_;
    QCheckBox* grey_;
    QComboBox* format_;
    QLabel* picture_;
    QLabel* remark_;
    QWidget* actions_ = nullptr;
    QTimer pending_;
    Job drawing_;
};

}  // namespace qap::ui
