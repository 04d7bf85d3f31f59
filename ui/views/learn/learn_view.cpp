#include "ui/views/learn/learn_view.hpp"

#include <QDesktopServices>
#include <QDir>
#include <QLabel>
#include <QListWidget>
#include <QStackedWidget>
#include <QStandardPaths>
#include <QTabBar>
#include <QUrl>

#include "core/util/error.hpp"
#include "core/util/text_file.hpp"
#include "ui/document/document.hpp"
#include "ui/views/learn/assembly_page.hpp"
#include "ui/views/learn/playground_page.hpp"
#include "ui/widgets/card.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/panels.hpp"
#include "ui/widgets/scrolling.hpp"

namespace qap::ui {
namespace {

constexpr qint64 largestLesson = 1 << 18;
const QString builtIn = ":/resources/lessons";

Lesson readLesson(const QFileInfo& info) {
    const std::string name = info.fileName().toStdString();
    QFile file(info.filePath());
    if (info.size() > largestLesson || !file.open(QIODevice::ReadOnly)) {
        throw InputError("cannot be read, or is too long for a lesson", name);
    }
    return parseLesson(decodeText(file.readAll().toStdString(), name), name);
}

}  // namespace

LearnView::LearnView(Document* document, QWidget* parent)
    : QWidget(parent),
      list_(named(new QListWidget, "lessons", tr("Lessons"),
                  tr("Each step sets up the views, and asks you to predict or try something."))),
      failure_(named(makeLabel({}, "error"), "lessons-failure", {}, {})),
      pages_(named(new QTabBar, "learn-pages", tr("Pages"), {})),
      playground_(new PlaygroundPage(document->jobs())),
      assembly_(new AssemblyPage(document)) {
    list_->setProperty("role", "plain");
    list_->setProperty("transient", true);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    list_->setMinimumHeight(100);
    list_->setSpacing(2);
    list_->setWordWrap(true);
    failure_->setWordWrap(true);
    pages_->setDrawBase(false);
    addChoices(pages_, {{"playground", tr("Playground")}, {"construction", tr("Construction")}});
    QPushButton* start = makeButton("lesson-start", tr("Start lesson"), tr("Starts the selected lesson."),
                                    [this] { startLesson(); });
    QPushButton* edit =
        makeButton("lessons-edit", tr("Edit…"),
                   tr("Copies the lessons to a folder of yours, where you can change them and add more."),
                   [this] { offerForEditing(); });
    QWidget* controls = lineUp(Qt::Vertical, {{pages_, 0},
                                              {playground_->controls(), 0},
                                              {makeLabel(tr("Lessons"), "heading"), 0},
                                              {list_, 1},
                                              {failure_, 0},
                                              {lineUp(Qt::Horizontal, {{start, 2}, {edit, 1}}), 0}});
    QWidget* card = cardOf({{scrolling(controls), 1}});
    card->setMinimumWidth(controlsWidth);

    auto* stack = new QStackedWidget;
    stack->addWidget(playground_);
    stack->addWidget(assembly_);

    stack->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    fillWorkspace(this, new Panels(Qt::Horizontal, {{card, 0, controlsWidth}, {stack, 1}}));
    connect(pages_, &QTabBar::currentChanged, this, [this, stack](int page) {
        stack->setCurrentIndex(page);
        playground_->controls()->setVisible(page == 0);
    });
    connect(list_, &QListWidget::activated, this, &LearnView::startLesson);
}

void LearnView::step(bool forwards) {
    if (pages_->currentIndex() == 1) {
        assembly_->stepBy(forwards ? 1 : -1);
    } else {
        forwards ? playground_->step() : playground_->back();
    }
}

QString LearnView::lessonFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/lessons";
}

void LearnView::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    listLessons();
}

void LearnView::listLessons() {
    QMap<QString, QFileInfo> files;
    for (const QString& folder : {builtIn, lessonFolder()}) {
        for (const QFileInfo& info : QDir(folder).entryInfoList({"*.md"}, QDir::Files)) {
            files[info.fileName()] = info;
        }
    }
    const int chosen = std::max(0, list_->currentRow());
    lessons_.clear();
    list_->clear();
    QStringList errors;
    for (const QFileInfo& info : files) {
        try {
            lessons_.push_back(readLesson(info));
            list_->addItem(
                QString("%1. %2").arg(lessons_.size()).arg(QString::fromStdString(lessons_.back().title)));
        } catch (const InputError& error) {
            errors << "⚠ " + QString::fromStdString(error.what());
        }
    }
    list_->setCurrentRow(std::min(chosen, list_->count() - 1));

    failure_->setText(errors.join('\n'));
    failure_->setVisible(!errors.isEmpty());
}

void LearnView::startLesson() {
    listLessons();  // Its file may just have been edited.
    if (list_->currentRow() >= 0) {
        emit lessonChosen(Lesson(lessons_[list_->currentRow()]));
    }
}

void LearnView::offerForEditing() {
    const QDir folder(lessonFolder());
    bool copied = folder.mkpath(".");
    for (const QFileInfo& info : QDir(builtIn).entryInfoList(QDir::Files)) {
        const QString copy = folder.filePath(info.fileName());
        copied = copied &&
                 (QFile::exists(copy) || (QFile::copy(info.filePath(), copy) &&
                                          QFile::setPermissions(copy, QFile::ReadOwner | QFile::WriteOwner)));
    }
    if (!copied || !QDesktopServices::openUrl(QUrl::fromLocalFile(folder.path()))) {
        failure_->setText(
            (copied ? tr("The lessons are in %1") : tr("⚠ The lessons could not be copied to %1"))
                .arg(folder.path()));
        failure_->show();
    }
}

}  // namespace qap::ui
