#pragma once

#include <QMainWindow>
#include <functional>

class QTabWidget;

namespace qap::ui {

class Document;
class LandscapeView;
class SolveView;
class SweepView;

/// The workspaces around one document, with the menus and the status bar.
class MainWindow : public QMainWindow {
    Q_OBJECT
public:
    explicit MainWindow(QWidget* parent = nullptr);

    Document* document() const { return document_; }
    /// Opens a file, or the default generated instance if `path` is empty or cannot be read.
    void start(const QString& path = {});

    static QStringList viewNames();
    void showView(const QString& name);
    /// Runs the current view's default work for about a second.
    void runBriefly();

protected:
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void buildMenus();
    void newInstance();
    void chooseFile(const QString& title, const QString& filter, const QString& saveSuffix,
                    const std::function<void(Document&, const QString&)>& action);
    void showFailure(const QString& message);

    Document* document_;
    QTabWidget* tabs_;
    SolveView* solve_;
    LandscapeView* landscape_;
    SweepView* sweep_;
    QString folder_ = ".";
};

}  // namespace qap::ui
