#pragma once

#include "ui/jobs/job.hpp"

class QWidget;

namespace qap::ui {

class Document;
class InstanceReport;
class MarkingDialog;
class SetDialog;

/// What leaves the program for other people: the report of the open instance, and sets of instances.
class Handouts : public QObject {
    Q_OBJECT
public:
    Handouts(Document* document, QWidget* window);

    void askForReport();

    void writeReport(const QString& path);
    void showSetDialog(bool exercise);
    void showMarkingDialog();

signals:
    void experimentWanted(const QString& set);

private:
    void drawFigures(const std::shared_ptr<InstanceReport>& report, const QString& path);

    Document* document_;
    QWidget* window_;
    Job reporting_;
    SetDialog* sets_ = nullptr;
    MarkingDialog* marking_ = nullptr;
};

}  // namespace qap::ui
