#include "ui/document/history.hpp"

#include <utility>

namespace qap::ui {

class History::Step : public QUndoCommand {
public:
    Step(History& history, Place before, Place after, const QString& what, int gesture)
        : QUndoCommand(what),
          history_(history),
          before_(std::move(before)),
          after_(std::move(after)),
          gesture_(gesture) {}

    bool leavesWork() const { return before_.work != after_.work; }

    void undo() override {
        setObsolete(std::exchange(history_.withdrawing_, false));
        history_.enter_(before_);
    }
    void redo() override { history_.enter_(after_); }
    int id() const override { return gesture_ != 0 ? gesture_ : -1; }
    bool mergeWith(const QUndoCommand* next) override {
        after_ = static_cast<const Step*>(next)->after_;
        return true;
    }

private:
    History& history_;
    Place before_;
    Place after_;
    int gesture_;
};

History::History(std::function<void(const Place&)> enter) : enter_(std::move(enter)) {
    constexpr int mostSteps = 200;
    for (QUndoStack* stack : {&own_, &lesson_}) {
        stack->setUndoLimit(mostSteps);
        addStack(stack);
    }
    setActiveStack(&own_);
}

void History::push(const Place& before, const Place& after, const QString& what, int gesture) {
    activeStack()->push(new Step(*this, before, after, what, gesture));
}

void History::withdraw() {
    withdrawing_ = canUndo();
    undo();
}

bool History::leavesWork(int index) const {
    const auto* step = static_cast<const Step*>(activeStack()->command(index));
    return step != nullptr && step->leavesWork();
}

void History::setInLesson(bool inLesson) {
    lesson_.clear();
    setActiveStack(inLesson ? &lesson_ : &own_);
}

}  // namespace qap::ui
