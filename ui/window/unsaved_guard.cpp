#include "ui/window/unsaved_guard.hpp"

#include <QAbstractButton>
#include <QFileInfo>
#include <utility>

#include "ui/document/storage.hpp"
#include "ui/widgets/dialogs.hpp"

namespace qap::ui {

UnsavedGuard::UnsavedGuard(Document* document, QWidget* window, PathChooser choosePath)
    : QObject(window), document_(document), window_(window), choosePath_(std::move(choosePath)) {
    document->setGuard([this](const Document::Action& action) { guard(action); });
    connect(document->jobs(), &JobBoard::changed, this, &UnsavedGuard::goOnIfIdle);
    connect(document, &Document::fileFailed, this, [this] {
        afterWriting_ = {};
        toldOfOthers_ = false;
    });
    connect(document->storage(), &Storage::saved, this,
            [this](const QString& path, const QStringList& omissions) {
                if (omissions.isEmpty()) {
                    return;
                }
                const QString text = tr("%1 was saved, but does not hold all of your work.\n\n%2.")
                                         .arg(QFileInfo(path).fileName(), omissions.join(".\n\n"));
                if (afterWriting_) {
                    omissions_ = text + "\n\n";
                } else {
                    makeBox(QMessageBox::Information, text, QMessageBox::Ok, window_)->open();
                }
            });
}

void UnsavedGuard::guard(const Document::Action& action) {
    if (document_->storage()->writing()) {
        afterWriting_ = action;
        return;
    }
    const QString omissions = std::exchange(omissions_, {});
    const Work& work = document_->work();
    const QStringList others =
        work.shown && !std::exchange(toldOfOthers_, false) ? work.othersWithRuns() : QStringList();
    if ((work.forLesson && work.attachments.kept.empty()) || (!work.modified() && others.isEmpty())) {
        action();
        return;
    }
    document_->storage()->abandonReading();  // So that the answer is about the work that is asked about.
    constexpr int mostNamed = 5;
    const QString earlier =
        others.isEmpty()
            ? QString()
            : tr("These other designs have results that are not saved:\n  •  %1\n\nA project holds the "
                 "results of the open design, and of the kept ones. To keep another, cancel, set its "
                 "parameters again or undo to it, and press Keep.")
                  .arg(others.mid(0, mostNamed).join("\n  •  ") +
                       (others.size() > mostNamed ? tr(", and %1 more").arg(others.size() - mostNamed)
                                                  : QString()));
    const QString name = document_->projectPath().isEmpty()
                             ? QString::fromStdString(document_->instance()->name())
                             : QFileInfo(document_->projectPath()).fileName();
    QMessageBox* box =
        work.modified()
            ? makeBox(QMessageBox::Question, omissions + tr("Save the work on %1 first?").arg(name),
                      QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, window_)
            : makeBox(QMessageBox::Question, tr("Discard the results of the other designs?"),
                      QMessageBox::Discard | QMessageBox::Cancel, window_);
    const QString kept = work.attachments.kept.empty() || !work.modified()
                             ? QString()
                             : tr("A project also holds the kept designs.\n\n");
    box->setInformativeText((kept + earlier).trimmed());
    box->setObjectName("unsaved");
    box->setDefaultButton(work.modified() ? QMessageBox::Save : QMessageBox::Cancel);
    box->button(QMessageBox::Discard)->setText(work.modified() ? tr("Do not save") : tr("Discard them"));
    connect(box, &QMessageBox::finished, this, [this, action](int answer) {
        if (answer == QMessageBox::Discard) {
            action();
        } else if (answer == QMessageBox::Save) {
            choosePath_([this, action](const QString& path) { saveAndThen(path, action); });
        }
    });
    box->open();
}

void UnsavedGuard::saveAndThen(const QString& path, const Document::Action& action) {
    afterFinding_ = [this, path, action] {
        document_->storage()->save(path);
        toldOfOthers_ = true;
        afterWriting_ = action;  // It is guarded again, since the format may have had no place for all.
    };
    goOnIfIdle();
}

void UnsavedGuard::goOnIfIdle() {
    if (afterFinding_) {
        QList<Job*> finding = document_->jobs()->running();
        finding.removeIf([](const Job* job) { return !job->findsResults(); });
        for (Job* job : finding) {
            job->cancel();  // Or new results would at once be unsaved again.
        }
        if (finding.isEmpty()) {
            std::exchange(afterFinding_, {})();
        }
    } else if (afterWriting_ && !document_->storage()->writing()) {
        document_->unlessUnsaved(std::exchange(afterWriting_, {}));
    }
}

}  // namespace qap::ui
