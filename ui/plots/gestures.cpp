#include "ui/plots/gestures.hpp"

#include <QAbstractScrollArea>
#include <QApplication>
#include <QMouseEvent>
#include <QScrollBar>
#include <cmath>

namespace qap::ui {

Gestures::Gestures(QWidget* canvas) : QObject(canvas), canvas_(canvas) {
    canvas->installEventFilter(this);
    pending_.setSingleShot(true);
    connect(&pending_, &QTimer::timeout, this, [this] { emit clicked(last_); });
}

bool Gestures::scrollsPage(const QWheelEvent& wheel) const {
    for (QWidget* above = canvas_; above != nullptr; above = above->parentWidget()) {
        if (const auto* area = qobject_cast<QAbstractScrollArea*>(above)) {
            return area->verticalScrollBar()->isVisible() && !wheel.modifiers().testFlag(Qt::ControlModifier);
        }
    }
    return false;
}

void Gestures::drag(const QMouseEvent& event) {
    constexpr int leastDrag = 4;
    const QPointF shift = event.position() - last_;
    dragged_ = dragged_ || shift.manhattanLength() > leastDrag;
    if (dragged_) {
        last_ = event.position();
        emit panned(shift);
    }
}

bool Gestures::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Wheel) {
        const auto& wheel = *static_cast<QWheelEvent*>(event);
        event->setAccepted(!scrollsPage(wheel));
        if (event->isAccepted()) {
            emit zoomed(wheel.position(), std::pow(0.8, wheel.angleDelta().y() / 120.0));
        }
        return true;
    }
    const auto* mouse = dynamic_cast<QMouseEvent*>(event);
    if (mouse != nullptr && event->type() == QEvent::MouseMove) {
        if (pressed_ && mouse->buttons().testFlag(Qt::LeftButton)) {
            drag(*mouse);
        }
        return true;
    }
    if (mouse == nullptr || mouse->button() != Qt::LeftButton) {
        return false;
    }
    const bool clicks = std::exchange(pressed_, event->type() == QEvent::MouseButtonPress) && !dragged_;
    if (event->type() == QEvent::MouseButtonPress) {
        pending_.stop();
        last_ = mouse->position();
        dragged_ = false;
    } else if (event->type() == QEvent::MouseButtonDblClick) {
        pending_.stop();
        emit doubleClicked();
    } else if (clicks && waits_) {
        pending_.start(QApplication::doubleClickInterval());
    } else if (clicks) {
        emit clicked(mouse->position());
    }
    return true;
}

}  // namespace qap::ui
