#pragma once

#include <QList>
#include <QObject>
#include <QString>
#include <deque>
#include <functional>
#include <memory>
#include <stop_token>

class QTimer;

namespace qap::ui {

class JobBoard;

/// Runs one piece of work at a time on a QThread. Starting again stops the earlier run and drops
/// whatever it still sends. Work must capture by value: only its Delivery may touch widgets.
class Job : public QObject {
    Q_OBJECT
public:
    /// Code that a worker hands over to be run on the GUI thread.
    using Delivery = std::function<void()>;

    /// The worker's side of one run. It may be used from any thread.
    class Context {
    public:
        std::stop_token stop() const;
        /// Passes on the latest report at most 30 times a second; the ones between are dropped.
        /// `share` is the part done, from 0 to 1, or negative when unknown.
        void report(double share, Delivery delivery = {}) const;

    private:
        friend class Job;
        struct Run;
        std::shared_ptr<Run> run_;
    };

    /// Returns what to do with the result, which is delivered after a cancel too. It may throw Cancelled.
    using Work = std::function<Delivery(const Context&)>;

    Job(QString title, JobBoard* board, QObject* parent = nullptr);
    /// Stops the workers and waits for them. Work from enqueue() that is still waiting is then carried out.
    ~Job() override;

    void start(Work work);
    /// Runs it after all that was enqueued before. For writes: none is dropped, and each reports its failure.
    void enqueue(Work work);
    /// Lets the running work end first, and replaces any that waits for it. For what follows live results.
    void follow(Work work);
    void cancel();   ///< Asks the work to stop, and keeps its partial result.
    void abandon();  ///< Asks the work to stop, and drops its result.
    /// For work without a partial result: cancel() then frees the window at once, and emits cancelled().
    void setAbandonsOnCancel(bool abandons) { abandonsOnCancel_ = abandons; }

    /// Marks work whose deliveries change the document, which must therefore end before a last save.
    void setFindsResults(bool finds) { findsResults_ = finds; }
    bool findsResults() const { return findsResults_; }
    /// For work that nobody has asked for: other jobs get the cores first.
    void setInBackground(bool background) { background_ = background; }
    /// Marks runs that the user has asked for, to which work in the background gives way.
    void setTakesAllCores(bool takes) { takesAllCores_ = takes; }
    bool takesAllCores() const { return takesAllCores_; }
    /// Whether the work at hand came through enqueue(), so that the program should not end before it does.
    bool committed() const { return committed_ && running(); }

    bool running() const { return current_ != nullptr || !queue_.empty() || follower_ != nullptr; }
    double share() const { return share_; }
    const QString& title() const { return title_; }

signals:
    void changed();  ///< In running() or share().
    void failed(const QString& message, const QString& parameter);
    void cancelled();

private:
    void launch(Work work);
    void requestStop();
    void poll();
    void finish(const std::shared_ptr<Context::Run>& run);

    QString title_;
    QTimer* timer_;
    std::shared_ptr<Context::Run> current_;
    std::deque<Work> queue_;
    Work follower_;
    bool abandonsOnCancel_ = false;
    bool findsResults_ = false;
    bool background_ = false;
    bool takesAllCores_ = false;
    bool committed_ = false;
    double share_ = -1;
};

/// The jobs of one window.
class JobBoard : public QObject {
    Q_OBJECT
public:
    void add(Job* job);
    QList<Job*> running() const;
    void cancelAll() const;

signals:
    void changed();

private:
    QList<Job*> jobs_;
};

}  // namespace qap::ui
