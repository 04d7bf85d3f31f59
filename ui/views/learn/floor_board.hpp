#pragma once

#include "ui/views/learn/play_board.hpp"

namespace qap::ui {

/// The playground's floor plan, on which one facility is dragged onto another to swap them.
class FloorBoard : public PlayBoard {
    Q_OBJECT
public:
    explicit FloorBoard(Play* play);

    Qt::CursorShape point(QEvent::Type what, QPointF at, QSizeF size) override;
    /// On a picture of this size; by default, on its own.
    QPoint pixelOfLocation(int location, QSizeF size = {}) const;

private:
    struct Plan;

    Plan planAt(QSizeF size) const;
    void paintBoard(QPainter& painter, QSizeF size) const override;
    void paintRooms(QPainter& painter, const Plan& plan) const;
    void paintFlows(QPainter& painter, const Plan& plan) const;
    void paintKey(QPainter& painter, const QRectF& area) const;
    bool marks(int location) const;

    int dragged_ = -1;
    QPointF pointer_;
};

}  // namespace qap::ui
