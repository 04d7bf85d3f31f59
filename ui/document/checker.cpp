#include "ui/document/checker.hpp"

#include <QThread>

namespace qap::ui {
namespace {

constexpr double checkSeconds = 1;
/// Beyond this size a second of branching ends no tree, so the short check gives it only a moment.
constexpr int largestBranched = 40;
constexpr double briefBranchingSeconds = 0.1;
/// During a drag the next edit comes sooner than this, and the check never takes a core from it.
constexpr int checkDelayMs = 120;

}  // namespace

Checker::Checker(JobBoard* board) : job_(tr("Checking"), board), comparing_(tr("Comparing"), board) {
    job_.setFindsResults(true);
}

void Checker::check(const InstancePtr& instance, const Verdict& verdict) {
    instance_ = instance;
    proof_ = {};
    conditions_.clear();
    departure_.reset();
    best_.reset();
    long_ = false;
    comparing_.abandon();
    follow(verdict);
    start(checkSeconds, 1, checkDelayMs);
}

void Checker::follow(const Verdict& verdict) {
    if (best_ == verdict.best && reference_ == verdict.reference) {
        return;
    }
    best_ = verdict.best;
    reference_ = verdict.reference;
    departure_.reset();
    if (!best_ || !reference_ || best_->cost >= reference_->cost) {
        comparing_.abandon();
        return;
    }
    comparing_.follow([this, instance = instance_, reference = *reference_,
                       best = *best_](const Job::Context&) -> Job::Delivery {
        return
            [this, best, departure = compareSolutions(*instance, reference.permutation, best.permutation)] {
                if (best_ == best) {
                    departure_ = departure;
                    emit changed();
                }
            };
    });
}

void Checker::prove(double seconds) {
    if (instance_) {
        long_ = true;
        start(seconds, 0, 0);
        emit changed();
    }
}

void Checker::start(double seconds, int threads, int delayMs) {
    const ProofOptions options{.candidate = best_, .seconds = seconds, .threads = threads};
    job_.start([this, instance = instance_, options, delayMs,
                brief = !long_ &&
                        instance_->size() > largestBranched](const Job::Context& context) -> Job::Delivery {
        for (int waited = 0; waited < delayMs; waited += 10) {
            QThread::msleep(10);
            if (context.stop().stop_requested()) {
                return [this] { emit changed(); };
            }
        }
        const std::vector<Condition> conditions = paperConditions(*instance);
        const auto deliver = [&](const Proof& proof) {
            return [this, proof, conditions] {
                proof_ = proof;
                conditions_ = conditions;
                emit advanced(proof, long_);
                emit changed();
            };
        };
        std::stop_source halt;
        const std::stop_callback relay(context.stop(), [&halt] { halt.request_stop(); });
        return deliver(qap::prove(*instance, options, halt.get_token(), [&](const Proof& proof) {
            if (brief && proof.stage == "branch and bound" && proof.seconds > briefBranchingSeconds) {
                halt.request_stop();
            }
            context.report(proof.seconds / options.seconds, deliver(proof));
        }));
    });
}

}  // namespace qap::ui
