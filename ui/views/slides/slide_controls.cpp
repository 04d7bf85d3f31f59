#include "ui/views/slides/slide_controls.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QSlider>

#include "core/generate/generator.hpp"
#include "ui/views/learn/playground_page.hpp"
#include "ui/views/slides/slide_scene.hpp"
#include "ui/widgets/control_setup.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/short_label.hpp"

namespace qap::ui {
namespace {

constexpr int realPositions = 100;

double numberIn(const ParameterValue& value) {
    return std::holds_alternative<double>(value) ? std::get<double>(value)
                                                 : static_cast<double>(std::get<std::int64_t>(value));
}

}  // namespace

SlideControls::SlideControls(SlideScene* scene) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(theme().margin);
    const Slide& slide = scene->slide();
    if (slide.offers("drag") || slide.offers("step") || slide.offers("method")) {
        addSearch(scene);
    }
    for (const Slide::Control& control : slide.controls) {
        if (control.name == "drag" || control.name == "step" || control.name == "method") {
            continue;
        }
        if (std::holds_alternative<bool>(slide.parameter(control.name).initial)) {
            addTick(slide, control);
        } else {
            addSlider(slide, control, scene->content()->findings.value());
        }
    }
}

void SlideControls::addSearch(SlideScene* scene) {
    const Slide& slide = scene->slide();
    const QPointer<SlideScene> live = scene;
    const auto button = [&](const char* name, const QString& text,
                            const std::function<void(SlideScene&)>& action) {
        QPushButton* made = makeButton(name, text, {}, [this, live, action] {
            emit touched();
            if (live) {
                action(*live);
            }
        });
        layout()->addWidget(made);
        return made;
    };
    if (slide.offers("method")) {
        auto* menu = named(new QComboBox, "slide-method", tr("Solver"), {});
        addStepperMethods(menu);
        menu->setCurrentIndex(static_cast<int>(scene->play()->state().method));
        connect(menu, &QComboBox::activated, scene, [this, scene](int method) {
            emit touched();
            scene->play()->setMethod(static_cast<Stepper::Method>(method));
        });
        layout()->addWidget(menu);
    }
    QPushButton* forwards = button("slide-step", tr("Step"), [](SlideScene& on) { on.play()->step(); });
    forwards->setVisible(slide.offers("step") || slide.offers("method"));
    QPushButton* undo = button("slide-undo", tr("Undo"), [](SlideScene& on) { on.play()->back(); });
    button("slide-restart", tr("Restart"), [](SlideScene& on) { on.restart(); });
    auto* hint = new ShortLabel("muted");
    hint->setObjectName("slide-hint");
    static_cast<QBoxLayout*>(layout())->addWidget(hint, 1);
    const auto follow = [=, drags = slide.offers("drag")] {
        const Play& play = *scene->play();
        const bool stands = !forwards->isHidden() && !Stepper(play.search()).step(play.state().method);
        forwards->setEnabled(!stands);
        undo->setEnabled(play.search().moves() > 0);
        hint->setFullText(stands ? (play.state().method == Stepper::Method::Annealing
                                        ? tr("Annealing has frozen")
                                        : tr("No swap lowers the cost"))
                          : drags && play.search().now().solution.cost == play.state().known.optimum
                              ? tr("✓ That is the optimum")
                          : drags ? tr("Drag one disc onto another")
                                  : tr("Move %1").arg(play.search().moves()));
    };
    connect(scene, &SlideScene::changed, this, follow);
    follow();
}

void SlideControls::addSlider(const Slide& slide, const Slide::Control& control, const SlideFindings& found) {
    const Parameter& parameter = slide.parameter(control.name);
    const bool whole = std::holds_alternative<std::int64_t>(parameter.initial);
    const double now = numberIn(slide.value(control.name));
    // Without a range of the lecturer's, a wide one is cut to what a slide works out at once.
    const auto [low, high] = control.range.value_or(
        control.name == "frame" ? std::pair(0.0, static_cast<double>(found.frames.size()) - 1)
        : control.name == "trajectory-radius"
            ? std::pair(0.0, 1.0 * found.instance->size())
            : std::pair(parameter.minimum, std::min(parameter.maximum, std::max(100.0, 2 * now))));
    const double unit = whole ? std::ceil((high - low) / 1000) : (high - low) / realPositions;
    auto* slider =
        named(new QSlider(Qt::Horizontal), ("slide-" + control.name).c_str(), captionOf(parameter), {});
    slider->setRange(0, qRound((high - low) / std::max(unit, 1e-9)));
    slider->setPageStep(std::max(1, slider->maximum() / 10));
    slider->setValue(qRound((now - low) / std::max(unit, 1e-9)));
    slider->setFocusPolicy(Qt::TabFocus);
    QLabel* value = makeLabel(formatReal(now, whole ? 0 : 2), "heading");
    auto* row = static_cast<QBoxLayout*>(layout());
    row->addWidget(makeLabel(captionOf(parameter)));
    row->addWidget(slider, slide.controls.size() > 1 ? 3 : 8);
    row->addWidget(value, 1);
    connect(slider, &QSlider::valueChanged, this, [=, this, low = low, name = control.name](int position) {
        const double number = low + unit * position;
        Slide changed = slide;
        changed.set(name,
                    whole ? ParameterValue(std::int64_t{std::llround(number)}) : ParameterValue(number));
        value->setText(formatReal(numberIn(changed.value(name)), whole ? 0 : 2));
        emit edited(name, changed.value(name));
    });
}

void SlideControls::addTick(const Slide& slide, const Slide::Control& control) {
    auto* box = new QCheckBox(captionOf(slide.parameter(control.name)));
    box->setObjectName(QString::fromStdString("slide-" + control.name));
    box->setChecked(std::get<bool>(slide.value(control.name)));
    layout()->addWidget(box);
    connect(box, &QCheckBox::toggled, this,
            [this, name = control.name](bool ticked) { emit edited(name, ticked); });
}

void SlideControls::step(bool forwards) {
    if (auto* button = findChild<QPushButton*>(forwards ? "slide-step" : "slide-undo")) {
        button->click();
    } else if (auto* slider = findChild<QSlider*>()) {
        slider->setValue(slider->value() + (forwards ? 1 : -1));
    }
}

}  // namespace qap::ui
