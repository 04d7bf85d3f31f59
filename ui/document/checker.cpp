#include "ui/document/checker.hpp"

#include <QThread>

namespace qap::ui {
namespace {

constexpr double checkSeconds = 1;
/// During a drag the next edit comes sooner than this, and the check never takes a core from it.
constexpr int checkDelayMs = 120;

}  // namespace

Checker::Checker(JobBoard* board) : job_(tr("Checking"), board) {}

void Checker::check(const SnapshotPtr& snapshot) {
    instance_ = snapshot->instance;
    verdict_ = snapshot->verdict;
    proof_ = {};
    conditions_.clear();
    departure_.reset();
    long_ = false;
    start(checkSeconds, 1, checkDelayMs);
}

void Checker::prove(double seconds) {
    if (instance_) {
        long_ = true;
        start(seconds, 0, 0);
    }
}

void Checker::offer(const Solution& solution) {
    accept(solution);
    emit changed();
}

void Checker::accept(const Solution& solution) {
    if (verdict_.offer(solution) && verdict_.reference) {
        departure_ = compareSolutions(*instance_, verdict_.reference->permutation, solution.permutation);
    }
}

void Checker::start(double seconds, int threads, int delayMs) {
    const ProofOptions options{.candidate = verdict_.best, .seconds = seconds, .threads = threads};
    job_.start([this, instance = instance_, options, delayMs](const Job::Context& context) -> Job::Delivery {
        for (int waited = 0; waited < delayMs; waited += 10) {
            QThread::msleep(10);
            if (context.stop().stop_requested()) {
                return [this] { emit changed(); };
            }
        }
        const std::vector<Condition> conditions = paperConditions(*instance);
        const auto deliver = [&](const Proof& proof) {
            return [this, proof, conditions] { take(proof, conditions); };
        };
        return deliver(qap::prove(*instance, options, context.stop(), [&](const Proof& proof) {
            context.report(proof.seconds / options.seconds, deliver(proof));
        }));
    });
    emit changed();
}

void Checker::take(const Proof& proof, const std::vector<Condition>& conditions) {
    proof_ = proof;
    conditions_ = conditions;
    accept(proof.best);
    verdict_.raise(proof.lowerBound, proof.method);
    emit changed();
}

}  // namespace qap::ui
