#include "ui/views/learn/learn_view.hpp"

#include <QDesktopServices>
#include <QFileInfo>
#include <QLabel>
#include <QListWidget>
#include <QMenu>
#include <QStackedWidget>
#include <QTabBar>
#include <QUrl>

#include <QLineEdit>
#include "core/util/error.hpp"
#include "ui/document/document.hpp"
#include "ui/views/learn/assembly_page.hpp"
#include "ui/views/learn/lesson_shelf.hpp"
#include "ui/views/learn/playground_page.hpp"
#include "ui/widgets/card.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/dialogs.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/panels.hpp"
#include "ui/widgets/scrolling.hpp"

namespace qap::ui {

LearnView::LearnView(Document* document, QWidget* parent)
    : QWidget(parent),
      list_(named(new QListWidget, "lessons", tr("Lessons"),
                  tr("A course for a student who knows what a permutation is. Each step asks you to predict "
                     "or try something."))),
      failure_(named(makeLabel({}, "error"), "lessons-failure", {}, {})),
      folder_(named(makeLabel({}, "muted"), "lessons-folder", {}, {})),
      path_(named(new QLineEdit, "lessons-path", tr("The folder of your lessons"), {})),
      pages_(named(new QTabBar, "learn-pages", tr("Pages"), {})),
      playground_(new PlaygroundPage(document->jobs())),
      assembly_(new AssemblyPage(document)),
      watch_(new LessonWatch(lessonFiles, this)) {
    list_->setProperty("role", "plain");
    list_->setProperty("transient", true);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    list_->setMinimumHeight(100);
    list_->setSpacing(1);
    list_->setWordWrap(true);
    for (QLabel* label : {failure_, folder_}) {
        label->setWordWrap(true);
        label->setTextInteractionFlags(Qt::TextSelectableByMouse);
        label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        label->hide();
    }
    path_->setReadOnly(true);
    path_->setProperty("transient", true);
    path_->hide();
    pages_->setDrawBase(false);
    addChoices(pages_, {{"playground", tr("Playground")}, {"construction", tr("Construction")}});
    QWidget* controls = lineUp(Qt::Vertical, {{makeLabel(tr("Lessons"), "heading"), 0},
                                              {list_, 1},
                                              {failure_, 0},
                                              {buildButtons(), 0},
                                              {folder_, 0},
                                              {path_, 0},
                                              {pages_, 0},
                                              {playground_->controls(), 0}});
    QSizePolicy steady = playground_->controls()->sizePolicy();
    steady.setRetainSizeWhenHidden(true);
    playground_->controls()->setSizePolicy(steady);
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
    connect(watch_, &LessonWatch::changed, this, &LearnView::listLessons);
}

QWidget* LearnView::buildButtons() {
    const auto starting = [this](bool presenting) {
        return [this, presenting] {
            if (const QString path = chosenFile(); !path.isEmpty()) {
                emit lessonChosen(path, presenting);
            }
        };
    };
    connect(list_, &QListWidget::activated, this, starting(false));
    QPushButton* start =
        makeButton("lesson-start", tr("Start lesson"), tr("Starts the selected lesson."), starting(false));
    start->setProperty("role", "primary");
    QPushButton* present = makeButton("lesson-present", tr("Present"),
                                      tr("Starts the selected lesson on the whole screen."), starting(true));
    QPushButton* more = makeButton("lessons-more", tr("More"), tr("Handouts, and lessons of your own."));
    auto* menu = new QMenu(more);
    for (const bool answers : {false, true}) {
        menu->addAction(answers ? tr("Handout with answers…") : tr("Handout without answers…"), this,
                        [this, answers] {
                            if (const QString path = chosenFile(); !path.isEmpty()) {
                                emit handoutWanted(path, answers);
                            }
                        })
            ->setObjectName(answers ? "lesson-answers" : "lesson-handout");
    }
    menu->addSeparator();
    menu->addAction(tr("Edit the lessons, or add one…"), this, &LearnView::offerForEditing)
        ->setObjectName("lessons-edit");
    menu->addAction(tr("Play a lesson's file…"), this, [this] {
        chooseFile(this, tr("Play a lesson"), tr("Lessons (*.md)"), [this](const QString& path) {
            played_ = path;
            listLessons();

            emit lessonChosen(path, false);
        });
    });
    more->setMenu(menu);

    QWidget* row = lineUp(Qt::Horizontal, {{start, 1}, {present, 0}, {more, 0}});
    row->layout()->setSpacing(4);
    return row;
}

void LearnView::step(bool forwards) {
    if (pages_->currentIndex() == 1) {
        assembly_->stepBy(forwards ? 1 : -1);
    } else {
        forwards ? playground_->step() : playground_->back();
    }
}

void LearnView::select(const QString& path) {
    if (const qsizetype row = files_.indexOf(path); row >= 0) {
        list_->setCurrentRow(static_cast<int>(row));
    }
}

void LearnView::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    listLessons();
    watch_->setActive(true);
}

void LearnView::hideEvent(QHideEvent* event) {
    QWidget::hideEvent(event);
    watch_->setActive(false);
}

void LearnView::listLessons() {
    const QString chosen = QFileInfo(files_.value(list_->currentRow())).fileName();
    files_ = lessonFiles();
    if (!played_.isEmpty() && !files_.contains(played_)) {
        files_ << played_;
    }
    list_->clear();
    QStringList errors;
    for (const QString& path : std::as_const(files_)) {
        QString title;
        try {
            title = QString::fromStdString(readLesson(path).title);
        } catch (const InputError& error) {
            title = "⚠ " + QFileInfo(path).fileName();
            errors << "⚠ " + QString::fromStdString(error.what());
        }
        list_->addItem(QString("%1. %2").arg(list_->count() + 1).arg(title));
        if (list_->count() == 1 || QFileInfo(path).fileName() == chosen) {
            list_->setCurrentRow(list_->count() - 1);
        }
    }
    failure_->setText(errors.join('\n'));
    failure_->setVisible(!errors.isEmpty());
}

QString LearnView::chosenFile() const {
    return currentLessonFile(files_.value(list_->currentRow()));
}

void LearnView::offerForEditing() {
    const bool copied = copyLessonsForEditing();
    folder_->setText(
        (copied ? tr("The lessons are text files in this folder. One that you save there is here at once. "
                     "F1 says how to write them.")
                : tr("⚠ The lessons could not be copied to this folder.")));
    path_->setText(lessonFolder());
    folder_->show();
    path_->show();
    if (copied) {
        QDesktopServices::openUrl(QUrl::fromLocalFile(lessonFolder()));
    }
}

}  // namespace qap::ui
