#pragma once

#include <QMainWindow>

class QTabWidget;

namespace qap::ui {

class Document;
class FileMenu;
class LandscapeView;
class SolveView;
class SweepView;

/// The workspaces around one document, with the menus and the status bar.
class MainWindow : public QMainWindow {
    Q_OBJECT
public:
    explicit MainWindow(QWidget* parent = nullptr);

    Document* document() const { return document_; }
    FileMenu* files() const { return files_; }
    /// Opens a file, or the default generated instance if `path` is empty or cannot be read.
    void start(const QString& path = {});

    static QStringList viewNames();
    void showView(const QString& name);
    /// Runs the current view's default work for about a second.
    void runBriefly();

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void buildMenus();
    void showTitle();
    /// Shows the window's one dialog of this kind.
    template <class Dialog>
    void showDialog();

    Document* document_;
    FileMenu* files_;
    QTabWidget* tabs_;
    SolveView* solve_;
    LandscapeView* landscape_;
    SweepView* sweep_;
    bool closing_ = false;  ///< The question about unsaved work has been answered.
};

}  // namespace qap::ui
