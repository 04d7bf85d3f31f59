#include "ui/window/main_window.hpp"

#include <QCoreApplication>
#include <QDragEnterEvent>
#include <QFileDialog>
#include <QLabel>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QStatusBar>
#include <QTabWidget>

#include "core/generate/generator.hpp"
#include "ui/document/document.hpp"
#include "ui/plots/theme.hpp"
#include "ui/views/design/design_view.hpp"
#include "ui/views/landscape/landscape_view.hpp"
#include "ui/views/solve/solve_view.hpp"
#include "ui/views/sweep/sweep_view.hpp"
#include "ui/widgets/format.hpp"
#include "ui/window/job_status.hpp"

namespace qap::ui {
namespace {

/// Of several dropped files, the instance: its solution and recipe are found beside it.
QString droppedFile(const QMimeData& mime) {
    QString chosen;
    for (const QUrl& url : mime.urls()) {
        if (url.isLocalFile() && (chosen.isEmpty() || chosen.endsWith(".sln") || chosen.endsWith(".json"))) {
            chosen = url.toLocalFile();
        }
    }
    return chosen;
}

}  // namespace

MainWindow::MainWindow(QWidget* parent)
    : QMainWindow(parent),
      document_(new Document),
      tabs_(new QTabWidget),
      solve_(new SolveView(document_)),
      landscape_(new LandscapeView(document_)),
      sweep_(new SweepView(document_)) {
    auto* design = new DesignView(document_);
    tabs_->setDocumentMode(true);
    tabs_->addTab(design, tr("Design"));
    tabs_->addTab(solve_, tr("Solve"));
    tabs_->addTab(landscape_, tr("Landscape"));
    tabs_->addTab(sweep_, tr("Sweep"));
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
    connect(solve_, &SolveView::saveRequested, this, [this](const Solution& solution) {
        chooseFile(
            tr("Save the race's best solution"), tr("QAPLIB solutions (*.sln)"), "sln",
            [solution](Document& document, const QString& path) { document.writeSolution(path, solution); });
    });
    connect(sweep_, &SweepView::instanceOpened, this, [this] { showView("design"); });
    connect(document_, &Document::fileDone, readOut, &QLabel::setText);
    connect(document_, &Document::fileFailed, this, &MainWindow::showFailure);
    connect(document_, &Document::instanceChanged, this, [this] {
        setWindowTitle(tr("%1 – QAP Explorer").arg(QString::fromStdString(document_->instance()->name())));
    });
    resize(1280, 720);
}

void MainWindow::buildMenus() {
    QMenu* file = menuBar()->addMenu(tr("&File"));
    file->addAction(tr("&New instance"), QKeySequence::New, this, &MainWindow::newInstance);
    file->addAction(tr("&Open…"), QKeySequence::Open, this, [this] {
        chooseFile(tr("Open an instance or a solution"), tr("QAP files (*.dat *.qap *.sln);;All files (*)"),
                   {}, &Document::open);
    });
    file->addAction(tr("&Save instance…"), QKeySequence::Save, this,
                    [this] {
                        chooseFile(tr("Save the instance"), tr("QAPLIB instances (*.dat)"), "dat",
                                   &Document::save);
                    })
        ->setObjectName("save");
    file->addAction(tr("Save &best solution…"), this, [this] {
        chooseFile(tr("Save the best solution"), tr("QAPLIB solutions (*.sln)"), "sln",
                   &Document::saveSolution);
    });
    file->addSeparator();
    file->addAction(tr("&Quit"), Qt::CTRL | Qt::Key_Q, this, &QWidget::close);

    QAction* undo = document_->undoStack()->createUndoAction(this);
    QAction* redo = document_->undoStack()->createRedoAction(this);
    undo->setShortcuts(QKeySequence::Undo);
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    menuBar()->addMenu(tr("&Edit"))->addActions({undo, redo});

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
    instance->addSeparator();
    instance->addAction(tr("Take &components from files…"), this, [this] {
        const QStringList paths =
            QFileDialog::getOpenFileNames(this, tr("Instances of one size, each with its .sln beside it"),
                                          folder_, tr("QAPLIB instances (*.dat);;All files (*)"));
        if (!paths.isEmpty()) {
            document_->useComponents(paths);
        }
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
        newInstance();
    } else {
        document_->open(path);
    }
}

void MainWindow::newInstance() {
    document_->editRecipe(presetRecipe(generators().front().name), tr("new instance"));
}

QStringList MainWindow::viewNames() {
    return {"design", "solve", "landscape", "sweep"};
}

void MainWindow::showView(const QString& name) {
    tabs_->setCurrentIndex(viewNames().indexOf(name));
}

void MainWindow::runBriefly() {
    if (auto* view = qobject_cast<RunView*>(tabs_->currentWidget())) {
        view->startBriefly();
    }
}

void MainWindow::chooseFile(const QString& title, const QString& filter, const QString& saveSuffix,
                            const std::function<void(Document&, const QString&)>& action) {
    auto* dialog = new QFileDialog(this, title, folder_, filter);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    if (saveSuffix.isEmpty()) {
        dialog->setFileMode(QFileDialog::ExistingFile);
    } else {
        dialog->setAcceptMode(QFileDialog::AcceptSave);
        dialog->setDefaultSuffix(saveSuffix);
        if (const InstancePtr instance = document_->instance()) {
            dialog->selectFile(QString::fromStdString(instance->name()) + '.' + saveSuffix);
        }
    }
    connect(dialog, &QFileDialog::fileSelected, this, [this, action](const QString& path) {
        folder_ = QFileInfo(path).absolutePath();
        action(*document_, path);
    });
    dialog->open();
}

void MainWindow::showFailure(const QString& message) {
    auto* box = new QMessageBox(QMessageBox::Warning, tr("QAP Explorer"), message, QMessageBox::Ok, this);
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
    if (!document_->instance() && !document_->recipe()) {
        newInstance();
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFile(*event->mimeData()).isEmpty()) {
        event->acceptProposedAction();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    document_->open(droppedFile(*event->mimeData()));
    event->acceptProposedAction();
}

}  // namespace qap::ui
