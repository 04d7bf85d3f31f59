#include "ui/window/lecture.hpp"

#include <QFileInfo>
#include <QTabWidget>

#include "core/learn/playground.hpp"
#include "core/util/error.hpp"
#include "ui/document/document.hpp"
#include "ui/views/learn/assembly_page.hpp"
#include "ui/views/learn/learn_view.hpp"
#include "ui/views/learn/lesson_shelf.hpp"
#include "ui/views/learn/playground_page.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/window/exploring.hpp"
#include "ui/window/help_window.hpp"
#include "ui/window/lesson_bar.hpp"
#include "ui/window/main_window.hpp"
#include "ui/window/presentation.hpp"

namespace qap::ui {
namespace {

/// Empty for the last lesson of Learn's list, and for any that is not in it.
QString lessonAfter(const QString& path) {
    const QStringList files = lessonFiles();
    return files.contains(path) ? files.value(files.indexOf(path) + 1) : QString();
}

SlideShow::Deck deckOf(const Lesson& lesson) {
    return {QString::fromStdString(lesson.title), QFileInfo(QString::fromStdString(lesson.file)).fileName(),
            slidesOf(lesson), !lessonAfter(QString::fromStdString(lesson.file)).isEmpty()};
}

/// What Learn has on show, as a slide with its controls.
SlideShow::Deck deckOf(const LearnView& learn) {
    std::vector<SlideStep> steps;
    if (learn.assembly()->isVisible()) {
        steps =
            slidesOf(parseLesson("# Learn\n## Construction\n@recipe composite\n@show a b\n@controls frame\n"
                                 "{frame-caption} The planted cost so far is **{frame-cost}**.",
                                 {}));
        steps[0].question.subject = learn.assembly()->recipe();
        steps[0].question.set("frame", std::int64_t{learn.assembly()->frame()});
    } else {
        const Play& play = learn.playground()->play();
        steps = slidesOf(parseLesson("# Learn\n## Playground\n@playground\n@show floor " +
                                         learn.playground()->panelOnShow() +
                                         "\n@controls drag step method\n{reason}",
                                     {}));
        steps[0].question.subject = PlaygroundChoice{play.instance().size(), play.search().seed()};
        steps[0].question.set("start", lettersOf(play.permutation()));
        steps[0].question.set("method", stepperMethods[static_cast<int>(play.state().method)]);
    }
    return {.title = Lecture::tr("Page Down steps"), .steps = steps};
}

}  // namespace

Lecture::Lecture(MainWindow* window, LessonBar* bar, ExploringBar* exploring)
    : window_(window),
      bar_(bar),
      exploring_(exploring),
      watch_(new LessonWatch([this] { return QStringList{currentLessonFile(path_)}; }, this)) {
    connect(watch_, &LessonWatch::changed, this, &Lecture::reload);
    connect(exploring, &ExploringBar::returnWanted, this, &Lecture::returnToSlide);
    connect(exploring, &ExploringBar::endWanted, this,
            [this] { window_->document()->endLesson([this] { close(); }); });
}

SlideShow& Lecture::slides() {
    if (!slides_) {
        slides_ = std::make_unique<SlideShow>(window_);
        SlideWindow* page = slides_->window();
        connect(page, &SlideWindow::exploreWanted, this, &Lecture::explore);
        connect(page, &SlideWindow::closed, this, [this] { watch_->setActive(false); });
        connect(page, &SlideWindow::stepped, this, [page] {
            if (auto* help = page->findChild<HelpWindow*>()) {
                help->hide();
            }
        });
        connect(page, &SlideWindow::glossaryWanted, this, [page] {
            auto* help = page->findChild<HelpWindow*>();
            help = help != nullptr ? help : new HelpWindow(page);
            help->resize(page->size() * 0.8);
            help->explainTerms(page->page().title + '\n' + page->page().text);
        });
        connect(page, &SlideWindow::sequelWanted, this, [this, page] {
            try {
                start(lessonAfter(currentLessonFile(path_)), page->isFullScreen());
            } catch (const InputError& error) {
                slides_->setFileMistake(error.what());
            }
        });
        connect(page, &SlideWindow::finished, this, [this] {
            if (auto* learn = window_->findChild<LearnView*>()) {
                learn->proposeAfter(currentLessonFile(path_));
            }
        });
    }
    return *slides_;
}

void Lecture::start(const QString& path, bool presenting, int step, bool answered) {
    const Lesson lesson = readLesson(path);
    if (step < 0 || step >= std::ssize(lesson.steps)) {
        throw InputError("has the steps 1 to " + std::to_string(lesson.steps.size()),
                         QFileInfo(path).fileName().toStdString());
    }
    const auto begin = [=, this] {
        if (!isMadeOfSlides(lesson)) {
            close();
        }
        path_ = path;
        watch_->setActive(true);
        if (isMadeOfSlides(lesson)) {
            slides().play(deckOf(lesson), step, answered);
            slides().window()->open(presenting);
        } else {
            bar_->play(lesson, step, answered);
            ui::present(*window_, presenting || theme().presenting);
        }
    };
    isMadeOfSlides(lesson) || exploring() ? window_->document()->endLesson(begin) : begin();
}

void Lecture::reload() {
    const bool ofSlides = bar_->isHidden();
    if (ofSlides && !exploring() && !(slides_ && slides_->window()->isVisible())) {
        watch_->setActive(false);
        return;
    }
    try {
        const Lesson lesson = readLesson(currentLessonFile(path_));
        if (isMadeOfSlides(lesson) != ofSlides) {
            start(currentLessonFile(path_), false);
        } else if (ofSlides) {
            slides().replace(deckOf(lesson));
        } else {
            bar_->replace(lesson);
        }
    } catch (const InputError& error) {
        ofSlides ? slides().setFileMistake(error.what()) : bar_->showMistake(error.what());
    }
}

bool Lecture::exploring() const {
    return !exploring_->isHidden();
}

void Lecture::explore() {
    slides().finishAnimation();
    unlessItStopsRuns(*window_->document(), slides().window(), tr("Explore"), [this] {
        if (const SlideScene* scene = slides().scene(); scene != nullptr && window_->document()->instance()) {
            presenting_ = slides().window()->isFullScreen();
            exploring_->explore(*scene, slides().window()->page().title);
            slides().window()->hide();
            window_->setWindowState(window_->windowState() & ~Qt::WindowMinimized);
            window_->raise();
            window_->activateWindow();
        }
    });
}

void Lecture::returnToSlide() {
    window_->document()->endLesson([this] { slides().window()->open(presenting_); });
}

void Lecture::close() {
    watch_->setActive(false);
    for (QWidget* page : {slides_ ? slides_->window() : nullptr, plots_ ? plots_->window() : nullptr}) {
        if (page != nullptr) {
            page->close();
        }
    }
}

void Lecture::present() {
    const auto* tabs = window_->findChild<QTabWidget*>("workspace");
    if (!bar_->isHidden() || theme().presenting) {
        // Such a lesson speaks of the window's controls and tables.
        ui::present(*window_, !theme().presenting);
    } else if (slides_ && slides_->window()->isVisible()) {
        slides_->window()->open(true);
    } else if (const auto* learn = qobject_cast<LearnView*>(tabs->currentWidget());
               learn != nullptr && !exploring()) {
        slides().play(deckOf(*learn));
        slides().window()->open(true);
    } else {
        plots_ = plots_ ? std::move(plots_) : std::make_unique<PlotShow>(window_);
        if (!plots_->open(*tabs->currentWidget(), tabs->tabText(tabs->currentIndex()))) {
            emit window_->document()->notice(tr("There is no plot to present here yet."));
        }
    }
}

}  // namespace qap::ui
