#pragma once

#include <QMainWindow>

#include "ui/jobs/file_sink.hpp"

class QTabWidget;

namespace qap::ui {

class Document;
class ExperimentsView;
class FileMenu;
class Lecture;
class LessonBar;
class SpaceView;
class StagedStart;
class ViewSettings;

/// The workspaces around one document, with the menus and the status bar.
class MainWindow : public QMainWindow, public FileSink {
    Q_OBJECT
public:
    /// Staged, it shows Design first, and builds the other workspaces once that has its picture.
    enum class Building { AtOnce, Staged };

    explicit MainWindow(Building building = Building::AtOnce);
    ~MainWindow() override;

    Document* document() const { return document_; }
    FileMenu* files() const { return files_; }
    ViewSettings* settings() const;
    Lecture* lecture() const { return lecture_.get(); }
    void write(const QString& path, const FileWriter& writer) override;
    QString caution() const override;
    /// Opens a file, or the default generated instance if `path` is empty or cannot be read.
    void start(const QString& path = {});
    /// Shows the window once its first instance is there, so that it is painted once; but within a tenth of a
    /// second.
    void showWhenReady();
    /// Takes the size, place, workspace and theme that the last such window had, and keeps its own on
    /// closing.
    void rememberLayout();

    static QStringList viewNames();
    void showView(const QString& name);
    /// Runs the current view's default work for about a second.
    void runBriefly();
    /// The same, but only if it has no results yet.
    void fillView();
    /// Shows Experiments, with this benchmark set as its instances.
    void experimentOn(const QString& set);

protected:
    void closeEvent(QCloseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void buildWorkspaces();
    void buildDesign();
    void buildLearn();
    /// In place of the empty page of this name.
    void putView(const QString& name, QWidget* view);
    void buildStatusBar();
    void openFolder(const QString& path);
    void showTitle();
    bool writingFiles() const;

    Document* document_;
    FileMenu* files_;
    QTabWidget* tabs_;
    LessonBar* lesson_;
    std::unique_ptr<Lecture> lecture_;
    StagedStart* stages_;
    ExperimentsView* experiments_ = nullptr;
    SpaceView* space_ = nullptr;
    ViewSettings* settings_ = nullptr;
    bool closing_ = false;  ///< The question about unsaved work has been answered.
    bool closesAfterWriting_ = false;
    bool remembering_ = false;
};

}  // namespace qap::ui
