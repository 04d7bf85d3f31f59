#include "ui/window/handouts.hpp"

#include "core/util/text_file.hpp"

#include "core/util/cancellation.hpp"
#include "ui/document/document.hpp"
#include "ui/document/paths.hpp"
#include "ui/document/storage.hpp"
#include "ui/views/learn/lesson_shelf.hpp"
#include "ui/views/sets/marking_dialog.hpp"
#include "ui/views/sets/set_dialog.hpp"
#include "ui/views/slides/lesson_handout.hpp"
#include "ui/widgets/dialogs.hpp"
#include "ui/window/report.hpp"

namespace qap::ui {

Handouts::Handouts(Document* document, QWidget* window)
    : QObject(window),
      document_(document),
      window_(window),
      reporting_(tr("Writing the PDF"), document->jobs()) {
    connect(&reporting_, &Job::failed, document, &Document::fileFailed);
}

void Handouts::askForReport() {
    if (const InstancePtr instance = document_->instance()) {
        chooseOutput(window_, tr("Report of the open instance"), tr("PDF documents (*.pdf)"),
                     QString::fromStdString(instance->name()) + ".pdf",
                     [this](const QString& path) { writeReport(path); });
    }
}

void Handouts::writeReport(const QString& path) {
    const auto report = std::make_shared<InstanceReport>(document_->copyOfWork(), document_->objective(),
                                                         allDesigns(*document_));
    reporting_.enqueue([this, path, report, id = document_->work().id,
                        snapshot = document_->snapshot()](const Job::Context& context) -> Job::Delivery {
        requireWritable(nativePath(path));
        report->prepare(context);
        return [=, this] {
            // A sample that the report had to draw is the window's too, so that both give the same figures.
            if (report->drawnSample() != nullptr && document_->work().id == id &&
                document_->snapshot() == snapshot && !document_->findings().survey) {
                document_->keep(*report->drawnSample());
            }
            drawFigures([report] { return report->drawNextFigure(); }, path,
                        [report] { return report->typeset().toStdString(); });
        };
    });
}

void Handouts::askForLesson(const QString& lessonPath, bool answers) {
    try {
        const Lesson lesson = readLesson(lessonPath);
        chooseOutput(window_, tr("Handout of the lesson"), tr("PDF documents (*.pdf)"),
                     QFileInfo(lessonPath).completeBaseName() + (answers ? "-answers.pdf" : ".pdf"),
                     [=, this](const QString& path) { writeLesson(lesson, answers, path); });
    } catch (const InputError& error) {
        emit document_->fileFailed(error.what());
    }
}

void Handouts::writeLesson(const Lesson& lesson, bool answers, const QString& path) {
    const auto handout = std::make_shared<LessonHandout>(lesson, answers);
    reporting_.enqueue([this, handout, path](const Job::Context& context) -> Job::Delivery {
        requireWritable(nativePath(path));
        handout->prepare(context);
        return [=, this] {
            drawFigures([handout] { return handout->drawNext(); }, path,
                        [handout] { return handout->typeset().toStdString(); });
        };
    });
}

void Handouts::drawFigures(const std::function<bool()>& drawNext, const QString& path,
                           const FileWriter& writer) {
    try {
        if (!drawNext()) {
            document_->storage()->write(path, writer);
            return;
        }
    } catch (const InputError& error) {
        emit document_->fileFailed(error.what());
        return;
    }
    // By way of the job, so that the window has a turn between two figures, and Cancel works.
    reporting_.enqueue([=, this](const Job::Context& context) -> Job::Delivery {
        throwIfStopped(context.stop());
        return [=, this] { drawFigures(drawNext, path, writer); };
    });
}

void Handouts::showSetDialog(bool exercise) {
    if (sets_ == nullptr) {
        sets_ = new SetDialog(document_, window_);
        connect(sets_, &SetDialog::experimentWanted, this, &Handouts::experimentWanted);
    }
    sets_->setExercise(exercise);
    sets_->show();
    sets_->raise();
}

void Handouts::showMarkingDialog() {
    marking_ = marking_ != nullptr ? marking_ : new MarkingDialog(document_, window_);
    marking_->propose(sets_ != nullptr ? sets_->madeFolder() : QString());
    marking_->show();
    marking_->raise();
}

}  // namespace qap::ui
