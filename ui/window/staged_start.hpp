#pragma once

#include <QObject>
#include <deque>
#include <functional>

namespace qap::ui {

/// Puts off the parts of a window that its first picture does not need. They are then built one in each turn
/// of the event loop, or all at once as soon as the user does anything.
class StagedStart : public QObject {
public:
    using QObject::QObject;

    void add(const std::function<void()>& stage);
    /// Goes on from the event loop, after a pause for the first picture.
    void proceed();
    void finish();
    bool finished() const { return stages_.empty(); }

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void runNext();
    void runLater(int milliseconds);

    std::deque<std::function<void()>> stages_;
    bool proceeding_ = false;
};

}  // namespace qap::ui
