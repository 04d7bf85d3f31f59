#include "ui/window/main_window.hpp"

#include <QCoreApplication>
#include <QDragEnterEvent>

#include <QLabel>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QStatusBar>
#include <QTabWidget>

#include "core/io/instance_files.hpp"
#include "ui/document/document.hpp"
#include "ui/document/paths.hpp"
#include "ui/plots/theme.hpp"
#include "ui/views/design/design_view.hpp"
#include "ui/views/experiments/experiments_view.hpp"
#include "ui/views/files/cell_editor.hpp"
#include "ui/views/files/solution_dialog.hpp"
#include "ui/views/landscape/landscape_view.hpp"
#include "ui/views/pareto/pareto_view.hpp"
#include "ui/views/solve/solve_view.hpp"
#include "ui/views/space/map_panel.hpp"
#include "ui/views/space/space_view.hpp"
#include "ui/views/sweep/sweep_view.hpp"
#include "ui/widgets/format.hpp"
#include "ui/window/file_menu.hpp"
#include "ui/window/job_status.hpp"
#include "ui/window/objective_selector.hpp"
#include "ui/window/view_settings.hpp"

namespace qap::ui {
namespace {

/// The dropped files, an instance first: its solution and recipe are found beside it.
QStringList droppedFiles(const QMimeData& mime) {
    QStringList paths;
    for (const QUrl& url : mime.urls()) {
        if (url.isLocalFile()) {
            paths << url.toLocalFile();
        }
    }
    std::stable_partition(paths.begin(), paths.end(),
                          [](const QString& path) { return !isCompanion(nativePath(path)); });
    return paths;
}

}  // namespace

MainWindow::MainWindow(QWidget* parent)
    : QMainWindow(parent),
      document_(new Document),
      files_(new FileMenu(document_, this)),
      tabs_(new QTabWidget),
      solve_(new SolveView(document_)),
      landscape_(new LandscapeView(document_)),
      sweep_(new SweepView(document_)) {
    auto* design = new DesignView(document_);
    tabs_->setDocumentMode(true);
    tabs_->setObjectName("workspace");
    tabs_->addTab(design, tr("Design"));
    tabs_->addTab(solve_, tr("Solve"));
    tabs_->addTab(landscape_, tr("Landscape"));
    tabs_->addTab(sweep_, tr("Sweep"));
    auto* pareto = new ParetoView(document_);
    tabs_->addTab(pareto, tr("Pareto"));
    auto* experiments = new ExperimentsView(document_);
    tabs_->addTab(experiments, tr("Experiments"));
    auto* space = new SpaceView(document_);
    tabs_->addTab(space, tr("Instance space"));
    connect(space, &SpaceView::instanceOpened, this, [this] { showView("design"); });
    connect(space, &SpaceView::fileChosen, this, [this](const QString& path) { files_->openFiles({path}); });
    connect(files_, &FileMenu::mapOpened, this, [this, space](const QString& path) {
        showView("space");
        space->map()->openMap(path);
    });
    connect(files_, &FileMenu::folderOpened, this, [this, experiments, space](const QString& path) {
        const bool results = QFileInfo::exists(path + "/experiment.json");
        if (results && tabs_->currentWidget() != space) {
            showView("experiments");
            experiments->openResults(path);
        } else {
            showView("space");
            results ? space->map()->fit(path) : space->map()->cover({path});
        }
    });
    auto* objective = new ObjectiveSelector(document_, tabs_);
    // Even a hidden corner widget makes the style draw a line in its place.
    connect(document_, &Document::instanceChanged, this, [this, objective] {
        QWidget* wanted = objective->count() > 1 ? objective : nullptr;
        if (tabs_->cornerWidget() != wanted) {
            tabs_->setCornerWidget(wanted);
        }
        objective->setVisible(wanted != nullptr);
    });
    connect(pareto, &ParetoView::openRequested, files_, &FileMenu::openFront);
    connect(pareto, &ParetoView::saveRequested, files_, &FileMenu::saveFront);
    setCentralWidget(tabs_);
    setAcceptDrops(true);
    buildMenus();

    QLabel* readOut = makeLabel({});
    readOut->setObjectName("read-out");
    readOut->setIndent(theme().gap);
    readOut->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    statusBar()->setSizeGripEnabled(false);
    statusBar()->addWidget(readOut, 1);
    QLabel* status = makeLabel({}, "muted");
    status->setObjectName("status");
    connect(document_->checker(), &Checker::changed, status, [this, status] {
        status->setText(
            tr("Status: %1")
                .arg(QString::fromStdString(statusName(document_->checker()->verdict().status()))));
    });
    status->setContentsMargins(0, 0, theme().gap, 0);
    statusBar()->addPermanentWidget(new JobStatus(document_->jobs()));
    statusBar()->addPermanentWidget(status);
    // Children are destroyed in order, and the document must outlive the views.
    document_->setParent(this);

    connect(design, &DesignView::readOut, readOut, &QLabel::setText);
    connect(solve_, &SolveView::saveRequested, files_, &FileMenu::saveSolution);
    connect(files_, &FileMenu::editorWanted, this, &MainWindow::showDialog<CellEditor>);
    connect(sweep_, &SweepView::instanceOpened, this, [this] { showView("design"); });
    connect(document_, &Document::fileDone, readOut, &QLabel::setText);
    connect(document_, &Document::notice, readOut, &QLabel::setText);
    connect(document_, &Document::instanceChanged, this, &MainWindow::showTitle);
    connect(document_, &Document::modifiedChanged, this, &MainWindow::showTitle);
    // Once the project's instance and results are there, since the controls' choices depend on them.
    connect(
        document_, &Document::projectOpened, this,
        [this](const Settings& settings) { applySettings(*this, settings); }, Qt::QueuedConnection);
    resize(1280, 720);
}

void MainWindow::buildMenus() {
    menuBar()->addMenu(files_);

    QAction* undo = document_->undoStack()->createUndoAction(this);
    QAction* redo = document_->undoStack()->createRedoAction(this);
    undo->setShortcuts(QKeySequence::Undo);
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    QMenu* edit = menuBar()->addMenu(tr("&Edit"));
    edit->addActions({undo, redo});
    edit->addSeparator();
    edit->addAction(tr("Edit &cells…"), Qt::CTRL | Qt::Key_E, this, &MainWindow::showDialog<CellEditor>)
        ->setObjectName("edit");

    QMenu* instance = menuBar()->addMenu(tr("&Instance"));
    instance->addAction(tr("&Solve"), Qt::Key_F5, this, [this] {
        tabs_->setCurrentWidget(solve_);
        solve_->start();
    });
    instance->addAction(tr("Sample the &landscape"), Qt::Key_F6, this, [this] {
        tabs_->setCurrentWidget(landscape_);
        landscape_->start();
    });

    instance->addAction(tr("&Prove"), Qt::Key_F7, this, [this] { document_->checker()->prove(); });
    instance->addAction(tr("List the &best solution…"), this, &MainWindow::showDialog<SolutionDialog>)
        ->setObjectName("list-solution");
    instance->addSeparator();
    instance->addAction(tr("Take &components from files…"), files_, &FileMenu::takeComponents);
    instance->addAction(tr("Use these &distances in a hybrid"), this, [this] {
        showView("design");
        document_->useDistances();
    });

    QMenu* view = menuBar()->addMenu(tr("&View"));
    for (int tab = 0; tab < tabs_->count(); ++tab) {
        view->addAction(tabs_->tabText(tab), QKeySequence(QString("Ctrl+%1").arg(tab + 1)), this,
                        [this, tab] { tabs_->setCurrentIndex(tab); });
    }
    view->addSeparator();
    QAction* dark = view->addAction(tr("&Dark theme"));
    dark->setCheckable(true);
    dark->setChecked(theme().dark);
    connect(dark, &QAction::toggled, this, &applyTheme);

    menuBar()->addMenu(tr("&Help"))->addAction(tr("&About"), this, [this] {
        QMessageBox::about(this, tr("About QAP Explorer"),
                           tr("QAP Explorer %1\n\nDesign, see and understand instances of the quadratic "
                              "assignment problem. The composite generator is Drugan's (2015).\n\n"
                              "Free software under the GNU GPL, version 3 or later.")
                               .arg(QCoreApplication::applicationVersion()));
    });
}

void MainWindow::start(const QString& path) {
    if (path.isEmpty()) {
        files_->newInstance();
    } else if (QFileInfo(path).isDir() || path.endsWith(".qapspace")) {
        files_->newInstance();
        files_->openFiles({path});
    } else {
        document_->open(path);
    }
}

void MainWindow::showTitle() {
    if (const InstancePtr instance = document_->instance()) {
        const QString name = document_->projectPath().isEmpty()
                                 ? QString::fromStdString(instance->name())
                                 : QFileInfo(document_->projectPath()).fileName();
        setWindowTitle(tr("%1[*] – QAP Explorer").arg(name));
        setWindowModified(document_->modified());
    }
}

template <class Dialog>
void MainWindow::showDialog() {
    auto* dialog = findChild<Dialog*>();
    dialog = dialog != nullptr ? dialog : new Dialog(document_, this);
    dialog->show();
    dialog->raise();
}

QStringList MainWindow::viewNames() {
    return {"design", "solve", "landscape", "sweep", "pareto", "experiments", "space"};
}

void MainWindow::showView(const QString& name) {
    tabs_->setCurrentIndex(viewNames().indexOf(name));
}

void MainWindow::runBriefly() {
    if (auto* view = qobject_cast<RunView*>(tabs_->currentWidget())) {
        view->startBriefly();
    }
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (document_->modified() && !closing_) {
        event->ignore();
        files_->unlessUnsaved([this] {
            closing_ = true;
            QTimer::singleShot(0, this, &QWidget::close);
        });
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFiles(*event->mimeData()).isEmpty()) {
        event->acceptProposedAction();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    if (const QStringList paths = droppedFiles(*event->mimeData()); !paths.isEmpty()) {
        files_->openFiles(paths);
        event->acceptProposedAction();
    }
}

}  // namespace qap::ui
