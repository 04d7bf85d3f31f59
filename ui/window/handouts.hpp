#pragma once

#include "ui/jobs/job.hpp"

class QWidget;

namespace qap::ui {

class Document;
class InstanceReport;

/// What leaves the program for a class: the report of the open instance, and exercise sets.
class Handouts : public QObject {
    Q_OBJECT
public:
    Handouts(Document* document, QWidget* window);

    void askForReport();
    void askForExercises();
    void writeReport(const QString& path);
    void writeExercises(int students, const QString& folder);

private:
    void drawFigures(const std::shared_ptr<InstanceReport>& report, const QString& path);

    Document* document_;
    QWidget* window_;
    Job reporting_;
    Job exercising_;
};

}  // namespace qap::ui
