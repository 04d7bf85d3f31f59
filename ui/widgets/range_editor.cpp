#include "ui/widgets/range_editor.hpp"

#include <QDoubleSpinBox>
#include <QGridLayout>
#include <QLabel>
#include <cmath>

#include "ui/widgets/control_setup.hpp"
#include "ui/widgets/range_bar.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

/// The name of a range after a dot in the colour of its band.
QLabel* makeLegend(const Parameter& parameter, int lane) {
    auto* label = new QLabel;
    const auto paint = [label, lane, caption = captionOf(parameter).toHtmlEscaped()] {
        label->setText(QString("<font color='%1'>●</font> %2").arg(RangeBar::colourOf(lane).name(), caption));
    };
    paint();
    QObject::connect(ThemeEvents::instance(), &ThemeEvents::changed, label, paint);
    return label;
}

}  // namespace

RangeEditor::RangeEditor(const Parameters& parameters, const QString& barName, QWidget* parent)
    : QWidget(parent), bar_(new RangeBar(parameters)) {
    bar_->setObjectName(barName);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 2, 0, 0);
    grid->setSpacing(2);
    grid->setColumnStretch(0, 1);
    grid->addWidget(bar_, 0, 0, 1, 3);
    for (int lane = 0; lane < std::ssize(parameters); ++lane) {
        const Ends ends = ends_.emplace_back(Ends{new QDoubleSpinBox, new QDoubleSpinBox});
        setUpNumberBox(ends.from, parameters[lane], "-from");
        setUpNumberBox(ends.to, parameters[lane], "-to");
        QLabel* legend = makeLegend(parameters[lane], lane);
        legend->setToolTip(ends.from->toolTip());
        grid->addWidget(legend, lane + 1, 0);
        grid->addWidget(ends.from, lane + 1, 1);
        grid->addWidget(ends.to, lane + 1, 2);
        const auto report = [this, lane, ends] {
            emit edited(lane, {std::llround(ends.from->value()), std::llround(ends.to->value())});
        };
        connect(ends.from, &QDoubleSpinBox::valueChanged, this, report);
        connect(ends.to, &QDoubleSpinBox::valueChanged, this, report);
    }
    connect(bar_, &RangeBar::edited, this, &RangeEditor::edited);
    connect(bar_, &RangeBar::dragging, this, &RangeEditor::dragging);
}

void RangeEditor::setRange(int lane, IntRange range) {
    const QSignalBlocker quietFrom(ends_[lane].from);
    const QSignalBlocker quietTo(ends_[lane].to);
    for (QDoubleSpinBox* box : {ends_[lane].from, ends_[lane].to}) {
        // A range that a generator has raised may lie beyond what can be asked for.
        box->setMaximum(std::max(box->maximum(), static_cast<double>(range.high)));
        const QString widest = QString::number(range.high).rightJustified(6, '0');
        box->setFixedWidth(box->fontMetrics().horizontalAdvance(QString(widest.size(), '0')) + 24);
    }
    ends_[lane].from->setValue(static_cast<double>(range.low));
    ends_[lane].to->setValue(static_cast<double>(range.high));
    bar_->setRange(lane, range);
}

}  // namespace qap::ui
