#pragma once

#include "core/learn/atlas.hpp"
#include "core/learn/stepper.hpp"
#include "ui/plots/xy_plot.hpp"

namespace qap::ui {

/// Every permutation of a tiny instance, by basin, with a search's path.
class AtlasPlot : public XyPlot {
    Q_OBJECT
public:
    AtlasPlot();

    void present(const std::shared_ptr<const Atlas>& atlas, const Stepper& stepper);

signals:
    void picked(int rank);

private:
    void paintGround(QPainter& painter, const SeriesPainting& painting) const override;
    void paintOver(QPainter& painter) const override;

    std::shared_ptr<const Atlas> atlas_;
};

}  // namespace qap::ui
