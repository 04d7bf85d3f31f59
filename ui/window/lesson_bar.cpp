#include "ui/window/lesson_bar.hpp"

#include <QLabel>
#include <QRegularExpression>
#include <QTableWidget>

#include "core/learn/slide.hpp"
#include "core/util/error.hpp"
#include "ui/document/document.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/dialogs.hpp"
#include "ui/widgets/format.hpp"
#include "ui/window/lesson_figures.hpp"
#include "ui/window/main_window.hpp"
#include "ui/window/view_settings.hpp"

namespace qap::ui {
namespace {

constexpr int tickMs = 50;

}  // namespace

LessonBar::LessonBar(MainWindow* window)
    : window_(window),
      title_(makeLabel({}, "heading")),
      text_(makeLabel({}, "lesson")),
      failure_(makeLabel({}, "error")),
      choices_(lineUp(Qt::Horizontal, {})),
      back_(makeButton("lesson-back", tr("Back"), tr("The step before (Page Up)."), [this] { step(false); })),
      next_(makeButton("lesson-next", tr("Next"), tr("The next step (Page Down)."), [this] { step(true); })) {
    setObjectName("lesson");
    setProperty("role", "card");
    setProperty("transient", true);
    title_->setObjectName("lesson-title");
    text_->setObjectName("lesson-text");
    failure_->setObjectName("lesson-failure");
    title_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    text_->setTextFormat(Qt::MarkdownText);
    text_->setWordWrap(true);
    text_->setAlignment(Qt::AlignTop);
    text_->setMinimumHeight(42);
    next_->setProperty("role", "primary");
    QPushButton* end =
        makeButton("lesson-end", tr("End"),
                   tr("Ends the lesson, and brings back your own work. Save keeps the lesson's instance."),
                   [window] { window->document()->endLesson(); });
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(theme().margin, 6, theme().gap, 6);
    column->setSpacing(2);
    column->addWidget(lineUp(Qt::Horizontal, {{title_, 1}, {choices_, 0}, {back_, 0}, {next_, 0}, {end, 0}}));
    column->addWidget(text_);
    column->addWidget(failure_);
    choices_->layout()->setContentsMargins(0, 0, 3 * theme().margin, 0);
    connect(window->document(), &Document::lessonEnded, this, &LessonBar::stop);
    clock_.setInterval(tickMs);
    connect(&clock_, &QTimer::timeout, this, &LessonBar::tick);
    hide();
}

void unlessItStopsRuns(Document& document, QWidget* parent, const QString& yes,
                       const std::function<void()>& action) {
    const QStringList runs = document.runsUnderWay();
    if (runs.isEmpty() || document.work().forLesson) {
        action();
        return;
    }
    QMessageBox* box =
        makeBox(QMessageBox::Question,
                LessonBar::tr("The lesson stops what is running (%1). What has been found so far is kept.")
                    .arg(runs.join(", ").toLower()),
                QMessageBox::Ok | QMessageBox::Cancel, parent);
    box->button(QMessageBox::Ok)->setText(yes);
    QObject::connect(box, &QMessageBox::finished, parent, [action](int answer) {
        if (answer == QMessageBox::Ok) {
            action();
        }
    });
    box->open();
}

void LessonBar::play(const Lesson& lesson, int step, bool answered) {
    unlessItStopsRuns(*window_->document(), window_, tr("Start the lesson"),
                      [=, this] { start(lesson, step, answered); });
}

void LessonBar::start(const Lesson& lesson, int step, bool answered) {
    if (Document* document = window_->document(); !document->inLesson() || document->work().forLesson) {
        document->beginLesson();
        window_->settings()->reset();
    }
    lesson_ = lesson;
    show();
    emit playingChanged(true);
    clock_.start();
    enter(step);
    if (answered && asking_) {
        answer({});
    }
    next_->setFocus();
}

void LessonBar::replace(const Lesson& lesson) {
    lesson_ = lesson;
    enter(std::min<int>(step_, lesson.steps.size() - 1));
}

void LessonBar::showMistake(const QString& mistake) {
    failure_->setText("⚠ " + mistake);
    failure_->show();
}

void LessonBar::stop() {
    clock_.stop();
    cues_.clear();
    hide();
    emit playingChanged(false);
}

void LessonBar::step(bool forwards) {
    if (forwards && asking_) {
        answer({});
    } else if (forwards && step_ + 1 == std::ssize(lesson_.steps)) {
        window_->document()->endLesson([this] { window_->showView("learn"); });
    } else {
        enter(std::max(0, step_ + (forwards ? 1 : -1)));
    }
}

void LessonBar::enter(int step) {
    step_ = step;
    const LessonStep& now = lesson_.steps[step];
    title_->setText(tr("%1  ·  %2 of %3  ·  %4")
                        .arg(QString::fromStdString(lesson_.title))
                        .arg(step + 1)
                        .arg(lesson_.steps.size())
                        .arg(QString::fromStdString(now.title)));
    qDeleteAll(choices_->findChildren<QPushButton*>());
    for (int k = 0; k < std::ssize(now.choices); ++k) {
        choices_->layout()->addWidget(makeButton("lesson-choice",
                                                 QString::fromStdString(now.choices[k]).replace('&', "&&"),
                                                 tr("Your prediction."), [this, k] { answer(k); }));
    }
    asking_ = !now.choices.empty();
    back_->setEnabled(step > 0);
    failure_->hide();
    cues_.clear();
    recipeSent_ = false;
    begin(now.opening, {});
}

void LessonBar::answer(std::optional<int> choice) {
    const LessonStep& now = lesson_.steps[step_];
    asking_ = false;
    next_->setFocus();
    const QString right = now.right ? QString::fromStdString(now.choices[*now.right]) : QString();
    begin(now.answer, !now.right ? QString()
                                 : (!choice               ? tr("**The answer is “%1”.** ")
                                    : choice == now.right ? tr("**Right: “%1”.** ")
                                                          : tr("**Not quite. The answer is “%1”.** "))
                                       .arg(right));
}

void LessonBar::begin(const Scene& scene, const QString& lead) {
    choices_->setVisible(asking_);
    next_->setText(asking_ ? tr("Show") : step_ + 1 == std::ssize(lesson_.steps) ? tr("Finish") : tr("Next"));
    askedToLeave_ = false;
    words_ = lead + QString::fromStdString(scene.text).trimmed();
    names_ = placeholdersOf(scene);
    cues_.insert(cues_.end(), scene.cues.begin(), scene.cues.end());
    tick();
}

bool LessonBar::carryOut(const Cue& cue) {
    Document& document = *window_->document();
    const QString name = QString::fromStdString(cue.name);
    const auto require = [&](bool holds, const std::string& what) {
        if (!holds) {
            throw InputError(what, {}, cue.line);
        }
    };
    if (cue.kind != Cue::Kind::View && !onLessonsWork()) {
        return false;
    }
    if (cue.kind == Cue::Kind::View) {
        require(MainWindow::viewNames().contains(name), "there is no view " + cue.name);
        window_->showView(name);
    } else if (cue.kind == Cue::Kind::Set) {
        require(window_->settings()->read().contains(cue.name), "there is no control " + cue.name);
        window_->settings()->apply({{cue.name, cue.value}});
    } else if (cue.kind == Cue::Kind::Click) {
        auto* button = window_->findChild<QAbstractButton*>(name);
        require(button != nullptr && !isAncestorOf(button) && name != "lesson-start",
                "there is no button " + cue.name);
        if (!button->isEnabled() && !document.jobs()->running().isEmpty()) {
            return false;
        }
        button->click();
    } else {
        if (!std::exchange(recipeSent_, true)) {
            document.editRecipe(cue.recipe, tr("lesson's instance"));
        }
        const bool there = document.whole() && document.whole()->recipe() == cue.recipe;
        if (!there && !document.jobs()->running().isEmpty()) {
            return false;
        }
        recipeSent_ = false;
        require(there || document.recipe() != cue.recipe, "its recipe was refused; Design says why");
    }
    return true;
}

bool LessonBar::onLessonsWork() {
    Document* document = window_->document();
    if (!document->work().forLesson && !std::exchange(askedToLeave_, true)) {
        document->unlessUnsaved([this, document] {
            if (document->inLesson()) {
                document->beginLesson();
                askedToLeave_ = false;
            }
        });
    }
    return document->work().forLesson;
}

void LessonBar::tick() {
    while (!cues_.empty()) {
        try {
            if (!carryOut(cues_.front())) {
                break;
            }
        } catch (const InputError& error) {
            showMistake(tr("The lesson's %1").arg(QString::fromStdString(error.what())));
        }
        cues_.pop_front();
    }
    static const QRegularExpression placeholder("\\{([^{}\\n]+)\\}");
    QString text = words_;
    for (const QRegularExpressionMatch& match : placeholder.globalMatch(words_)) {
        const QString value = settled() ? figureNamed(*window_, match.captured(1)) : QString();
        text.replace(match.captured(), value.isEmpty() ? "…" : value);
    }
    text_->setText(text);
    if (settled() && window_->document()->jobs()->running().isEmpty()) {
        for (const auto& [name, line] : std::exchange(names_, {})) {
            if (failure_->isHidden() && !isKnownFigure(*window_, QString::fromStdString(name))) {
                showMistake(tr("The lesson's line %1: the window shows nothing under the name {%2}")
                                .arg(line)
                                .arg(QString::fromStdString(name)));
            }
        }
    }
}

}  // namespace qap::ui
