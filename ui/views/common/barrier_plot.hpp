#pragma once

#include "core/landscape/barrier_tree.hpp"
#include "ui/plots/xy_plot.hpp"

namespace qap::ui {

/// The deepest valleys of a barrier tree, with where a search is.
class BarrierPlot : public XyPlot {
    Q_OBJECT
public:
    BarrierPlot();

    /// `path` ends at the search's position.
    void present(const std::shared_ptr<const BarrierTree>& tree, int decimals,
                 const std::vector<Solution>& path = {});
    /// Every valley, drawn or not.
    FileWriter csvWriter() const override;

signals:
    /// A click picked the floor of a valley.
    void picked(int rank);

private:
    std::shared_ptr<const BarrierTree> tree_;
    int decimals_ = 0;
    std::map<int, double> columns_;  ///< Of the valleys that are drawn.
};

}  // namespace qap::ui
