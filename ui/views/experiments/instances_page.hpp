#pragma once

#include <QWidget>

#include "core/experiment/results_grid.hpp"
#include "ui/jobs/job.hpp"

class QComboBox;

namespace qap::ui {

class FigureTable;
class GridTable;
class ScalingPlot;
class ShortLabel;

/// The table of instances by solvers, with its tests, and a measure against the size or a parameter.
class InstancesPage : public QWidget {
    Q_OBJECT
public:
    explicit InstancesPage(JobBoard* board);

    /// `summary` may be null.
    void present(const std::shared_ptr<const Summary>& summary);
    GridChoice choice() const;
    /// The tests are then of these instances; with none, of all and of each group.
    void setScope(const InstanceGroup& scope);

signals:
    void scopeChosen(const qap::InstanceGroup& scope);
    void instanceWanted(int instance);

private:
    struct Worked;
    void refresh();
    void display(const Worked& worked);
    void offerFacets(const std::vector<Facet>& facets, const std::string& group, const std::string& along);

    std::shared_ptr<const Summary> summary_;
    InstanceGroup scope_;
    QComboBox* measure_;
    QComboBox* group_;
    QComboBox* plotted_;
    QComboBox* along_;
    bool alongChosen_ = false;  ///< Until then the plot takes the first facet that has several values.
    ShortLabel* title_;
    GridTable* table_;
    ScalingPlot* plot_;
    ShortLabel* testsTitle_;
    FigureTable* tests_;
    Job working_;
};

}  // namespace qap::ui
