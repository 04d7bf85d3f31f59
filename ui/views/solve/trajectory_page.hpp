#pragma once

#include <QWidget>

#include "core/landscape/trajectory_network.hpp"
#include "ui/jobs/job.hpp"
#include "ui/views/solve/race_picture.hpp"

class QLabel;
class QSpinBox;

namespace qap::ui {

class FigureTable;
class TrajectoryPlot;

/// The search trajectory network of a race: where its solvers meet, and where they get stuck.
class TrajectoryPage : public QWidget {
    Q_OBJECT
public:
    explicit TrajectoryPage(JobBoard* board);

    /// The network is worked out while the page is on show.
    void present(const RacePicture& race);

private:
    void showEvent(QShowEvent* event) override;
    void renew();
    void display(const RacePicture& race, const std::shared_ptr<const TrajectoryNetwork>& network);

    TrajectoryPlot* plot_;
    QSpinBox* radius_;
    FigureTable* table_;
    QLabel* summary_;
    RacePicture race_;
    std::vector<Path> drawn_;
    Job job_;
};

}  // namespace qap::ui
