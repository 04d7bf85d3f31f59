#include "ui/window/lecture.hpp"

#include <QFileInfo>
#include <QTabWidget>

#include "core/learn/playground.hpp"
#include "core/util/error.hpp"
#include "ui/document/document.hpp"
#include "ui/document/kept_designs.hpp"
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

/// So many places further in Learn's list; empty if there is none.
QString lessonBeside(const QString& path, int places) {
    const QStringList files = lessonFiles();
    return files.contains(path) ? files.value(files.indexOf(path) + places) : QString();
}

SlideShow::Deck deckOf(const Lesson& lesson) {
    return {QString::fromStdString(lesson.title), QFileInfo(QString::fromStdString(lesson.file)).fileName(),
            slidesOf(lesson), !lessonBeside(QString::fromStdString(lesson.file), 1).isEmpty()};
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
        connect(page, &SlideWindow::sequelWanted, this, [this] { turnTo(1); });
        connect(slides_.get(), &SlideShow::leftBackwards, this, [this] { turnTo(-1); });
        connect(page, &SlideWindow::finished, this, [this] {
            if (auto* learn = window_->findChild<LearnView*>()) {
                learn->select(lessonBeside(currentLessonFile(path_), 1));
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
        turned_ = 0;
        if (auto* learn = window_->findChild<LearnView*>()) {
            learn->select(path);
        }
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

void Lecture::turnTo(int places) {
    const QString path = lessonBeside(currentLessonFile(path_), places);
    const int turned = turned_ + places;
    try {
        if (turned >= 0 && !path.isEmpty()) {
            start(path, slides().window()->isFullScreen(),
                  places > 0 ? 0 : static_cast<int>(readLesson(path).steps.size()) - 1, places < 0);
            turned_ = turned;
        }
    } catch (const InputError& error) {
        slides().setFileMistake(error.what());
    }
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
        const InstancePtr instance = learn == nullptr ? window_->document()->whole() : nullptr;
        if (!plots_->open(*tabs->currentWidget(),
                          tabs->tabText(tabs->currentIndex()) +
                              (instance ? ": " + fullNameOf(*instance) : QString()))) {
            emit window_->document()->notice(tr("There is no plot to present here yet."));
        }
    }
}

}  // namespace qap::ui
