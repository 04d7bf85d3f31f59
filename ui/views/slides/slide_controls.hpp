#pragma once

#include <QWidget>

#include "core/learn/slide_findings.hpp"

namespace qap::ui {

class SlideScene;

/// The few controls that a slide asks for, in a row.
class SlideControls : public QWidget {
    Q_OBJECT
public:
    /// The scene, which may be replaced, is that of the slide with what its sliders have changed.
    explicit SlideControls(SlideScene* scene);

    /// Works the Step button or the first slider.
    void step(bool forwards);

signals:
    /// Before a control acts.
    void touched();
    void edited(const std::string& name, const qap::ParameterValue& value);

private:
    void addSearch(SlideScene* scene);
    void addSlider(const Slide& slide, const Slide::Control& control, const SlideFindings& found);
    void addTick(const Slide& slide, const Slide::Control& control);
};

}  // namespace qap::ui
