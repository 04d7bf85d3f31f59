#pragma once

#include <QFrame>
#include <QTimer>
#include <deque>

#include "core/learn/lesson.hpp"

class QLabel;
class QPushButton;

namespace qap::ui {

class MainWindow;
class Document;

/// Runs `action` at once if setting the work aside stops no run, and else once the user has said `yes`.
void unlessItStopsRuns(Document& document, QWidget* parent, const QString& yes,
                       const std::function<void()>& action);

/// Plays a lesson without slides under the workspaces, and works their controls as its steps say. The user's
/// own work is set aside meanwhile.
class LessonBar : public QFrame {
    Q_OBJECT
public:
    explicit LessonBar(MainWindow* window);

    /// It asks first if that would stop a run.
    void play(const Lesson& lesson, int step = 0, bool answered = false);
    /// The same lesson as its file now has it, at the step on show.
    void replace(const Lesson& lesson);
    void showMistake(const QString& mistake);
    /// Forwards, a question that is still open first shows its answer. After the last step the lesson ends.
    void step(bool forwards);
    /// Whether all cues of the step so far have been carried out.
    bool settled() const { return cues_.empty(); }

signals:
    void playingChanged(bool playing);

private:
    void start(const Lesson& lesson, int step, bool answered);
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
    std::map<std::string, int> names_;  ///< In braces there, with their lines.

    std::deque<Cue> cues_;
    bool recipeSent_ = false;
    bool askedToLeave_ = false;
};

}  // namespace qap::ui
