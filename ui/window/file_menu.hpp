#pragma once

#include <QMenu>
#include <QPointer>

#include "core/io/instance_saving.hpp"
#include "ui/document/document.hpp"

namespace qap::ui {

class ImportDialog;
class LibraryDialog;
class Recovery;

/// The File menu, with its dialogs.
class FileMenu : public QMenu {
    Q_OBJECT
public:
    FileMenu(Document* document, QWidget* window);

    /// Tables go through the import preview; of two, the first is A.
    void openFiles(const QStringList& paths);
    void newInstance();
    void saveSolution(const Solution& solution);
    void openSolution();
    void openToday();
    void takeComponents();
    void openFront();
    void saveFront();

    /// Starts keeping copies in this folder, and offers one that a crash has left.
    Recovery* guardAgainstCrashes(const QString& folder);

signals:
    void layoutWanted();
    void editorWanted();
    void folderOpened(const QString& path);
    void mapOpened(const QString& path);

private:
    /// Named columns come first if the instance has names.
    void chooseSolutionFile(const QString& title, const std::function<void(const QString&)>& action);
    void chooseFile(const QString& title, const QString& filter, const QString& saveSuffix,
                    const std::function<void(const QString&)>& action);
    /// That of the open project, unless there is none or `ask` is set.
    void chooseSavePath(bool ask, const std::function<void(const QString&)>& action);
    void save(bool ask);
    /// So that the window is never without an instance.
    void fillIfEmpty();
    void newEmptyInstance();
    ImportDialog* openImport();
    void browseLibrary();
    void listRecent();
    void showFailure(const QString& message);

    Document* document_;
    QWidget* window_;
    QMenu* recent_ = nullptr;
    QPointer<LibraryDialog> library_;
};

}  // namespace qap::ui
