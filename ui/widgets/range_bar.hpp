#pragma once

#include <QWidget>
#include <optional>

#include "core/model/parameters.hpp"

namespace qap::ui {

/// Integer ranges as bands over one axis, a lane each. Dragging a handle moves an end, and dragging a band
/// moves both. The axis fits the ranges, but holds still during a drag.
class RangeBar : public QWidget {
    Q_OBJECT
public:
    explicit RangeBar(Parameters parameters, QWidget* parent = nullptr);

    /// Emits nothing.
    void setRange(int lane, IntRange range);
    /// Where `value` is drawn in a lane.
    QPoint pointOf(int lane, std::int64_t value) const;
    static QColor colourOf(int lane);

signals:
    void edited(int lane, qap::IntRange range);
    void dragging(bool active);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    enum class Part { LowEnd, HighEnd, Band };
    struct Grip {
        int lane;
        Part part;
        IntRange start;
        int x;
    };

    std::optional<Grip> gripAt(QPoint point) const;
    IntRange dragged(const Grip& grip, int x) const;
    double pixelsPerUnit() const;
    void fitAxis();

    Parameters parameters_;
    std::vector<IntRange> ranges_;
    IntRange axis_{0, 1};
    std::int64_t tick_ = 1;
    std::optional<Grip> grip_;
};

}  // namespace qap::ui
