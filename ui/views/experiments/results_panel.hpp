#pragma once

#include <QWidget>

#include "core/experiment/results_grid.hpp"
#include "ui/jobs/job.hpp"

class QComboBox;
class QLabel;
class QStackedWidget;

namespace qap::ui {

class FigureTable;
class ShortLabel;
class GapBoxes;
class InstancesPage;
class XyPlot;

/// The tables and plots of an experiment, for all instances, a group or one.
class ResultsPanel : public QWidget {
    Q_OBJECT
public:
    explicit ResultsPanel(JobBoard* board, QWidget* parent = nullptr);

    /// `summary` may be null while there is only `state` to show.
    void present(const std::shared_ptr<const Summary>& summary, const QString& state);

    GridChoice choice() const;

signals:
    void exportRequested(int format);
    void instanceWanted(int instance);

private:
    void showChosen();
    QWidget* buildExport();
    QWidget* buildSolversPage();
    void listInstances();
    void setScope(const InstanceGroup& scope);

    std::shared_ptr<const Summary> summary_;
    QComboBox* instance_;
    ShortLabel* state_;
    QLabel* revisions_;
    QWidget* export_;
    ShortLabel* tableTitle_;
    FigureTable* table_;

    GapBoxes* boxes_;
    XyPlot* times_;
    XyPlot* performance_;
    InstancesPage* instances_;
    QStackedWidget* pages_;
    InstanceGroup scope_;  ///< Without instances for all of them.
};

}  // namespace qap::ui
