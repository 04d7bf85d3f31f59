#include "ui/window/file_menu.hpp"

#include <QDateTime>
#include <QFileDialog>
#include <QInputDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>

#include "core/generate/generator.hpp"
#include "core/io/instance_reading.hpp"
#include "core/io/instance_saving.hpp"
#include "ui/document/paths.hpp"
#include "ui/document/storage.hpp"
#include "ui/views/files/import_dialog.hpp"
#include "ui/views/files/library_dialog.hpp"
#include "ui/widgets/dialogs.hpp"
#include "ui/window/recovery.hpp"
#include "ui/window/unsaved_guard.hpp"

namespace qap::ui {
namespace {

constexpr int mostRecent = 10;

/// The files that open in the import preview.
bool isTableFile(const QString& path) {
    return isSheet(nativePath(path)) ||
           QStringList{"xlsx", "xlsm", "npy", "mtx"}.contains(QFileInfo(path).suffix().toLower());
}

QString solutionTypes() {
    return FileMenu::tr("Solutions (*.sln *.csv *.tsv *.txt *.xlsx *.json);;All files (*)");
}

}  // namespace

FileMenu::FileMenu(Document* document, QWidget* window)
    : QMenu(tr("&File"), window), document_(document), window_(window) {
    const auto add = [this](const char* name, const QString& text, const QKeySequence& key,
                            const std::function<void()>& action) {
        addAction(text, key, this, action)->setObjectName(name);
    };
    add("new", tr("&New instance"), QKeySequence::New,
        [this] { document_->unlessUnsaved([this] { newInstance(); }); });
    add("new-empty", tr("New &empty instance…"), {},
        [this] { document_->unlessUnsaved([this] { newEmptyInstance(); }); });
    add("open", tr("&Open…"), QKeySequence::Open, [this] {
        chooseFiles(window_, tr("Open a project, an instance, tables or a solution"),
                    tr("QAP files (*.qapproj *.dat *.qap *.sln *.csv *.tsv *.txt *.xlsx *.json *.dzn *.mtx "
                       "*.npy *.npz *.gz);;All files (*)"),
                    [this](const QStringList& paths) { openFiles(paths); });
    });
    add("open-solution", tr("Open a so&lution…"), {}, [this] { openSolution(); });
    recent_ = addMenu(tr("Open &recent"));
    recent_->setObjectName("recent");
    add("browse", tr("Browse a librar&y…"), Qt::CTRL | Qt::Key_L, [this] { browseLibrary(); });
    add("import-tables", tr("&Import your own tables…"), Qt::CTRL | Qt::Key_I, [this] { openImport(); });
    add("paste", tr("&Paste matrices…"), QKeySequence::Paste, [this] { openImport()->paste(0); });
    addSeparator();
    add("save", tr("&Save"), QKeySequence::Save, [this] { save(false); });
    add("save-as", tr("Save &as…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, [this] { save(true); });
    add("save-solution", tr("Save &best solution…"), {}, [this] {
        chooseSolutionFile(tr("Save the best solution"),
                           [this](const QString& path) { document_->storage()->saveBestSolution(path); });
    });
    addSeparator();
    add("quit", tr("&Quit"), Qt::CTRL | Qt::Key_Q, [this] { window_->close(); });

    connect(document, &Document::fileFailed, this, &FileMenu::showFailure);
    connect(document->storage(), &Storage::questionRaised, this, [this](const QString& path) {
        fillIfEmpty();
        openImport()->setFile(0, path);
    });
    connect(document->storage(), &Storage::openingCancelled, this, &FileMenu::fillIfEmpty);
    new UnsavedGuard(document, window, [this](const auto& action) { chooseSavePath(false, action); });
    connect(document->storage(), &Storage::fileUsed, this, [this](const QString& path) {
        QStringList paths = QSettings().value("recent").toStringList();
        paths.prepend(QFileInfo(path).absoluteFilePath());
        paths.removeDuplicates();
        QSettings().setValue("recent", paths.mid(0, mostRecent));
        listRecent();
    });
    listRecent();
}

void FileMenu::listRecent() {
    for (QAction* action : recent_->actions()) {
        recent_->removeAction(action);
        action->deleteLater();
    }
    for (const QString& path : QSettings().value("recent").toStringList()) {
        recent_->addAction(QString(path).replace('&', "&&"), this, [this, path] { openFiles({path}); });
    }
    recent_->setEnabled(!recent_->isEmpty());
}

void FileMenu::openFiles(const QStringList& paths) {
    if (QFileInfo(paths.first()).isDir()) {
        emit folderOpened(paths.first());
    } else if (paths.first().endsWith(".qapspace")) {
        emit mapOpened(paths.first());
    } else if (paths.size() == 1 && isSheet(nativePath(paths.first())) && document_->instance() &&
               hasNames(*document_->instance())) {
        document_->storage()->openTable(paths.first());
    } else if (isTableFile(paths.first())) {
        openImport()->setFiles(paths);
    } else if (paths.first().endsWith(".sln", Qt::CaseInsensitive) ||
               paths.first().endsWith(".PO", Qt::CaseInsensitive) ||
               (paths.first().endsWith(".dat", Qt::CaseInsensitive) && document_->work().keptHoldAll())) {
        document_->storage()->open(paths.first());
    } else {
        document_->unlessUnsaved([this, path = paths.first()] { document_->storage()->open(path); });
    }
}

void FileMenu::newInstance() {
    document_->storage()->create(presetRecipe(generators().front().name), tr("new instance"));
}

void FileMenu::fillIfEmpty() {
    if (!document_->instance()) {
        newInstance();
    }
}

void FileMenu::newEmptyInstance() {
    auto* dialog = new QInputDialog(window_);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("New empty instance"));
    dialog->setLabelText(tr("Size N"));
    dialog->setIntRange(1, maxInstanceSize);
    dialog->setIntValue(6);
    connect(dialog, &QInputDialog::intValueSelected, this, [this](int size) {
        document_->storage()->createEmpty(size);
        emit editorWanted();
    });
    dialog->open();
}

ImportDialog* FileMenu::openImport() {
    auto* dialog = new ImportDialog(document_->jobs(), window_);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(
        dialog, &ImportDialog::imported, this,
        [this](const SnapshotPtr& snapshot) {
            document_->unlessUnsaved([this, snapshot] {
                document_->storage()->import(snapshot);
                if (snapshot->given && hasNames(*snapshot->instance)) {
                    emit layoutWanted();
                }
            });
        },
        Qt::QueuedConnection);
    dialog->open();
    return dialog;
}

void FileMenu::browseLibrary() {
    if (!library_) {
        library_ = new LibraryDialog(document_->jobs(), window_);
        library_->setAttribute(Qt::WA_DeleteOnClose);
        connect(library_, &LibraryDialog::chosen, this, [this](const QString& path) { openFiles({path}); });
    }
    library_->show();
    library_->raise();
}

void FileMenu::save(bool ask) {
    chooseSavePath(ask, [this](const QString& path) { document_->storage()->save(path); });
}

void FileMenu::chooseSavePath(bool ask, const std::function<void(const QString&)>& action) {
    const QString own = document_->projectPath();
    if (ask || own.isEmpty()) {
        chooseFile(tr("Save"),
                   tr("Project, with results (*.qapproj);;QAPLIB instance (*.dat);;Table (*.csv);;From-to "
                      "list (*.fromto.csv);;JSON (*.json);;MiniZinc data (*.dzn)"),
                   "qapproj", action);
        return;
    }
    if (!document_->work().displacesSavedRuns()) {
        action(own);
        return;
    }
    document_->storage()->abandonReading();
    QMessageBox* box = makeBox(
        QMessageBox::Question,
        tr("%1 holds results for the instance as it was before your changes. Saving there replaces them.")
            .arg(QFileInfo(own).fileName()),
        QMessageBox::Save | QMessageBox::Ok | QMessageBox::Cancel, window_);
    box->button(QMessageBox::Save)->setText(tr("Save as…"));
    box->button(QMessageBox::Ok)->setText(tr("Replace them"));
    box->setDefaultButton(QMessageBox::Save);
    connect(box, &QMessageBox::finished, this, [this, own, action](int answer) {
        if (answer == QMessageBox::Ok) {
            action(own);
        } else if (answer == QMessageBox::Save) {
            chooseSavePath(true, action);
        }
    });
    box->open();
}

void FileMenu::saveSolution(const Solution& solution) {
    chooseSolutionFile(tr("Save the solution"), [this, solution](const QString& path) {
        document_->storage()->saveSolution(path, solution);
    });
}

void FileMenu::chooseSolutionFile(const QString& title, const std::function<void(const QString&)>& action) {
    const QString numbers = tr("QAPLIB solutions (*.sln)");
    const QString names = tr("Two columns of names (*.csv)");
    if (!document_->instance() || !hasNames(*document_->instance())) {
        chooseFile(title, numbers + ";;" + names, "sln", action);
        return;
    }
    document_->storage()->abandonReading();
    chooseOutput(window_, title, names + ";;" + numbers,
                 QString::fromStdString(document_->instance()->name()) + "-layout.csv", action);
}

void FileMenu::openSolution() {
    chooseFile(tr("Open a solution"), solutionTypes(), {},
               [this](const QString& path) { document_->storage()->openSolution(path); });
}

void FileMenu::openToday() {
    chooseFile(tr("Open today's layout"), solutionTypes(), {},
               [this](const QString& path) { document_->storage()->openToday(path); });
}

void FileMenu::takeComponents() {
    chooseFiles(window_, tr("Instances of one size, each with its .sln beside it"),
                tr("QAPLIB instances (*.dat);;All files (*)"),
                [this](const QStringList& paths) { document_->storage()->useComponents(paths); });
}

Recovery* FileMenu::guardAgainstCrashes(const QString& folder) {
    auto* recovery = new Recovery(document_, folder, this);
    connect(recovery, &Recovery::failed, document_, &Document::notice);
    if (const QString orphan = recovery->orphans().value(0); !orphan.isEmpty()) {
        QMessageBox* box =
            makeBox(QMessageBox::Question,
                    tr("QAP Explorer ended with unsaved work, which it last copied on %1.")
                        .arg(QLocale().toString(QFileInfo(orphan).lastModified(), QLocale::ShortFormat)),
                    QMessageBox::Open | QMessageBox::Discard | QMessageBox::Cancel, window_);
        box->button(QMessageBox::Open)->setText(tr("Recover"));
        box->button(QMessageBox::Discard)->setText(tr("Delete it"));
        box->button(QMessageBox::Cancel)->setText(tr("Ask next time"));
        connect(box, &QMessageBox::finished, recovery, [recovery, orphan](int answer) {
            if (answer == QMessageBox::Open) {
                recovery->adopt(orphan);
            } else if (answer == QMessageBox::Discard) {
                QFile::remove(orphan);
            }
        });
        box->open();
    }
    return recovery;
}

void FileMenu::openFront() {
    chooseFile(tr("Open a reference front"), tr("Fronts (*.PO *.po)"), {},
               [this](const QString& path) { document_->storage()->open(path); });
}

void FileMenu::saveFront() {
    chooseFile(tr("Save the front"), tr("Fronts (*.PO)"), "PO",
               [this](const QString& path) { document_->storage()->saveFront(path); });
}

void FileMenu::chooseFile(const QString& title, const QString& filter, const QString& saveSuffix,
                          const std::function<void(const QString&)>& action) {
    const InstancePtr instance = document_->instance();
    if (instance && !saveSuffix.isEmpty()) {
        document_->storage()->abandonReading();  // Or other work could arrive, and be saved under this name.
    }
    const QString name = QString::fromStdString(instance ? instance->name() : "instance") + '.' + saveSuffix;
    saveSuffix.isEmpty() ? ui::chooseFile(window_, title, filter, action)
                         : chooseOutput(window_, title, filter, name, action);
}

void FileMenu::showFailure(const QString& message) {
    makeBox(QMessageBox::Warning, message, QMessageBox::Ok, window_)->open();
    fillIfEmpty();
}

}  // namespace qap::ui
