#pragma once

#include <QLockFile>
#include <QObject>
#include <QTimer>
#include <array>

#include "ui/document/document.hpp"

namespace qap::ui {

/// Keeps copies of unsaved work in a folder, and finds the copies that a crash has left there.
class Recovery : public QObject {
    Q_OBJECT
public:
    Recovery(Document* document, const QString& folder, QObject* parent = nullptr);
    /// An orderly end takes the copies away.
    ~Recovery() override;

    /// Brings the copies up to date. A timer does this every 15 seconds.
    void keep();
    bool busy() const { return job_->running(); }
    /// The copies of programs that no longer run, the newest first.
    QStringList orphans() const;
    /// Opens one as unsaved work. It is removed only when this program has a copy of its own.
    void adopt(const QString& orphan);

signals:
    void failed(const QString& message);

private:
    struct Copy {
        QString path;
        std::unique_ptr<QLockFile> lock;
        std::optional<std::pair<Design, Work::Content>> holds = {};
    };

    Document* document_;
    QString folder_;
    std::array<Copy, 2> copies_;  ///< During a lesson there may be two pieces of work.
    QString adopted_;
    QTimer timer_;
    std::unique_ptr<Job> job_;
};

}  // namespace qap::ui
