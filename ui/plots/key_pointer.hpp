#pragma once

#include <QEvent>
#include <QWidget>

namespace qap::ui {

/// A crosshair that does by keys all that the pointer does on a canvas, while that has the focus: arrows move
/// it, Enter clicks, Space takes hold and lets go, and + and - turn the wheel.
class KeyPointer : public QWidget {
public:
    explicit KeyPointer(QWidget* canvas);

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    bool press(const QKeyEvent& key);
    void send(QEvent::Type type);
    void moveTo(QPoint point);

    QPoint point_;
    bool holding_ = false;
};

}  // namespace qap::ui
