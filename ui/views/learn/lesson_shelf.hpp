#pragma once

#include <QDateTime>
#include <QObject>
#include <QTimer>

#include "core/learn/lesson.hpp"

/// Where lessons are kept, and how they are read.
namespace qap::ui {

/// Of the lecturer's own lessons. One with the file name of ours takes its place.
QString lessonFolder();
/// Ours in their order, then the lecturer's others by name.
QStringList lessonFiles();
/// Its slides are checked too. Throws InputError with the line.
Lesson readLesson(const QString& path);
/// Copies those of ours that the folder lacks. False if that fails.
bool copyLessonsForEditing();

/// Tells when a lesson's file has been saved, added or removed. It looks a few times a second, since editors
/// that save by renaming escape a watch on the file.
class LessonWatch : public QObject {
    Q_OBJECT
public:
    LessonWatch(std::function<QStringList()> files, QObject* parent);

    void setActive(bool active);

signals:
    void changed();

private:
    using Stamps = QList<std::tuple<QString, QDateTime, qint64>>;
    Stamps stamps() const;

    std::function<QStringList()> files_;
    Stamps seen_;
    QTimer clock_;
};

/// The lecturer's copy of one of our lessons, if there is one by now; else the path itself.
QString currentLessonFile(const QString& path);

}  // namespace qap::ui
