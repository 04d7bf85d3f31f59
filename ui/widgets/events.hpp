#pragma once

#include <QEvent>
#include <QObject>
#include <functional>

namespace qap::ui {

/// Calls `action` whenever `watched` gets an event of this type, for as long as `owner` lives. The event goes
/// on.
inline void onEvent(QObject* watched, QEvent::Type type, QObject* owner,
                    const std::function<void()>& action) {
    class Watcher : public QObject {
    public:
        Watcher(QEvent::Type type, std::function<void()> action, QObject* owner)
            : QObject(owner), type_(type), action_(std::move(action)) {}

        bool eventFilter(QObject* /*watched*/, QEvent* event) override {
            if (event->type() == type_) {
                action_();
            }
            return false;
        }

    private:
        QEvent::Type type_;
        std::function<void()> action_;
    };
    watched->installEventFilter(new Watcher(type, action, owner));
}

}  // namespace qap::ui
