#pragma once

#include "core/landscape/optima_network.hpp"
#include "ui/plots/xy_plot.hpp"

namespace qap::ui {

/// A local optima network by cost, with a colour for each funnel.
class NetworkPlot : public XyPlot {
    Q_OBJECT
public:
    NetworkPlot();

    void present(const std::shared_ptr<const OptimaNetwork>& network);
    /// The edge list.
    FileWriter csvWriter() const override;

private:
    std::shared_ptr<const OptimaNetwork> network_;
};

}  // namespace qap::ui
