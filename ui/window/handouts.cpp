#include "ui/window/handouts.hpp"

#include <QInputDialog>

#include "core/learn/exercises.hpp"
#include "core/util/text_file.hpp"

#include "core/util/cancellation.hpp"
#include "ui/document/document.hpp"
#include "ui/document/paths.hpp"
#include "ui/document/storage.hpp"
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
    const auto report = std::make_shared<InstanceReport>(document_->copyOfWork(), document_->objective());
    reporting_.enqueue([this, path, report, id = document_->work().id,
                        snapshot = document_->snapshot()](const Job::Context& context) -> Job::Delivery {
        requireWritable(nativePath(path));
        report->prepare(context);
        return [=, this] {
            // A sample that the report had to draw is the window's too, so that both give the same figures.
            if (document_->work().id == id && document_->snapshot() == snapshot &&
                !document_->findings().survey) {
                document_->keep(report->sample());
            }
            drawFigures(report, path);
        };
    });
}

void Handouts::drawFigures(const std::shared_ptr<InstanceReport>& report, const QString& path) {
    if (!report->drawNextFigure()) {
        document_->storage()->write(path, [report] { return report->typeset().toStdString(); });
        return;
    }
    // By way of the job, so that the window has a turn between two figures, and Cancel works.
    reporting_.enqueue([=, this](const Job::Context& context) -> Job::Delivery {
        throwIfStopped(context.stop());
        return [=, this] { drawFigures(report, path); };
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
    exercising_.enqueue([this, students, folder, recipe = *document_->whole()->recipe()](
                            const Job::Context& context) -> Job::Delivery {
        const bool done = qap::writeExercises(recipe, students, nativePath(folder), secondsPerAnswer,
                                              context.stop(), [&](double share) { context.report(share); });
        return [=, this] {
            emit document_->notice(done ? tr("Hand out %1/students; the answers are in %1/key").arg(folder)
                                        : tr("The exercise set was cancelled."));
        };
    });
}

}  // namespace qap::ui
