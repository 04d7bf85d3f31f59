#pragma once

#include "core/landscape/trajectory_network.hpp"
#include "ui/plots/xy_plot.hpp"

namespace qap::ui {

/// A search trajectory network, in which each run goes down from its start.
class TrajectoryPlot : public XyPlot {
    Q_OBJECT
public:
    TrajectoryPlot();

    /// Heights are costs above `goal`, the lowest cost known. Each entrant had so many `runs`.
    void present(const std::shared_ptr<const TrajectoryNetwork>& network,
                 const std::vector<Entrant>& entrants, int runs, Cost goal, int decimals);
    /// The edge list.
    FileWriter csvWriter() const override;

private:
    std::shared_ptr<const TrajectoryNetwork> network_;
    std::vector<Entrant> entrants_;
    int decimals_ = 0;
};

}  // namespace qap::ui
