#include "ui/window/recovery.hpp"

#include <QDir>
#include <QUuid>

#include "core/project/project_format.hpp"
#include "core/util/text_file.hpp"
#include "ui/document/paths.hpp"
#include "ui/document/storage.hpp"
#include "ui/document/work_files.hpp"

namespace qap::ui {

Recovery::Recovery(Document* document, const QString& folder, QObject* parent)
    : QObject(parent),
      document_(document),
      folder_(folder),
      job_(std::make_unique<Job>(tr("Keeping a copy"), nullptr)) {
    QDir().mkpath(folder);
    for (Copy& copy : copies_) {
        copy.path = QDir(folder).filePath(QUuid::createUuid().toString(QUuid::Id128) + projectExtension);
        copy.lock = std::make_unique<QLockFile>(copy.path + ".lock");
    }
    connect(&timer_, &QTimer::timeout, this, [this] {
        if (!busy()) {
            keep();
        }
    });
    connect(job_.get(), &Job::failed, this, [this](const QString& message) {
        for (Copy& copy : copies_) {
            copy.holds.reset();
        }
        emit failed(tr("No copy for recovery could be kept: %1").arg(message));
    });
    connect(document->storage(), &Storage::saved, this, &Recovery::keep);
    timer_.start(std::chrono::seconds(15));
}

Recovery::~Recovery() {
    job_.reset();  // Waits for a write that is under way.
    for (const Copy& copy : copies_) {
        QFile::remove(copy.path);
    }
    if (!adopted_.isEmpty()) {
        QFile::remove(adopted_);
    }
}

void Recovery::keep() {
    const std::vector<Work> unsaved = document_->unsavedWork();
    for (std::size_t k = 0; k < copies_.size(); ++k) {
        Copy& copy = copies_[k];
        if (k >= unsaved.size()) {
            if (copy.lock->isLocked()) {
                copy.holds.reset();
                job_->enqueue([path = copy.path](const Job::Context&) {
                    QFile::remove(path);
                    return Job::Delivery();
                });
            }
            continue;
        }
        const std::pair now(unsaved[k].design, unsaved[k].content());
        if (std::exchange(copy.holds, now) == now) {
            continue;
        }
        if (!copy.lock->isLocked()) {
            copy.lock->tryLock();
        }
        job_->enqueue([path = nativePath(copy.path), kept = unsaved[k],
                       orphan = adopted_](const Job::Context&) {
            Work work = kept;
            catchUp(work);
            writeTextFile(path, formatProject(projectOf(work, work.fileIsProject ? work.file : QString())));
            if (!orphan.isEmpty()) {
                QFile::remove(orphan);
            }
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
    document_->unlessUnsaved([this, orphan] {
        document_->storage()->recover(orphan, [this, orphan] {
            adopted_ = orphan;
            keep();
        });
    });
}

}  // namespace qap::ui
