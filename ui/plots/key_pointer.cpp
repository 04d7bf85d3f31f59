#include "ui/plots/key_pointer.hpp"

#include <QCoreApplication>
#include <QKeyEvent>
#include <QPainter>

#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr int armLength = 12;
constexpr int longStep = 12;
constexpr int shortStep = 2;
constexpr int wheelStep = 120;

}  // namespace

KeyPointer::KeyPointer(QWidget* canvas) : QWidget(canvas) {
    setAttribute(Qt::WA_TransparentForMouseEvents);
    resize(2 * armLength + 1, 2 * armLength + 1);
    hide();
    canvas->setFocusPolicy(Qt::TabFocus);
    canvas->installEventFilter(this);
}

void KeyPointer::moveTo(QPoint point) {
    point_ = {std::clamp(point.x(), 0, parentWidget()->width()),
              std::clamp(point.y(), 0, parentWidget()->height())};
    move(point_ - QPoint(armLength, armLength));
    show();
}

void KeyPointer::send(QEvent::Type type) {
    holding_ = type == QEvent::MouseMove ? holding_ : type == QEvent::MouseButtonPress;
    QMouseEvent event(type, point_, parentWidget()->mapToGlobal(point_),
                      type == QEvent::MouseMove ? Qt::NoButton : Qt::LeftButton,
                      holding_ ? Qt::LeftButton : Qt::NoButton, {});
    QCoreApplication::sendEvent(parentWidget(), &event);
}

bool KeyPointer::press(const QKeyEvent& key) {
    const auto towards = [&](Qt::Key less, Qt::Key more) {
        return key.key() == more ? 1 : key.key() == less ? -1 : 0;
    };
    const QPoint way(towards(Qt::Key_Left, Qt::Key_Right), towards(Qt::Key_Up, Qt::Key_Down));
    if (!way.isNull()) {
        moveTo((isHidden() ? parentWidget()->rect().center() : point_) +
               way * (key.modifiers().testFlag(Qt::ShiftModifier) ? shortStep : longStep));
        send(QEvent::MouseMove);
    } else if (const int turn = towards(Qt::Key_Minus, Qt::Key_Plus); turn != 0 && isVisible()) {
        QWheelEvent wheel(point_, parentWidget()->mapToGlobal(point_), {}, {0, turn * wheelStep}, {},
                          Qt::ControlModifier, Qt::NoScrollPhase, false);
        QCoreApplication::sendEvent(parentWidget(), &wheel);
    } else if (key.key() == Qt::Key_Space && isVisible()) {
        send(holding_ ? QEvent::MouseButtonRelease : QEvent::MouseButtonPress);
    } else if ((key.key() == Qt::Key_Return || key.key() == Qt::Key_Enter) && isVisible()) {
        send(QEvent::MouseButtonPress);
        send(QEvent::MouseButtonRelease);
    } else {
        return false;
    }
    return true;
}

bool KeyPointer::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::FocusIn) {
        const Qt::FocusReason reason = static_cast<QFocusEvent*>(event)->reason();
        if (reason == Qt::TabFocusReason || reason == Qt::BacktabFocusReason) {
            moveTo(parentWidget()->rect().center());
        }
    } else if (event->type() == QEvent::FocusOut) {
        holding_ = false;
        hide();
    }
    return event->type() == QEvent::KeyPress && press(*static_cast<QKeyEvent*>(event));
}

void KeyPointer::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    for (const QPen& pen : {QPen(theme().surface, 3), QPen(theme().text, 1)}) {
        painter.setPen(pen);
        painter.drawLine(0, armLength, 2 * armLength, armLength);
        painter.drawLine(armLength, 0, armLength, 2 * armLength);
    }
}

}  // namespace qap::ui
