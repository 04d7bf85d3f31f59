#pragma once

#include <QLockFile>
#include <QTimer>

#include "ui/document/document.hpp"

namespace qap::ui {

/// Keeps a copy of unsaved work in a folder, and finds the copies that a crash has left there.
class Recovery : public QObject {
    Q_OBJECT
public:
    Recovery(Document* document, std::function<Settings()> settings, const QString& folder,
             QObject* parent = nullptr);
    /// An orderly end takes the copy away.
    ~Recovery() override;

    /// Writes the copy if there is new unsaved work. A timer does this every 15 seconds.
    void keep();
    /// The copies of programs that no longer run, the newest first.
    QStringList orphans() const;
    /// Opens one as unsaved work, and makes it this program's copy.
    void adopt(const QString& orphan);

signals:
    void failed(const QString& message);

private:
    Document* document_;
    std::function<Settings()> settings_;
    QString folder_;
    QString copy_;
    QLockFile lock_;
    QTimer timer_;
    int keptRevision_ = -1;
    std::unique_ptr<Job> job_;
};

}  // namespace qap::ui
