#pragma once

#include <QObject>
#include <QTimer>

#include "ui/document/design.hpp"
#include "ui/jobs/job.hpp"

namespace qap::ui {

/// Turns the latest design into an instance, on a worker.
class Builder : public QObject {
    Q_OBJECT
public:
    explicit Builder(JobBoard* board);

    /// A build that is under way may end first, so that a drag keeps showing pictures.
    void request(const Design& design);
    void abandon();

signals:
    void built(const qap::ui::Design& design, const qap::ui::SnapshotPtr& snapshot);
    /// The latest design is invalid, or its build was cancelled.
    void refused(const QString& parameter, const QString& cause);

private:
    void startWaiting();

    std::optional<Design> waiting_;
    bool editing_ = false;  ///< The running build applies edits, and so cannot be stopped.
    QTimer patience_;
    Job job_;
};

}  // namespace qap::ui
