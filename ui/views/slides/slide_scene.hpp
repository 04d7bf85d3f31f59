#pragma once

#include "ui/plots/plot.hpp"
#include "ui/views/learn/play.hpp"
#include "ui/views/slides/slide_content.hpp"

namespace qap::ui {

/// The panels and the facts of one slide. It begins in the state of which the slide's text speaks.
class SlideScene : public QObject {
    Q_OBJECT
public:
    /// The content has findings.
    SlideScene(Slide slide, SlideContentPtr content);

    const Slide& slide() const { return slide_; }
    const SlideContentPtr& content() const { return content_; }
    /// Null outside the playground.
    Play* play() const { return play_.get(); }
    QList<Plot*> plots() const;
    /// While an animation runs, that of its end. `before` must outlive it.
    SlideState state(const SlideState* before = nullptr) const;

    /// The panels show this value of the slide's animation.
    void animate(int value);
    /// The search as the slide has it or, if it can be stepped, at its start; with the method chosen by now.
    void restart();

signals:
    void changed();

private:
    void makePanels(const Slide& slide);

    Slide slide_;
    SlideContentPtr content_;
    std::optional<Stepper> written_;  ///< The slide's search.
    bool animating_ = false;
    std::unique_ptr<Play> play_;
    std::vector<std::unique_ptr<Plot>> plots_;
};

}  // namespace qap::ui
