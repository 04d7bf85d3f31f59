#include "ui/window/handouts.hpp"

#include <QInputDialog>

#include "core/learn/exercises.hpp"
#include "core/util/text_file.hpp"

#include "ui/document/document.hpp"
#include "ui/document/paths.hpp"
#include "ui/widgets/dialogs.hpp"
#include "ui/window/report.hpp"

namespace qap::ui {
namespace {

constexpr double secondsPerAnswer = 1;

}  // namespace

Handouts::Handouts(Document* document, QWidget* window)
    : QObject(window),
      document_(document),
      window_(window),
      reporting_(tr("Writing the report"), document->jobs()),
      exercising_(tr("Making exercises"), document->jobs()) {
    connect(&reporting_, &Job::failed, document, &Document::fileFailed);
    connect(&exercising_, &Job::failed, document, &Document::fileFailed);
}

void Handouts::askForReport() {
    if (const InstancePtr instance = document_->instance()) {
        chooseOutput(window_, tr("Report of the open instance"), tr("PDF documents (*.pdf)"),
                     QString::fromStdString(instance->name()) + ".pdf",
                     [this](const QString& path) { writeReport(path); });
    }
}

void Handouts::writeReport(const QString& path) {
    // Measuring and typesetting are for workers; the plots between them are widgets, and so for this thread.
    reporting_.start(
        [this, path, snapshot = document_->snapshot(), recipe = document_->whole()->recipe(),
         verdict = document_->checker()->verdict()](const Job::Context& context) -> Job::Delivery {
            requireWritable(nativePath(path));
            const Study study = studyForReport(snapshot, context);
            if (context.stop().stop_requested()) {
                return {};
            }
            return [=, this] {
                const bool current = document_->snapshot() == snapshot;
                reporting_.start(
                    [this, path,
                     report = reportOf(study, recipe, current ? document_->checker()->verdict() : verdict)](
                        const Job::Context&) -> Job::Delivery {
                        writeTextFile(nativePath(path), typeset(report).toStdString());
                        return [this, path] { emit document_->notice(tr("Saved %1").arg(path)); };
                    });
            };
        });
}

void Handouts::askForExercises() {
    auto* dialog = new QInputDialog(window_);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Exercise set"));
    dialog->setLabelText(tr("Each student gets the open recipe with a seed of their own.\nStudents"));
    dialog->setIntRange(1, 999);
    dialog->setIntValue(20);
    connect(
        dialog, &QInputDialog::intValueSelected, this,
        [this](int students) {
            chooseFolder(window_, tr("The folder for the exercises and their key"),
                         [this, students](const QString& folder) { writeExercises(students, folder); });
        },
        Qt::QueuedConnection);
    dialog->open();
}

void Handouts::writeExercises(int students, const QString& folder) {
    if (!document_->whole() || !document_->whole()->recipe()) {
        emit document_->fileFailed(
            tr("An exercise set is made from a recipe, and the open instance has none."));
        return;
    }
    exercising_.start([this, students, folder,
                       recipe = *document_->whole()->recipe()](const Job::Context& context) -> Job::Delivery {
        const bool done = qap::writeExercises(recipe, students, nativePath(folder), secondsPerAnswer,
                                              context.stop(), [&](double share) { context.report(share); });
        return [=, this] {
            emit document_->notice(done ? tr("Hand out %1/students; the answers are in %1/key").arg(folder)
                                        : tr("The exercise set was cancelled."));
        };
    });
}

}  // namespace qap::ui
