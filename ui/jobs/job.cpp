#include "ui/jobs/job.hpp"

#include <QThread>
#include <QTimer>
#include <mutex>
#include <utility>

#ifdef Q_OS_LINUX
#include <sys/resource.h>
#endif

#include "core/util/cancellation.hpp"
#include "core/util/error.hpp"

namespace qap::ui {
namespace {

constexpr int reportIntervalMs = 34;

/// Lets the GUI thread go first when all cores are busy. Linux ignores QThread's priorities, but has a nice
/// value for each thread, which the threads that it starts inherit.
void yieldToWindow(bool background) {
#ifdef Q_OS_LINUX
    const int niceness = background ? 15 : 5;
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + niceness);
#else
    QThread::currentThread()->setPriority(background ? QThread::LowestPriority : QThread::LowPriority);
#endif
}

}  // namespace

struct Job::Context::Run {
    std::stop_source stop;
    std::mutex mutex;  ///< Guards the next two.
    double share = -1;
    Delivery report;
    Delivery result;  ///< Read only after the thread has finished.
};

std::stop_token Job::Context::stop() const {
    return run_->stop.get_token();
}

void Job::Context::report(double share, Delivery delivery) const {
    const std::lock_guard lock(run_->mutex);
    run_->share = share;
    run_->report = std::move(delivery);
}

Job::Job(QString title, JobBoard* board, QObject* parent)
    : QObject(parent), title_(std::move(title)), timer_(new QTimer(this)) {
    timer_->setInterval(reportIntervalMs);
    connect(timer_, &QTimer::timeout, this, &Job::poll);
    if (board != nullptr) {
        board->add(this);
    }
}

Job::~Job() {
    requestStop();
    for (QThread* thread : findChildren<QThread*>(Qt::FindDirectChildrenOnly)) {
        thread->wait();
    }
    Context context;
    context.run_ = std::make_shared<Context::Run>();
    context.run_->stop.request_stop();
    for (const Work& work : queue_) {
        try {
            work(context);
        } catch (const std::exception& error) {
            qWarning("%s", error.what());
        }
    }
}

void Job::start(Work work) {
    committed_ = false;
    requestStop();
    follower_ = {};
    launch(std::move(work));
}

void Job::enqueue(Work work) {
    committed_ = true;
    running() ? queue_.push_back(std::move(work)) : launch(std::move(work));
}

void Job::follow(Work work) {
    if (running()) {
        follower_ = std::move(work);
    } else {
        launch(std::move(work));
    }
}

void Job::launch(Work work) {
    Context context;
    context.run_ = current_ = std::make_shared<Context::Run>();
    QThread* thread = QThread::create([this, context, background = background_, work = std::move(work)] {
        yieldToWindow(background);
        const auto fail = [&](const std::string& message, const std::string& parameter) {
            context.run_->result = [this, message, parameter] {
                emit failed(QString::fromStdString(message), QString::fromStdString(parameter));
            };
        };
        try {
            context.run_->result = work(context);
        } catch (const Cancelled&) {
            context.run_->result = {};
        } catch (const InputError& error) {
            fail(error.what(), error.parameter());
        } catch (const std::exception& error) {
            fail(error.what(), {});
        }
    });
    thread->setParent(this);
    connect(thread, &QThread::finished, this, [this, thread, run = current_] {
        thread->deleteLater();
        finish(run);
    });
    thread->start();
    timer_->start();
    share_ = -1;
    emit changed();
}

void Job::requestStop() {
    if (current_) {
        current_->stop.request_stop();
    }
}

void Job::cancel() {
    if (abandonsOnCancel_ && current_) {
        abandon();
        emit cancelled();
    } else {
        requestStop();
    }
}

void Job::abandon() {
    queue_.clear();
    follower_ = {};
    if (current_) {
        requestStop();
        current_.reset();
        timer_->stop();
        emit changed();
    }
}

void Job::poll() {
    Delivery report;
    {
        const std::lock_guard lock(current_->mutex);
        share_ = current_->share;
        report = std::exchange(current_->report, {});
    }
    if (report) {
        report();
    }
    emit changed();
}

void Job::finish(const std::shared_ptr<Context::Run>& run) {
    if (run != current_) {
        return;
    }
    current_.reset();
    timer_->stop();
    if (run->result) {
        run->result();
    }
    if (!current_ && !queue_.empty()) {
        Work next = std::move(queue_.front());
        queue_.pop_front();
        launch(std::move(next));
    } else if (!current_ && follower_) {
        launch(std::exchange(follower_, {}));
    }
    emit changed();
}

void JobBoard::add(Job* job) {
    jobs_.append(job);
    connect(job, &Job::changed, this, &JobBoard::changed);
    connect(job, &QObject::destroyed, this, [this, job] { jobs_.removeAll(job); });
}

QList<Job*> JobBoard::running() const {
    QList<Job*> result = jobs_;
    result.removeIf([](const Job* job) { return !job->running(); });
    return result;
}

void JobBoard::cancelAll() const {
    for (Job* job : running()) {
        job->cancel();
    }
}

}  // namespace qap::ui
