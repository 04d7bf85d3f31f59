#pragma once

#include <QPointer>
#include <QTimer>

#include "ui/plots/plot.hpp"
#include "ui/views/slides/slide_window.hpp"

namespace qap::ui {

class MainWindow;

/// Presents the plots of a workspace as slides, one or two at a time. They follow a run.
class PlotShow : public QObject {
    Q_OBJECT
public:
    explicit PlotShow(MainWindow* window);

    /// It begins at the workspace's chief plot. False if there is no plot with anything in it.
    bool open(const QWidget& workspace, const QString& title);
    SlideWindow* window() const { return slides_.get(); }

private:
    void showPage();

    MainWindow* main_;
    std::unique_ptr<SlideWindow> slides_;
    QString title_;
    QList<QList<QPointer<Plot>>> pages_;
    int page_ = 0;
    QTimer clock_;
};

}  // namespace qap::ui
