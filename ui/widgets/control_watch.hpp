#pragma once

#include <QTimer>

class QWidget;

namespace qap::ui {

/// Emits timeout() once from the event loop, after any of the controls that it watches have changed.
class ControlWatch : public QTimer {
public:
    explicit ControlWatch(QObject* parent = nullptr);

    /// This control, and all that are in it now.
    void add(QWidget* control);
};

}  // namespace qap::ui
