#pragma once

#include <QList>
#include <QObject>

#include "ui/document/work.hpp"
#include "ui/jobs/job.hpp"

namespace qap::ui {

class Document;

/// Keeps the open design and the kept ones assessed, one after another, on a worker. It gives way to a build,
/// and to any run that the user has started.
class Prober : public QObject {
    Q_OBJECT
public:
    static constexpr int largestLive = 200;  ///< Larger instances wait for request().

    /// Why the open design has no complete assessment, or that it has.
    enum class State { Done, Measuring, Waiting, Off, TooLarge, Stopped, Fixed };

    explicit Prober(Document* document);

    /// It works by itself only while it is live and a view is watching.
    void setLive(bool live);
    bool live() const { return live_; }
    void setWatched(bool watched);
    /// Assesses the open design and the ticked ones, whatever their size.
    void request(bool thorough);

    /// As far as it has come, but a complete one stands until a longer one is complete too. Null if there is
    /// none that still fits.
    AssessmentPtr assessmentOf(const Snapshot& whole, int objective) const;
    State state() const;
    const QString& failure() const { return failure_; }  ///< Why it has stopped, unless it was cancelled.
    Job& job() { return job_; }

signals:
    void changed();

private:
    struct Task {
        enum class Kind { Check, Quick, Thorough };

        Fingerprint fingerprint = 0;
        int objective = 0;
        Kind kind = Kind::Quick;
        Permutation reference = {};  ///< The same matrices may be kept with one, and open with another.

        bool operator==(const Task&) const = default;
    };

    Task taskOn(const Snapshot& whole, Task::Kind kind) const;

    bool mustWait() const;
    AssessmentPtr stored(const Snapshot& whole, int objective) const;
    std::optional<Task> taskFor(const Snapshot& whole) const;
    void review();
    void begin(const Task& task, const SnapshotPtr& whole);
    void finish(const SnapshotPtr& whole, int objective, const AssessmentPtr& assessment);
    void giveUp(const QString& failure);

    Document* document_;
    bool live_ = true;
    bool watched_ = false;
    bool stopped_ = false;  ///< Until the next edit or request.
    QString failure_;
    QList<Task> requested_;
    QList<Task> checked_;
    std::optional<Task> task_;
    AssessmentPtr partial_;  ///< Of that task.
    State announced_ = State::Done;
    Job job_;
};

}  // namespace qap::ui
