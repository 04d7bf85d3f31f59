#include "ui/window/staged_start.hpp"

#include <QCoreApplication>
#include <QTimer>
#include <utility>

namespace qap::ui {

void StagedStart::add(const std::function<void()>& stage) {
    stages_.push_back(stage);
    QCoreApplication::instance()->installEventFilter(this);
}

void StagedStart::runNext() {
    const std::function<void()> stage = std::move(stages_.front());
    stages_.pop_front();
    if (finished()) {
        QCoreApplication::instance()->removeEventFilter(this);
    }
    stage();
}

void StagedStart::proceed() {
    constexpr int firstPictureMs = 200;
    if (!std::exchange(proceeding_, true) && !finished()) {
        runLater(firstPictureMs);
    }
}

void StagedStart::runLater(int milliseconds) {
    QTimer::singleShot(milliseconds, this, [this] {
        if (!finished()) {
            runNext();
            runLater(1);
        }
    });
}

void StagedStart::finish() {
    while (!finished()) {
        runNext();
    }
}

bool StagedStart::eventFilter(QObject* /*watched*/, QEvent* event) {
    switch (event->type()) {
        case QEvent::MouseButtonPress:
        case QEvent::Wheel:
        case QEvent::ShortcutOverride:
        case QEvent::KeyPress:
        case QEvent::DragEnter:

            finish();
            break;
        default:
            break;
    }
    return false;
}

}  // namespace qap::ui
