#pragma once

#include "core/model/instance.hpp"
#include "ui/plots/xy_plot.hpp"

namespace qap::ui {

/// The playground's floor plan, on which one facility is dragged onto another to swap them.
class FloorBoard : public XyPlot {
    Q_OBJECT
public:
    FloorBoard();

    /// `marked` are the locations of the swap that is being shown.
    void present(const InstancePtr& instance, const Permutation& p, const std::vector<int>& marked);
    QPoint pixelOfLocation(int location) const;

signals:
    /// During a drag; `to` is -1 while it is over no other facility.
    void considered(int from, int to);
    void dropped(int from, int to);

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintGround(QPainter& painter, const SeriesPainting& painting) const override;
    void paintFlows(QPainter& painter, const QPolygonF& centres, double radius) const;
    int locationAt(QPointF pixel) const;

    InstancePtr instance_;
    Permutation p_;
    std::vector<int> marked_;
    int dragged_ = -1;
    QPointF pointer_;
};

}  // namespace qap::ui
