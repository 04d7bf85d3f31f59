#pragma once

#include "core/landscape/trajectory_network.hpp"
#include "ui/plots/xy_plot.hpp"

namespace qap::ui {

/// A search trajectory network. Each run has a column and goes down it; a place that several runs came to
/// lies between theirs.
class TrajectoryPlot : public XyPlot {
    Q_OBJECT
public:
    TrajectoryPlot();

    /// Heights are costs above `goal`, the lowest cost known.
    void present(const std::shared_ptr<const TrajectoryNetwork>& network,
                 const std::vector<Entrant>& entrants, Cost goal, int decimals);
    /// The edge list.
    FileWriter csvWriter() const override;

private:
    std::shared_ptr<const TrajectoryNetwork> network_;
    std::vector<Entrant> entrants_;
    int decimals_ = 0;
};

}  // namespace qap::ui
