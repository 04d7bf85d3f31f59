#include "ui/widgets/number_row.hpp"

#include <QDoubleSpinBox>
#include <QGridLayout>
#include <QLabel>
#include <QSlider>
#include <algorithm>
#include <cmath>

#include "ui/widgets/control_setup.hpp"
#include "ui/widgets/format.hpp"

namespace qap::ui {
namespace {

constexpr int linearPositions = 100;
constexpr int logarithmicPositions = 1000;

/// A number box that leaves its arrow steps to its owner.
class SteppedBox : public QDoubleSpinBox {
public:
    explicit SteppedBox(std::function<void(int)> step) : step_(std::move(step)) {}

    void stepBy(int count) override {
        interpretText();
        step_(count);
    }

private:
    std::function<void(int)> step_;
};

}  // namespace

NumberRow::NumberRow(const Parameter& parameter, Snap snap, QWidget* parent)
    : QWidget(parent),
      snap_(std::move(snap)),
      minimum_(parameter.minimum),
      maximum_(parameter.maximum),
      whole_(std::holds_alternative<std::int64_t>(parameter.initial)),
      logarithmic_(whole_ && maximum_ - minimum_ > linearPositions),
      box_(new SteppedBox([this](int count) { step(count); })),
      slider_(new QSlider(Qt::Horizontal)) {
    setUpNumberBox(box_, parameter);
    setUpControl(slider_, parameter, "-slider");
    if (logarithmic_) {
        slider_->setMaximum(logarithmicPositions);
    } else {
        slider_->setMaximum(whole_ ? static_cast<int>(maximum_ - minimum_) : linearPositions);
    }
    slider_->setPageStep(std::max(1, slider_->maximum() / 10));
    QLabel* caption = makeLabel(captionOf(parameter));
    caption->setToolTip(box_->toolTip());

    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setVerticalSpacing(0);
    grid->addWidget(caption, 0, 0);
    grid->addWidget(slider_, 1, 0);
    grid->addWidget(box_, 0, 1, 2, 1, Qt::AlignVCenter);

    connect(box_, &QDoubleSpinBox::valueChanged, this, [this](double value) {
        // The box shows a rounded value, and reports it again when it merely loses the focus.
        if (box_->textFromValue(value) != box_->textFromValue(value_)) {
            commit(value, true);
        }
    });
    connect(slider_, &QSlider::valueChanged, this, &NumberRow::slide);
    connect(slider_, &QSlider::actionTriggered, this, [this](int action) {
        if (action == QSlider::SliderSingleStepAdd || action == QSlider::SliderSingleStepSub) {
            step(action == QSlider::SliderSingleStepAdd ? 1 : -1);
        }
    });
    connect(slider_, &QSlider::sliderPressed, this, [this] { emit dragging(true); });
    connect(slider_, &QSlider::sliderReleased, this, [this] {
        emit dragging(false);
        display();
    });
}

void NumberRow::setValue(const ParameterValue& value) {
    value_ = whole_ ? static_cast<double>(std::get<std::int64_t>(value)) : std::get<double>(value);
    display();
}

double NumberRow::valueAt(int position) const {
    const double share = static_cast<double>(position) / std::max(1, slider_->maximum());
    const double span = maximum_ - minimum_;
    return minimum_ + (logarithmic_ ? std::expm1(share * std::log1p(span)) : share * span);
}

int NumberRow::positionOf(double value) const {
    const double span = maximum_ - minimum_;
    if (span <= 0) {
        return 0;
    }
    const double share =
        logarithmic_ ? std::log1p(value - minimum_) / std::log1p(span) : (value - minimum_) / span;
    return qRound(share * slider_->maximum());
}

double NumberRow::nearestValid(double value) const {
    const double scale = std::pow(10, box_->decimals());
    const double rounded = std::clamp(std::round(value * scale) / scale, minimum_, maximum_);
    return whole_ && snap_ ? static_cast<double>(snap_(std::llround(rounded))) : rounded;
}

void NumberRow::slide(int position) {
    const double value = nearestValid(valueAt(position));
    if (value == value_ && !slider_->isSliderDown()) {
        // A notch of the wheel can be too short to reach the next valid value.
        step(position > positionOf(value_) ? 1 : -1);
    } else {
        commit(value, false);
    }
}

void NumberRow::step(int count) {
    const double stride = std::copysign(whole_ ? 1 : (maximum_ - minimum_) / linearPositions, count);
    double value = value_;
    double wanted = value_;
    for (int left = std::abs(count); left > 0 && (count > 0 ? wanted < maximum_ : wanted > minimum_);) {
        wanted += stride;
        if (const double valid = nearestValid(wanted); (valid - value) * stride > 0) {
            value = valid;
            --left;
        }
    }
    commit(value, false);
}

void NumberRow::commit(double value, bool typed) {
    const bool changed = value != value_;
    value_ = value;
    display();
    if (changed) {
        emit edited(whole_ ? ParameterValue(static_cast<std::int64_t>(value)) : ParameterValue(value), typed);
    }
}

void NumberRow::display() {
    const QSignalBlocker quietBox(box_);
    const QSignalBlocker quietSlider(slider_);
    box_->setValue(value_);
    if (!slider_->isSliderDown()) {
        slider_->setValue(positionOf(value_));
    }
}

}  // namespace qap::ui
