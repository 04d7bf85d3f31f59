#pragma once

#include <QWidget>

#include "core/learn/lesson.hpp"

class QLabel;
class QListWidget;
class QTabBar;

namespace qap::ui {

class AssemblyPage;
class Document;
class PlaygroundPage;

/// The list of lessons, the playground, and the film of the composite construction.
class LearnView : public QWidget {
    Q_OBJECT
public:
    explicit LearnView(Document* document, QWidget* parent = nullptr);

    /// One move of the playground or one frame of the film, forwards or back.
    void step(bool forwards);
    /// Where the lecturer's own lessons are. One with the file name of ours takes its place.
    static QString lessonFolder();

signals:
    void lessonChosen(const qap::Lesson& lesson);

private:
    void showEvent(QShowEvent* event) override;
    void listLessons();
    void startLesson();
    void offerForEditing();

    QListWidget* list_;
    QLabel* failure_;
    QTabBar* pages_;
    PlaygroundPage* playground_;
    AssemblyPage* assembly_;
    std::vector<Lesson> lessons_;
};

}  // namespace qap::ui
