#pragma once

#include <QFrame>
#include <QTimer>
#include <deque>

#include "core/learn/lesson.hpp"

class QLabel;
class QPushButton;

namespace qap::ui {

class MainWindow;

/// Plays a lesson under the workspaces, and works their controls as its steps say. The user's own work is
/// set aside meanwhile.
class LessonBar : public QFrame {
    Q_OBJECT
public:
    explicit LessonBar(MainWindow* window);

    /// It asks first if that would stop a run.
    void play(const Lesson& lesson);
    /// Forwards, a question that is still open first shows its answer. After the last step the lesson ends.
    void step(bool forwards);
    /// Whether all cues of the step so far have been carried out.
    bool settled() const { return cues_.empty(); }

signals:
    void playingChanged(bool playing);

private:
    void start(const Lesson& lesson);
    void enter(int step);
    void answer(std::optional<int> choice);
    void begin(const Scene& scene, const QString& lead);
    void tick();
    /// False if it has to wait. Throws InputError.
    bool carryOut(const Cue& cue);

    void stop();
    /// Whether cues may act on the open work. If it is the user's own, it asks to leave that.
    bool onLessonsWork();

    MainWindow* window_;
    QLabel* title_;
    QLabel* text_;
    QLabel* failure_;
    QWidget* choices_;
    QPushButton* back_;
    QPushButton* next_;
    QTimer clock_;
    Lesson lesson_;
    int step_ = 0;
    bool asking_ = false;
    QString words_;
    std::deque<Cue> cues_;
    bool recipeSent_ = false;
    bool askedToLeave_ = false;
};

}  // namespace qap::ui
