#pragma once

#include <QFrame>

#include "ui/jobs/job.hpp"

namespace qap::ui {

class Document;
class FigureTable;

/// The measures and the status of each objective, and the measures of each pair.
class ObjectiveTables : public QFrame {
    Q_OBJECT
public:
    explicit ObjectiveTables(Document* document, QWidget* parent = nullptr);

    /// Measures the open instance on a worker, and checks the best solution of each objective briefly.
    void measure();
    void clear();

private:
    void showVerdicts();

    Document* document_;
    FigureTable* each_;
    FigureTable* pairs_;
    bool measured_ = false;
    QList<QStringList> shown_;  ///< The cells that `gaps_` last began with.
    Job job_;
    Job gaps_;
};

}  // namespace qap::ui
