#include "ui/document/prober.hpp"

#include <QThread>

#include "ui/document/document.hpp"

namespace qap::ui {
namespace {

/// During a drag the next edit comes sooner than this, and nothing is begun in vain.
constexpr int probeDelayMs = 30;
constexpr double keptCheckSeconds = 0.3;

}  // namespace

Prober::Prober(Document* document)
    : QObject(document), document_(document), job_(tr("Measuring"), document->jobs()) {
    job_.setFindsResults(true);
    job_.setInBackground(true);
    connect(document, &Document::instanceChanged, this, [this] {
        stopped_ = false;
        failure_.clear();
        review();
    });
    connect(document, &Document::workReplaced, this, [this] {
        requested_.clear();
        checked_.clear();
        review();
    });
    for (const auto signal : {&Document::recipeChanged, &Document::verdictChanged, &Document::keptChanged}) {
        connect(document, signal, this, &Prober::review);
    }
    connect(document->jobs(), &JobBoard::changed, this, &Prober::review);
    connect(&job_, &Job::failed, this, &Prober::giveUp);
}

void Prober::setLive(bool live) {
    live_ = live;
    stopped_ = false;
    review();
    emit changed();
}

void Prober::setWatched(bool watched) {
    watched_ = watched;
    review();
}

Prober::Task Prober::taskOn(const Snapshot& whole, Task::Kind kind) const {
    const int objective = document_->objectiveOf(whole);
    return {.fingerprint = whole.fingerprint,
            .objective = objective,
            .kind = kind,
            .reference = whole.objective(objective).reference.value_or(Solution{}).permutation};
}

void Prober::request(bool thorough) {
    const auto ask = [&](const Snapshot& whole) {
        requested_ << taskOn(whole, thorough ? Task::Kind::Thorough : Task::Kind::Quick);
    };
    if (document_->wholeSnapshot()) {
        ask(*document_->wholeSnapshot());
    }
    for (const KeptDesign& kept : document_->attachments().kept) {
        if (kept.ticked) {
            ask(*kept.snapshot);
        }
    }
    stopped_ = false;
    failure_.clear();
    review();
}

AssessmentPtr Prober::stored(const Snapshot& whole, int objective) const {
    const Work& work = document_->work();
    AssessmentPtr assessment = work.assessmentOf(whole, objective);
    return assessment && assessment->fits(work.verdictOf(whole, objective)) ? assessment : nullptr;
}

AssessmentPtr Prober::assessmentOf(const Snapshot& whole, int objective) const {
    const bool underWay = partial_ && task_ && *task_ == taskOn(whole, task_->kind);
    const AssessmentPtr known = stored(whole, objective);
    return underWay && !(known && known->complete) ? partial_ : known;
}

Prober::State Prober::state() const {
    const SnapshotPtr& whole = document_->wholeSnapshot();
    if (!whole) {
        return State::Waiting;
    }
    if (!whole->instance->fixed().empty()) {
        return State::Fixed;
    }
    if (taskFor(*whole)) {
        return mustWait() ? State::Waiting : State::Measuring;
    }
    if (const AssessmentPtr done = stored(*whole, document_->objective()); done && done->complete) {
        return State::Done;
    }
    return stopped_ ? State::Stopped : whole->instance->size() > largestLive ? State::TooLarge : State::Off;
}

bool Prober::mustWait() const {
    const QList<Job*> running = document_->jobs()->running();
    return document_->checker()->proving() ||
           std::any_of(running.begin(), running.end(), [](const Job* job) { return job->takesAllCores(); });
}

std::optional<Prober::Task> Prober::taskFor(const Snapshot& whole) const {
    if (stopped_ || !whole.instance->fixed().empty()) {
        return {};
    }
    const int objective = document_->objectiveOf(whole);
    const auto task = [&](Task::Kind kind) { return taskOn(whole, kind); };
    const AssessmentPtr known = stored(whole, objective);
    const bool done = known && known->complete;
    if (requested_.contains(task(Task::Kind::Thorough)) && !(done && known->thorough)) {
        return task(Task::Kind::Thorough);
    }
    // What has begun may end, also when nobody watches any more.
    const bool wanted =
        requested_.contains(task(Task::Kind::Quick)) ||
        (live_ && whole.instance->size() <= largestLive && (watched_ || task_ == task(Task::Kind::Quick)));
    if (wanted && !done) {
        return task(Task::Kind::Quick);
    }
    // The checker sees only the open design, and a project holds no proofs.
    if (wanted && whole.fingerprint != document_->wholeSnapshot()->fingerprint &&
        !checked_.contains(task(Task::Kind::Check)) &&
        !document_->work().verdictOf(whole, objective).lowerBound) {
        return task(Task::Kind::Check);
    }
    return {};
}

void Prober::review() {
    const Work& work = document_->work();
    std::optional<Task> next;
    SnapshotPtr subject;
    if (work.shown && (work.design == work.shownDesign || work.refusal) && !mustWait()) {
        next = taskFor(*(subject = work.shown));
        for (std::size_t k = 0; !next && k < work.attachments.kept.size(); ++k) {
            next = taskFor(*(subject = work.attachments.kept[k].snapshot));
        }
    }
    const bool other = next != task_;
    if (other) {
        task_ = next;
        partial_.reset();
        next ? begin(*next, subject) : job_.abandon();
    }
    if (const State now = state(); std::exchange(announced_, now) != now || (other && subject)) {
        emit changed();
    }
}

void Prober::begin(const Task& task, const SnapshotPtr& whole) {
    job_.start([this, task, whole, known = document_->work().verdictOf(*whole, task.objective)](
                   const Job::Context& context) -> Job::Delivery {
        const Instance& instance = *whole->objective(task.objective).instance;
        if (task.kind == Task::Kind::Check) {
            const Proof proof =
                prove(instance, {.candidate = known.best, .seconds = keptCheckSeconds}, context.stop());
            return [this, task, whole, proof] {
                checked_ << task;
                document_->offerCheck(*whole, task.objective, proof.best, {proof.lowerBound, proof.method});
            };
        }
        for (int waited = 0; waited < probeDelayMs && !context.stop().stop_requested(); waited += 5) {
            QThread::msleep(5);
        }
        if (context.stop().stop_requested()) {
            return [this] { giveUp({}); };
        }
        const Assessment result =
            assess(instance, {.known = known, .thorough = task.kind == Task::Kind::Thorough}, context.stop(),
                   [&](const Assessment& now) {
                       context.report(now.share, [this, shared = std::make_shared<const Assessment>(now)] {
                           partial_ = shared;
                           emit changed();
                       });
                   });
        return [this, task, whole, shared = std::make_shared<const Assessment>(result)] {
            finish(whole, task.objective, shared);
        };
    });
}

void Prober::finish(const SnapshotPtr& whole, int objective, const AssessmentPtr& assessment) {
    if (!assessment->complete) {
        giveUp({});
    }
    task_.reset();
    partial_.reset();
    if (const AssessmentPtr earlier = stored(*whole, objective);
        assessment->complete || !earlier || !earlier->complete) {
        document_->keep(*whole, objective, assessment);
    }
    emit changed();
}

void Prober::giveUp(const QString& failure) {
    stopped_ = true;
    failure_ = failure;
    requested_.clear();
}

}  // namespace qap::ui
