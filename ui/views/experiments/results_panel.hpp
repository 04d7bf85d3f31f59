#pragma once

#include <QWidget>

#include "core/experiment/summary.hpp"
#include "ui/jobs/job.hpp"

class QComboBox;
class QLabel;

namespace qap::ui {

class FigureTable;
class ShortLabel;
class GapBoxes;
class XyPlot;

/// The tables and plots of an experiment, for one instance or all.
class ResultsPanel : public QWidget {
    Q_OBJECT
public:
    explicit ResultsPanel(JobBoard* board, QWidget* parent = nullptr);

    /// `summary` may be null while there is only `state` to show.
    void present(const std::shared_ptr<const Summary>& summary, const QString& state);

signals:
    void exportRequested(int format);

private:
    void showChosen();
    void showTests(std::optional<int> instance);

    std::shared_ptr<const Summary> summary_;
    QComboBox* instance_;
    ShortLabel* state_;
    QLabel* revisions_;
    QWidget* export_;
    ShortLabel* tableTitle_;
    FigureTable* table_;
    ShortLabel* testsTitle_;
    FigureTable* tests_;
    GapBoxes* boxes_;
    XyPlot* times_;
    XyPlot* performance_;
    std::pair<ExperimentPtr, std::optional<int>> tested_;  ///< What the table of tests is about.
    Job testing_;
};

}  // namespace qap::ui
