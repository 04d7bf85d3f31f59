#include "ui/window/main_window.hpp"

#include <QDragEnterEvent>
#include <QLabel>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStatusBar>
#include <QTabBar>
#include <QTabWidget>

#include "core/experiment/sets/set_folder.hpp"
#include "core/generate/generator.hpp"
#include "core/io/instance_reading.hpp"
#include "core/util/error.hpp"
#include "ui/document/kept_designs.hpp"
#include "ui/document/paths.hpp"
#include "ui/document/prober.hpp"
#include "ui/document/storage.hpp"
#include "ui/views/common/result_note.hpp"
#include "ui/views/design/design_view.hpp"
#include "ui/views/experiments/experiments_view.hpp"
#include "ui/views/landscape/landscape_view.hpp"
#include "ui/views/learn/learn_view.hpp"
#include "ui/views/pareto/pareto_view.hpp"
#include "ui/views/solve/solve_view.hpp"
#include "ui/views/space/map_panel.hpp"
#include "ui/views/space/space_view.hpp"
#include "ui/views/sweep/sweep_view.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/events.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/glossary_tips.hpp"
#include "ui/window/exploring.hpp"
#include "ui/window/file_menu.hpp"
#include "ui/window/handouts.hpp"
#include "ui/window/job_status.hpp"
#include "ui/window/lecture.hpp"
#include "ui/window/lesson_bar.hpp"
#include "ui/window/menus.hpp"
#include "ui/window/objective_selector.hpp"
#include "ui/window/presentation.hpp"
#include "ui/window/staged_start.hpp"
#include "ui/window/view_settings.hpp"
#include "ui/window/welcome_bar.hpp"

namespace qap::ui {
namespace {

constexpr int titleBarHeight = 40;  ///< It is not known before the window is on the screen.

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

/// A margin round a bar, which comes and goes with it.
QWidget* stripOf(QWidget* bar) {
    QWidget* strip = lineUp(Qt::Horizontal, {{bar, 1}});
    strip->layout()->setContentsMargins(theme().gap, 0, theme().gap, 0);
    strip->hide();
    bar->hide();
    onEvent(bar, QEvent::ShowToParent, strip, [strip] { strip->show(); });
    onEvent(bar, QEvent::HideToParent, strip, [strip] { strip->hide(); });
    return strip;
}

}  // namespace

MainWindow::MainWindow(Building building)
    : document_(new Document),
      files_(new FileMenu(document_, this)),
      tabs_(new QTabWidget),
      lesson_(new LessonBar(this)),
      stages_(new StagedStart(this)) {
    tabs_->setDocumentMode(true);
    tabs_->setObjectName("workspace");
    tabs_->tabBar()->setAccessibleName(tr("Workspaces"));
    auto* exploring = new ExploringBar(this);
    lecture_ = std::make_unique<Lecture>(this, lesson_, exploring);
    setCentralWidget(lineUp(
        Qt::Vertical,
        {{stripOf(new WelcomeBar(this)), 0}, {tabs_, 1}, {stripOf(lesson_), 0}, {stripOf(exploring), 0}}));
    addTermsToTips(this);
    setAcceptDrops(true);
    buildStatusBar();
    buildWorkspaces();
    buildMenus(this, tabs_, lesson_);
    // Children are destroyed in order, and the document must outlive the views.
    document_->setParent(this);

    auto* objective = new ObjectiveSelector(document_, tabs_);
    // Even a hidden corner widget makes the style draw a line in its place.
    connect(document_, &Document::instanceChanged, this, [this, objective] {
        QWidget* wanted = objective->count() > 1 ? objective : nullptr;
        if (tabs_->cornerWidget() != wanted) {
            tabs_->setCornerWidget(wanted);
        }
        objective->setVisible(wanted != nullptr);
    });
    connect(document_, &Document::instanceChanged, this, &MainWindow::showTitle);
    connect(document_, &Document::modifiedChanged, this, &MainWindow::showTitle);
    connect(document_, &Document::fileFailed, this, [this] { closesAfterWriting_ = closing_ = false; });
    connect(document_->jobs(), &JobBoard::changed, this, [this] {
        if (closesAfterWriting_ && !writingFiles()) {
            closesAfterWriting_ = false;
            QTimer::singleShot(0, this, &QWidget::close);
        }
    });
    styleWindow(this);
    stages_->add([this] {
        settings_ = new ViewSettings(this, document_);
        document_->greetLateViews();
    });
    if (building == Building::AtOnce) {
        stages_->finish();
    }
    onEvent(findChild<QWidget*>("heatmap-a"), QEvent::Paint, stages_, [this] {
        if (document_->instance()) {
            stages_->proceed();
        }
    });
    // The workspaces drop panels to fit, so what their layouts would like sets no limit.
    centralWidget()->setMinimumSize(900, 480);
    resize(1280, 720);
}

MainWindow::~MainWindow() = default;

QStringList MainWindow::viewNames() {
    return {"design", "solve", "landscape", "sweep", "pareto", "experiments", "space", "learn"};
}

ViewSettings* MainWindow::settings() const {
    stages_->finish();
    return settings_;
}

void MainWindow::putView(const QString& name, QWidget* view) {
    const int tab = static_cast<int>(viewNames().indexOf(name));
    const std::unique_ptr<QWidget> empty(tabs_->widget(tab));
    tabs_->insertTab(tab + 1, view, tabs_->tabText(tab));
    tabs_->tabBar()->setTabData(tab + 1, name);
    tabs_->removeTab(tab);
}

void MainWindow::buildDesign() {
    auto* design = new DesignView(document_);
    putView("design", design);
    connect(design, &DesignView::readOut, statusBar()->findChild<QLabel*>("read-out"), &QLabel::setText);
    connect(design, &DesignView::workspaceWanted, this, [this](const QString& name) {
        showView(name);
        if (auto* landscape = qobject_cast<LandscapeView*>(tabs_->currentWidget())) {
            landscape->showFirstPage();
        }
        qobject_cast<RunView*>(tabs_->currentWidget())->showAssessment();
    });
}

void MainWindow::buildLearn() {
    auto* learn = new LearnView(document_);
    putView("learn", learn);
    connect(learn, &LearnView::lessonChosen, this, [this](const QString& path, bool presenting) {
        try {
            lecture_->start(path, presenting);
        } catch (const InputError& error) {
            emit document_->fileFailed(error.what());
        }
    });
    connect(learn, &LearnView::handoutWanted, this, [this](const QString& path, bool answers) {
        findChild<Handouts*>()->askForLesson(path, answers);
    });
}

void MainWindow::buildWorkspaces() {
    for (const QString& title : {tr("Design"), tr("Solve"), tr("Landscape"), tr("Sweep"), tr("Pareto"),
                                 tr("Experiments"), tr("Instance space"), tr("Learn")}) {
        tabs_->addTab(new QWidget, title);
    }
    buildDesign();
    const auto showDesign = [this] { showView("design"); };
    stages_->add([this] {
        auto* solve = new SolveView(document_);
        putView("solve", solve);
        connect(solve, &SolveView::saveRequested, files_, &FileMenu::saveSolution);
        connect(solve, &SolveView::todayWanted, files_, &FileMenu::openToday);
    });
    stages_->add([this] { putView("landscape", new LandscapeView(document_)); });
    stages_->add([this, showDesign] {
        auto* sweep = new SweepView(document_);
        putView("sweep", sweep);
        connect(sweep, &SweepView::instanceOpened, this, showDesign);
    });
    stages_->add([this] {
        auto* pareto = new ParetoView(document_);
        putView("pareto", pareto);
        connect(pareto, &ParetoView::openRequested, files_, &FileMenu::openFront);
        connect(pareto, &ParetoView::saveRequested, files_, &FileMenu::saveFront);
    });
    stages_->add([this, showDesign] {
        putView("experiments", experiments_ = new ExperimentsView(document_));
        connect(experiments_, &ExperimentsView::instanceOpened, this, showDesign);
        connect(experiments_, &ExperimentsView::setWanted, this,
                [this] { findChild<QAction*>("benchmark-set")->trigger(); });
    });
    stages_->add([this, showDesign] {
        putView("space", space_ = new SpaceView(document_));
        connect(space_, &SpaceView::instanceOpened, this, showDesign);
        connect(space_, &SpaceView::fileChosen, this,
                [this](const QString& path) { files_->openFiles({path}); });
    });
    stages_->add([this] { buildLearn(); });
    connect(files_, &FileMenu::folderOpened, this, &MainWindow::openFolder);
    connect(files_, &FileMenu::mapOpened, this, [this](const QString& path) {
        showView("space");
        space_->map()->openMap(path);
    });
}

void MainWindow::buildStatusBar() {
    QLabel* readOut = makeLabel({});
    readOut->setObjectName("read-out");
    readOut->setIndent(theme().gap);
    readOut->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QLabel* status = makeLabel({}, "muted");
    status->setObjectName("status");
    status->setContentsMargins(0, 0, theme().gap, 0);
    statusBar()->setSizeGripEnabled(false);
    statusBar()->addWidget(readOut, 1);
    statusBar()->addPermanentWidget(new JobStatus(document_->jobs()));
    statusBar()->addPermanentWidget(status);

    connect(document_, &Document::notice, readOut, [readOut](const QString& text) {
        readOut->setText(text);
        readOut->setToolTip(plainTooltip(text));
    });
    connect(document_, &Document::fileFailed, readOut, &QLabel::clear);
    // Learn has instances of its own, for whose status it would be taken.
    connect(tabs_, &QTabWidget::currentChanged, status,
            [status](int tab) { status->setVisible(viewNames().value(tab) != "learn"); });
    connect(document_, &Document::verdictChanged, status,
            [this, status] { status->setText(tr("Status: %1").arg(shortStatusOf(document_->verdict()))); });
}

void MainWindow::openFolder(const QString& path) {
    const bool results = QFileInfo::exists(path + "/experiment.json");
    if (isSet(nativePath(path)) && tabs_->currentWidget() != space_) {
        experimentOn(path);
    } else if (results && tabs_->currentWidget() != space_) {
        showView("experiments");
        experiments_->openResults(path);
    } else {
        showView("space");
        results ? space_->map()->fit(path) : space_->map()->cover({path});
    }
}

void MainWindow::start(const QString& path) {
    if (path.isEmpty()) {
        files_->newInstance();
        return;
    }
    stages_->finish();  // A file may bring settings and results for any workspace.
    if (QFileInfo(path).isDir() || path.endsWith(".qapspace")) {
        files_->newInstance();
        files_->openFiles({path});
    } else {
        document_->storage()->open(path);
    }
}

void MainWindow::showWhenReady() {
    constexpr int patienceMs = 100;
    QTimer::singleShot(patienceMs, this, &QWidget::show);
    connect(document_, &Document::workReplaced, this, &QWidget::show,
            static_cast<Qt::ConnectionType>(Qt::QueuedConnection | Qt::SingleShotConnection));
}

void MainWindow::rememberLayout() {
    remembering_ = true;
    const QSettings settings;
    if (!restoreGeometry(settings.value("window/geometry").toByteArray())) {
        resize(QSize(1440, 860).boundedTo(screen()->availableSize() - QSize(0, titleBarHeight)));
    }
    showView(settings.value("window/view").toString());
    document_->prober()->setLive(settings.value("window/measure", true).toBool());
    if (WelcomeBar::isDue()) {
        findChild<WelcomeBar*>()->offer();
    }
}

void MainWindow::showTitle() {
    if (const InstancePtr instance = document_->whole()) {
        const bool lesson = document_->work().forLesson;
        const QString name = document_->projectPath().isEmpty()
                                 ? fullNameOf(*instance)
                                 : QFileInfo(document_->projectPath()).fileName();
        setWindowTitle((lesson ? tr("%1[*] (lesson) – QAP Explorer") : tr("%1[*] – QAP Explorer")).arg(name));
        setWindowModified(!lesson && document_->modified());
    }
}

QString MainWindow::caution() const {
    const auto* note = tabs_->currentWidget()->findChild<ResultNote*>();
    const std::optional<Recipe> recipe = document_->whole() ? document_->whole()->recipe() : std::nullopt;
    const bool showsB = tabs_->currentIndex() <= viewNames().indexOf("landscape");
    QStringList cautions{
        note == nullptr      ? QString()
        : note->incomplete() ? tr("⚠ It shows an incomplete result.")
        : note->outOfDate()  ? tr("⚠ It shows a result that is out of date.")
                             : QString(),
        showsB && recipe && !isGuessable(recipe->seed)
            ? tr("⚠ This instance has a secret seed. B in the order of a solution gives that solution away.")
            : QString()};
    cautions.removeAll(QString());
    return cautions.join("  ");
}

void MainWindow::write(const QString& path, const FileWriter& writer) {
    document_->storage()->write(path, writer, caution().isEmpty() ? QString() : ".  " + caution());
}

void MainWindow::showView(const QString& name) {
    const int tab = static_cast<int>(viewNames().indexOf(name));
    if (tab > 0) {
        stages_->finish();
    }
    tabs_->setCurrentIndex(tab);
}

void MainWindow::runBriefly() {
    if (auto* view = qobject_cast<RunView*>(tabs_->currentWidget())) {
        view->startBriefly();
    }
    auto* learn = qobject_cast<LearnView*>(tabs_->currentWidget());
    for (int move = 0; learn != nullptr && move < 3; ++move) {
        learn->step(true);
    }
}

void MainWindow::experimentOn(const QString& set) {
    showView("experiments");
    experiments_->useSet(set);
}

void MainWindow::fillView() {
    if (const auto* view = qobject_cast<RunView*>(tabs_->currentWidget());
        view != nullptr && !view->hasResults()) {
        runBriefly();
    }
}

bool MainWindow::writingFiles() const {
    const QList<Job*> running = document_->jobs()->running();
    return std::any_of(running.begin(), running.end(), [](const Job* job) { return job->committed(); });
}

void MainWindow::closeEvent(QCloseEvent* event) {
    closesAfterWriting_ = writingFiles();
    if (closesAfterWriting_) {
        event->ignore();
        emit document_->notice(tr("The window closes when its files are written."));
        return;
    }
    if (!closing_ && document_->instance() &&
        (document_->inLesson() || document_->modified() || !document_->work().othersWithRuns().isEmpty())) {
        event->ignore();
        document_->endLesson([this] {
            document_->unlessUnsaved([this] {
                closing_ = true;
                QTimer::singleShot(0, this, &QWidget::close);
            });
        });
        return;
    }
    lecture_->close();
    present(*this, false);
    if (remembering_) {
        QSettings settings;
        settings.setValue("window/geometry", saveGeometry());
        settings.setValue("window/view", viewNames().value(tabs_->currentIndex()));
        settings.setValue("window/measure", document_->prober()->live());
        settings.setValue("window/theme", theme().dark ? "dark" : "light");
    }
}

void MainWindow::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape) {  // While there are jobs, their Cancel takes this key first.
        present(*this, false);
    }
    QMainWindow::keyPressEvent(event);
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
