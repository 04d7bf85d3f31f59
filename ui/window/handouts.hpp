#pragma once

#include "core/learn/lesson.hpp"
#include "ui/jobs/file_sink.hpp"
#include "ui/jobs/job.hpp"

class QWidget;

namespace qap::ui {

class Document;
class InstanceReport;
class MarkingDialog;
class SetDialog;

/// What leaves the program for other people: the report of the open instance, sets of instances, and lessons
/// on paper.
class Handouts : public QObject {
    Q_OBJECT
public:
    Handouts(Document* document, QWidget* window);

    void askForReport();

    void writeReport(const QString& path);
    void showSetDialog(bool exercise);
    void showMarkingDialog();
    void askForLesson(const QString& lessonPath, bool answers);
    void writeLesson(const Lesson& lesson, bool answers, const QString& path);

signals:
    void experimentWanted(const QString& set);

private:
    /// Calls `drawNext` until it returns false, and then writes the file.
    void drawFigures(const std::function<bool()>& drawNext, const QString& path, const FileWriter& writer);

    Document* document_;
    QWidget* window_;
    Job reporting_;
    SetDialog* sets_ = nullptr;
    MarkingDialog* marking_ = nullptr;
};

}  // namespace qap::ui
