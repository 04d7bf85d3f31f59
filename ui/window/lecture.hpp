#pragma once

#include <QObject>

#include "ui/views/slides/slide_show.hpp"
#include "ui/window/plot_show.hpp"

namespace qap::ui {

class ExploringBar;
class LessonBar;
class LessonWatch;
class MainWindow;

/// Starts lessons and presentations, plays a lesson anew when its file is saved, and leads from a slide to
/// the full window and back.
class Lecture : public QObject {
    Q_OBJECT
public:
    Lecture(MainWindow* window, LessonBar* bar, ExploringBar* exploring);

    /// Steps count from 0. Throws InputError if the file has a mistake, or no such step.
    void start(const QString& path, bool presenting, int step = 0, bool answered = false);
    /// Puts what the window shows on the whole screen: the lesson, the playground, or the workspace's plots.
    void present();
    bool exploring() const;
    void returnToSlide();
    /// Closes the slides.
    void close();

    /// It is made when first asked for.
    SlideShow& slides();

private:
    /// Goes on to the next lesson, or back to one that it has gone on from.
    void turnTo(int places);
    void reload();
    void explore();

    MainWindow* window_;
    LessonBar* bar_;
    ExploringBar* exploring_;
    LessonWatch* watch_;
    std::unique_ptr<SlideShow> slides_;
    std::unique_ptr<PlotShow> plots_;
    QString path_;
    int turned_ = 0;  ///< The lessons that it has gone on by.

    bool presenting_ = false;  ///< The slides filled the screen when they were left.
};

}  // namespace qap::ui
