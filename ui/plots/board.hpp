#pragma once

#include <QEvent>

#include "ui/plots/plot.hpp"

namespace qap::ui {

/// A plot without axes, which paints itself to fit: a plan, or a table of a few numbers.
class Board : public Plot {
    Q_OBJECT
public:
    explicit Board(const QString& title);

    void showAll() override {}
    /// The pointer presses, moves, lets go or leaves, on a picture of this size: its own, or one on a slide.
    /// Returns the shape that the pointer should have.
    virtual Qt::CursorShape point(QEvent::Type /*what*/, QPointF /*at*/, QSizeF /*size*/) {
        return Qt::ArrowCursor;
    }

protected:
    virtual void paintBoard(QPainter& painter, QSizeF size) const = 0;
    bool eventFilter(QObject* watched, QEvent* event) override;

    /// For lines of this height: never smaller than the theme's small type, nor half as large again.
    static QFont fontFor(double height);
    static void write(QPainter& painter, const QRectF& box, const QString& text, const QColor& colour,
                      Qt::Alignment alignment = Qt::AlignCenter);
};

}  // namespace qap::ui
