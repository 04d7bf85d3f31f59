#pragma once

#include <QObject>

#include "core/prove/conditions.hpp"
#include "core/prove/prove.hpp"
#include "core/prove/verdict.hpp"
#include "ui/document/snapshot.hpp"
#include "ui/jobs/job.hpp"

namespace qap::ui {

/// The verdict on the open instance, and the work that improves it.
class Checker : public QObject {
    Q_OBJECT
public:
    explicit Checker(JobBoard* board);

    /// Forgets the last instance, and starts a short check of this one.
    void check(const SnapshotPtr& snapshot);
    /// A longer attempt, on all cores; Cancel ends it sooner.
    void prove(double seconds = 600);
    void offer(const Solution& solution);

    const Verdict& verdict() const { return verdict_; }
    const Proof& proof() const { return proof_; }  ///< The latest attempt, as far as it has come.
    const std::vector<Condition>& conditions() const { return conditions_; }
    /// Set while the reference solution is beaten.
    const std::optional<Departure>& departure() const { return departure_; }
    bool proving() const { return long_ && job_.running(); }  ///< Not during the short check.
    Job& job() { return job_; }

signals:
    void changed();

private:
    void start(double seconds, int threads, int delayMs);
    void accept(const Solution& solution);
    void take(const Proof& proof, const std::vector<Condition>& conditions);

    InstancePtr instance_;
    Verdict verdict_;
    Proof proof_;
    std::vector<Condition> conditions_;
    std::optional<Departure> departure_;
    bool long_ = false;
    Job job_;
};

}  // namespace qap::ui
