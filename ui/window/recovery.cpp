#include "ui/window/recovery.hpp"

#include <QDir>
#include <QUuid>

#include "core/project/project_format.hpp"
#include "core/util/text_file.hpp"
#include "ui/document/paths.hpp"

namespace qap::ui {
namespace {

constexpr int intervalMs = 15'000;

}  // namespace

Recovery::Recovery(Document* document, std::function<Settings()> settings, const QString& folder,
                   QObject* parent)
    : QObject(parent),
      document_(document),
      settings_(std::move(settings)),
      folder_(folder),
      copy_(QDir(folder).filePath(QUuid::createUuid().toString(QUuid::Id128) + projectExtension)),
      lock_(copy_ + ".lock"),
      job_(std::make_unique<Job>(tr("Keeping a copy"), nullptr)) {
    QDir().mkpath(folder);
    lock_.tryLock();
    connect(&timer_, &QTimer::timeout, this, &Recovery::keep);
    connect(job_.get(), &Job::failed, this, [this](const QString& message) {
        keptRevision_ = -1;
        emit failed(tr("No copy for recovery could be kept: %1").arg(message));
    });
    connect(document, &Document::saved, this, &Recovery::keep);
    timer_.start(intervalMs);
}

Recovery::~Recovery() {
    job_.reset();  // Waits for a write that is under way.
    QFile::remove(copy_);
}

void Recovery::keep() {
    if (job_->running() || !document_->instance()) {
        return;
    }
    if (!document_->modified()) {
        if (std::exchange(keptRevision_, -1) >= 0) {
            QFile::remove(copy_);
        }
    } else if (std::exchange(keptRevision_, document_->revision()) != document_->revision()) {
        job_->start(
            [path = nativePath(copy_), project = document_->project(settings_())](const Job::Context&) {
                writeTextFile(path, formatProject(project));
                return Job::Delivery();
            });
    }
}

QStringList Recovery::orphans() const {
    QStringList paths;
    for (const QFileInfo& file :
         QDir(folder_).entryInfoList({QString("*") + projectExtension}, QDir::Files, QDir::Time)) {
        QLockFile lock(file.filePath() + ".lock");
        lock.setStaleLockTime(0);  // Only a lock whose process is gone is stale.
        if (lock.tryLock()) {
            paths << file.filePath();
        }
    }
    return paths;
}

void Recovery::adopt(const QString& orphan) {
    // It stays an orphan until it has opened, so that a failure loses nothing.
    auto* once = new QObject(this);
    connect(document_, &Document::fileFailed, once, [once] { delete once; });
    connect(document_, &Document::fileDone, once, [this, once, orphan] {
        QFile::remove(copy_);
        QFile::rename(orphan, copy_);
        keptRevision_ = document_->revision();
        delete once;
    });
    document_->open(orphan, true);
}

}  // namespace qap::ui
