#pragma once

#include "core/structure/floor_plan.hpp"
#include "ui/plots/xy_plot.hpp"

namespace qap::ui {

/// The facilities at their places under one solution, joined by the heavy flows. Where there is room, each
/// carries its name and that of its location.
class FloorPlanPlot : public XyPlot {
    Q_OBJECT

public:
    explicit FloorPlanPlot(QWidget* parent = nullptr);

    /// The plan must be the instance's.
    void present(const InstancePtr& instance, const std::shared_ptr<const FloorPlan>& plan,
                 const Permutation& p);
    /// Lets the pointer drag and click facilities.
    void setMovable();

    QPoint pixelOfPlace(int place) const;
    /// One row for each place: its name and coordinates, and the facility there.
    FileWriter csvWriter() const override;

signals:
    /// All of these give places. During a drag, `to` is -1 while it is over no other.
    void considered(int from, int to);
    void dropped(int from, int to);
    void picked(int place);

protected:
    void restyle() override;

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    bool followPointer(const QMouseEvent& event);
    void paintOver(QPainter& painter) const override;
    void paintTile(QPainter& painter, int place, const QRectF& box) const;
    void draw();
    /// The room of each place on the canvas, in which no two overlap. It is small where no name fits.
    QList<QRectF> tiles() const;
    int placeAt(QPointF pixel) const;
    QString facilityAt(int place) const;
    QString nameOfPlace(int place) const;
    bool pinned(int place) const;

    InstancePtr instance_;
    std::shared_ptr<const FloorPlan> plan_;
    Permutation facilities_;  ///< At each place.
    bool movable_ = false;
    int pressed_ = -1;
    int target_ = -1;
    bool dragging_ = false;
    QPointF pointer_;
    mutable QPolygonF tiledAt_;  ///< Where the places were on the canvas when tiles_ were laid.
    mutable QList<QRectF> tiles_;
};

}  // namespace qap::ui
