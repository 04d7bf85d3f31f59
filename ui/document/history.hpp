#pragma once

#include <QUndoGroup>
#include <QUndoStack>

#include "ui/document/work.hpp"

namespace qap::ui {

/// The undo steps. Each goes from one design to another, within one piece of work or between two; results,
/// the file and the saved state stay with their work. A lesson has steps of its own.
class History : public QUndoGroup {
    Q_OBJECT
public:
    struct Place {
        std::shared_ptr<Work> work;
        Design design;
    };

    /// `enter` is called to go to a place.
    explicit History(std::function<void(const Place&)> enter);

    /// Goes to `after`. Steps with the same non-zero `gesture` in a row merge into one.
    void push(const Place& before, const Place& after, const QString& what, int gesture = 0);
    /// Undoes the last step, and forgets it.
    void withdraw();
    /// Whether the next undo or redo would go to another piece of work.
    bool undoLeavesWork() const { return leavesWork(activeStack()->index() - 1); }
    bool redoLeavesWork() const { return leavesWork(activeStack()->index()); }
    /// Either way, a lesson's earlier steps are forgotten.
    void setInLesson(bool inLesson);

private:
    class Step;

    bool leavesWork(int index) const;

    std::function<void(const Place&)> enter_;
    bool withdrawing_ = false;
    QUndoStack own_;
    QUndoStack lesson_;
};

}  // namespace qap::ui
