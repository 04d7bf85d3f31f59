#pragma once

#include <QObject>

#include "core/prove/conditions.hpp"
#include "core/prove/prove.hpp"
#include "core/prove/verdict.hpp"
#include "ui/jobs/job.hpp"

namespace qap::ui {

/// Runs the prover on the open objective, and works out the grounds of its verdict. It keeps no solution and
/// no bound: those go to the document.
class Checker : public QObject {
    Q_OBJECT
public:
    explicit Checker(JobBoard* board);

    /// Forgets the last instance, and starts a short check of this one.
    void check(const InstancePtr& instance, const Verdict& verdict);
    /// Tells it the verdict on that instance as it now stands.
    void follow(const Verdict& verdict);
    /// A longer attempt, on all cores; Cancel ends it sooner.
    void prove(double seconds = 600);

    const Proof& proof() const { return proof_; }  ///< The latest attempt, as far as it has come.
    const std::vector<Condition>& conditions() const { return conditions_; }
    /// Set while the reference solution is beaten.
    const std::optional<Departure>& departure() const { return departure_; }
    bool proving() const { return long_ && job_.running(); }  ///< Not during the short check.
    Job& job() { return job_; }

signals:
    /// `asked` tells the user's proof from the short check.
    void advanced(const qap::Proof& proof, bool asked);
    void changed();

private:
    void start(double seconds, int threads, int delayMs);

    InstancePtr instance_;
    std::optional<Solution> reference_;
    std::optional<Solution> best_;
    Proof proof_;
    std::vector<Condition> conditions_;
    std::optional<Departure> departure_;
    bool long_ = false;
    Job job_;
    Job comparing_;
};

}  // namespace qap::ui
