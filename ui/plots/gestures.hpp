#pragma once

#include <QObject>
#include <QPointF>
#include <QTimer>

class QMouseEvent;
class QWheelEvent;
class QWidget;

namespace qap::ui {

/// Turns what the pointer does on a canvas into zooms, pans, clicks and double clicks.
class Gestures : public QObject {
    Q_OBJECT
public:
    explicit Gestures(QWidget* canvas);

    /// For a click that leads away or changes something: it then counts only once no second one has followed.
    void setClickWaits(bool waits) { waits_ = waits; }

signals:
    void zoomed(QPointF pixel, double factor);  ///< Below 1 closes in.
    void panned(QPointF shift);
    void clicked(QPointF pixel);
    void doubleClicked();

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    bool scrollsPage(const QWheelEvent& wheel) const;
    void drag(const QMouseEvent& event);

    QWidget* canvas_;
    QPointF last_;
    bool pressed_ = false;
    bool dragged_ = false;
    bool waits_ = false;
    QTimer pending_;
};

}  // namespace qap::ui
