#include "ui/window/menus.hpp"

#include <QCoreApplication>
#include <QMenuBar>
#include <QMessageBox>
#include <QTabBar>
#include <QTabWidget>

#include "ui/document/amender.hpp"
#include "ui/document/kept_designs.hpp"
#include "ui/document/storage.hpp"
#include "ui/plots/figure_dialog.hpp"
#include "ui/plots/plot.hpp"
#include "ui/views/common/run_view.hpp"
#include "ui/views/files/cell_editor.hpp"
#include "ui/views/files/solution_dialog.hpp"
#include "ui/views/learn/learn_view.hpp"
#include "ui/views/solve/solve_view.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/widgets/translate.hpp"
#include "ui/window/file_menu.hpp"
#include "ui/window/handouts.hpp"
#include "ui/window/help_window.hpp"
#include "ui/window/lecture.hpp"
#include "ui/window/lesson_bar.hpp"
#include "ui/window/main_window.hpp"
#include "ui/window/presentation.hpp"
#include "ui/window/welcome_bar.hpp"

namespace qap::ui {
namespace {

/// The window's one dialog of this kind.
template <class Dialog, class... Arguments>
Dialog* shown(MainWindow* window, Arguments... arguments) {
    auto* dialog = window->findChild<Dialog*>(QString(), Qt::FindDirectChildrenOnly);
    dialog = dialog != nullptr ? dialog : new Dialog(arguments..., window);
    dialog->show();
    dialog->raise();
    return dialog;
}

QAction* add(QMenu* menu, const char* name, const QString& text, const QKeySequence& key,
             const std::function<void()>& action) {
    QAction* added = menu->addAction(text, key, menu, action);
    added->setObjectName(name);
    return added;
}

void buildEditMenu(MainWindow* window) {
    Document* document = window->document();
    QAction* undo = document->history()->createUndoAction(window);
    QAction* redo = document->history()->createRedoAction(window);
    // They go through the document, which asks before a step leaves unsaved work.
    for (const auto& [action, step] : {std::pair(undo, &Document::undo), {redo, &Document::redo}}) {
        QObject::disconnect(action, &QAction::triggered, nullptr, nullptr);
        QObject::connect(action, &QAction::triggered, document, step);
    }
    undo->setObjectName("undo");
    redo->setObjectName("redo");
    undo->setShortcuts(QKeySequence::Undo);
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    QMenu* menu = window->menuBar()->addMenu(tr("&Edit"));
    menu->addActions({undo, redo});
    menu->addSeparator();
    const auto edit = [window] { shown<CellEditor>(window, window->document()); };
    add(menu, "edit", tr("Edit &cells…"), Qt::CTRL | Qt::Key_E, edit);
    QObject::connect(window->files(), &FileMenu::editorWanted, window, edit);
}

void buildInstanceMenu(MainWindow* window, QTabWidget* tabs) {
    const auto running = [=](const char* view) {
        return [=] {
            window->showView(view);
            qobject_cast<RunView*>(tabs->currentWidget())->start();
        };
    };
    QMenu* menu = window->menuBar()->addMenu(tr("&Instance"));
    add(menu, "solve-now", tr("&Solve"), Qt::Key_F5, running("solve"));
    add(menu, "sample-now", tr("Sample the &landscape"), Qt::Key_F6, running("landscape"));
    add(menu, "prove-now", tr("&Prove"), Qt::Key_F7, [=] { window->document()->checker()->prove(); });
    add(menu, "keep-design", tr("&Keep this design"), Qt::Key_F8,
        [=] { keepOpenDesign(*window->document()); });
    QAction* layout = add(menu, "show-layout", tr("Show the la&yout"), Qt::Key_F4, [=] {
        window->showView("solve");
        qobject_cast<SolveView*>(tabs->currentWidget())->showLayout();
    });
    QObject::connect(window->files(), &FileMenu::layoutWanted, layout, &QAction::trigger);
    add(menu, "list-solution", tr("List the &best solution…"), {},
        [=] { shown<SolutionDialog>(window, window->document()); });
    menu->addSeparator();
    QAction* exchange = add(menu, "exchange-roles", tr("Exc&hange the roles of A and B"), {}, [=] {
        window->document()->amender()->setDistances(
            window->document()->whole()->roles().distancesInB() ? Roles::Side::A : Roles::Side::B);
    });
    const auto offerExchange = [=] {
        exchange->setEnabled(window->document()->whole() && !window->document()->whole()->recipe());
    };
    QObject::connect(window->document(), &Document::instanceChanged, exchange, offerExchange);
    offerExchange();
    add(menu, "take-components", tr("Take &components from files…"), {},
        [=] { window->files()->takeComponents(); });
    add(menu, "use-distances", tr("Use these &distances in a hybrid"), {}, [=] {
        window->showView("design");
        window->document()->storage()->useDistances();
    });
    menu->addSeparator();
    auto* handouts = new Handouts(window->document(), window);
    add(menu, "figure", tr("&Figure…"), Qt::CTRL | Qt::SHIFT | Qt::Key_P, [=] {
        if (Plot* plot = chiefPlotOf(*tabs->currentWidget()); plot != nullptr && plot->hasContent()) {
            (new FigureDialog(plot))->open();
        } else {
            emit window->document()->notice(tr("There is no plot with anything in it here yet."));
        }
    });
    add(menu, "report", tr("&Report as PDF…"), Qt::CTRL | Qt::Key_P, [=] { handouts->askForReport(); });
    menu->addSeparator();
    add(menu, "benchmark-set", tr("Be&nchmark set…"), Qt::CTRL | Qt::Key_B,
        [=] { handouts->showSetDialog(false); });
    add(menu, "exercises", tr("E&xercise set…"), {}, [=] { handouts->showSetDialog(true); });
    add(menu, "mark-answers", tr("&Verify a set, or mark answers…"), {},
        [=] { handouts->showMarkingDialog(); });
    QObject::connect(handouts, &Handouts::experimentWanted, window, &MainWindow::experimentOn);
}

void buildViewMenu(MainWindow* window, QTabWidget* tabs, LessonBar* lesson) {
    QMenu* menu = window->menuBar()->addMenu(tr("&View"));
    for (int tab = 0; tab < tabs->count(); ++tab) {
        add(menu, "", tabs->tabText(tab), QKeySequence(QString("Ctrl+%1").arg(tab + 1)),
            [=] { tabs->setCurrentIndex(tab); });
    }
    menu->addSeparator();
    add(menu, "enlarge", tr("&Enlarge a plot, or restore it"), Qt::Key_F9,
        [=] { toggleEnlargedPlot(*tabs->currentWidget()); });
    QAction* dark = add(menu, "dark", tr("&Dark theme"), {}, [] { applyTheme(!theme().dark); });
    add(menu, "present", tr("&Present as slides"), Qt::Key_F11, [=] { window->lecture()->present(); });
    QAction* presenting = add(menu, "large-type", tr("The whole window in &large type"),
                              Qt::SHIFT | Qt::Key_F11, [=] { present(*window, !theme().presenting); });
    const auto stepping = [=](bool forwards) {
        return [=] {
            if (window->lecture()->exploring()) {
                window->lecture()->returnToSlide();
            } else if (lesson->isVisible()) {
                lesson->step(forwards);
            } else if (auto* learn = qobject_cast<LearnView*>(tabs->currentWidget())) {
                learn->step(forwards);
            } else {
                tabs->setCurrentIndex(tabs->currentIndex() + (forwards ? 1 : -1));
            }
        };
    };
    const QList<QAction*> steps{
        add(menu, "step-forwards", tr("Step &forwards"), Qt::Key_PageDown, stepping(true)),
        add(menu, "step-back", tr("Step &back"), Qt::Key_PageUp, stepping(false))};
    // Elsewhere the two keys stay with lists and sliders.
    const auto follow = [=] {
        dark->setChecked(theme().dark);
        presenting->setChecked(theme().presenting);
        for (QAction* step : steps) {
            step->setEnabled(theme().presenting || window->document()->inLesson() ||
                             qobject_cast<LearnView*>(tabs->currentWidget()) != nullptr);
        }
    };
    dark->setCheckable(true);
    presenting->setCheckable(true);
    QObject::connect(ThemeEvents::instance(), &ThemeEvents::changed, menu, follow);
    QObject::connect(tabs, &QTabWidget::currentChanged, menu, follow);
    QObject::connect(lesson, &LessonBar::playingChanged, menu, follow);
    QObject::connect(window->document(), &Document::workReplaced, menu, follow);
    follow();
}

}  // namespace

void buildMenus(MainWindow* window, QTabWidget* tabs, LessonBar* lesson) {
    window->menuBar()->addMenu(window->files());
    buildEditMenu(window);
    buildInstanceMenu(window, tabs);
    buildViewMenu(window, tabs, lesson);
    QMenu* help = window->menuBar()->addMenu(tr("&Help"));
    add(help, "help", tr("This &view"), Qt::Key_F1, [=] {
        const auto* pages = tabs->currentWidget()->findChild<QTabBar*>();
        shown<HelpWindow>(window)->explain(
            tabs->tabText(tabs->currentIndex()),
            pages != nullptr ? pages->tabText(pages->currentIndex()) : QString());
    });
    add(help, "glossary", tr("&Glossary"), Qt::SHIFT | Qt::Key_F1,
        [=] { shown<HelpWindow>(window)->explainTerms(); });
    add(help, "welcome", tr("&Where to begin"), {}, [=] { window->findChild<WelcomeBar*>()->offer(); });
    add(help, "about", tr("&About"), {}, [=] {
        QMessageBox::about(window, tr("About QAP Explorer"),
                           tr("QAP Explorer %1\n\nDesign, see and understand instances of the quadratic "
                              "assignment problem. The composite generator is Drugan's (2015).\n\n"
                              "Free software under the GNU GPL, version 3 or later.")
                               .arg(QCoreApplication::applicationVersion()));
    });
}

}  // namespace qap::ui
