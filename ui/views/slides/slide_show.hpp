#pragma once

#include <QPointer>
#include <QTimer>

#include "ui/views/slides/content_cache.hpp"
#include "ui/views/slides/slide_scene.hpp"
#include "ui/views/slides/slide_window.hpp"

namespace qap::ui {

class SlideControls;

/// Plays slides in a window of their own. Whenever one is entered, it begins as it was written.
class SlideShow : public QObject {
    Q_OBJECT
public:
    struct Deck {
        QString title = {};
        QString file =
            {};  ///< To name in mistakes. Without one it is no lesson, and its keys work its controls.
        std::vector<SlideStep> steps = {};
        bool hasSequel = false;
    };

    explicit SlideShow(QWidget* parent);
    ~SlideShow() override;

    /// The caller opens the window.
    void play(Deck deck, int step = 0, bool answered = false);
    /// The same lesson as its file now has it, at the step on show.
    void replace(Deck deck);
    /// Why the file cannot be read at present, beside the slides that it last had.
    void setFileMistake(const QString& mistake);
    /// Takes an animation to its end.
    void finishAnimation();

    SlideWindow* window() const { return window_.get(); }
    /// Null while the slide is being worked out, and if that has failed.
    const SlideScene* scene() const { return current_ ? scene_.get() : nullptr; }
    bool settled() const;

signals:
    void leftBackwards();

private:
    const SlideStep& now() const { return deck_.steps[step_]; }
    const Slide& written() const { return answered_ ? now().answer : now().question; }
    void edit(const std::string& name, const ParameterValue& value);
    void enter(int step, bool answered, bool animated);
    void step(bool forwards);
    void load();
    void begin();
    void showPage();
    QString words(const SlideScene* scene) const;
    void tick();

    std::unique_ptr<SlideWindow> window_;
    ContentCache cache_;
    Deck deck_;
    int step_ = 0;
    bool answered_ = false;
    std::optional<int> chosen_;
    Slide slide_;  ///< With what its controls have changed.
    ParameterValues edits_;
    bool animated_ = false;
    bool current_ = false;  ///< The scene is that of `slide_`.
    bool waiting_ = false;
    std::unique_ptr<SlideScene> scene_;
    std::unique_ptr<SlideScene> question_;  ///< For an answer that speaks of it.
    QPointer<SlideControls> controls_;
    QStringList mistakes_;
    QString fileMistake_;
    int frame_ = 0;
    QTimer clock_;
};

}  // namespace qap::ui
