#include "ui/widgets/range_bar.hpp"

#include <QMouseEvent>
#include <QPainter>
#include <algorithm>
#include <cmath>

#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr int laneHeight = 14;
constexpr int inset = 7;
constexpr int gripReach = 7;  // How near a handle a press must be.
constexpr double handleRadius = 4.5;

IntRange ordered(std::int64_t one, std::int64_t other) {
    return {std::min(one, other), std::max(one, other)};
}

/// The smallest of 1, 2, 5, 10, 20, ... that cuts `span` into at most `parts`.
std::int64_t roundStep(std::int64_t span, int parts) {
    for (std::int64_t power = 1;; power *= 10) {
        for (const int digit : {1, 2, 5}) {
            if (digit * power * parts >= span) {
                return digit * power;
            }
        }
    }
}

}  // namespace

RangeBar::RangeBar(Parameters parameters, QWidget* parent)
    : QWidget(parent), parameters_(std::move(parameters)), ranges_(parameters_.size()) {
    setFixedHeight(static_cast<int>(ranges_.size()) * laneHeight + QFontMetrics(theme().smallFont).height() +
                   4);
    setMouseTracking(true);
    setAccessibleName(tr("Value ranges"));
    setToolTip(tr("The value ranges on one axis. Drag a handle to move an end, or a band to move both."));
    connect(ThemeEvents::instance(), &ThemeEvents::changed, this, [this] { update(); });
}

void RangeBar::setRange(int lane, IntRange range) {
    ranges_[lane] = ordered(range.low, range.high);
    fitAxis();
}

QPoint RangeBar::pointOf(int lane, std::int64_t value) const {
    return {inset + qRound(static_cast<double>(value - axis_.low) * pixelsPerUnit()),
            lane * laneHeight + laneHeight / 2};
}

QColor RangeBar::colourOf(int lane) {
    return QList<QColor>{theme().low, theme().component, theme().high}.at(lane % 3);
}

double RangeBar::pixelsPerUnit() const {
    return std::max(1, width() - 2 * inset) / static_cast<double>(axis_.high - axis_.low);
}

void RangeBar::fitAxis() {
    if (!grip_) {
        axis_ = {0, 8};
        for (const IntRange& range : ranges_) {
            axis_ = {std::min(axis_.low, range.low), std::max(axis_.high, range.high)};
        }
        axis_.high += (axis_.high - axis_.low) / 4;  // Room to drag into.
        tick_ = roundStep(axis_.high - axis_.low, axis_.high < 1000 ? 7 : 4);
    }
    update();
}

void RangeBar::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setFont(theme().smallFont);
    const int lanes = static_cast<int>(ranges_.size());
    const int baseline = lanes * laneHeight;
    for (std::int64_t value = axis_.low / tick_ * tick_; value <= axis_.high; value += tick_) {
        const int x = pointOf(0, value).x();
        painter.setPen(theme().grid);
        painter.drawLine(x, 0, x, baseline + 2);
        const QString text = formatInteger(value);
        const int textWidth = painter.fontMetrics().horizontalAdvance(text);
        painter.setPen(theme().mutedText);
        painter.drawText(std::max(0, std::min(x - textWidth / 2, width() - textWidth)),
                         baseline + 3 + painter.fontMetrics().ascent(), text);
    }
    painter.setPen(theme().border);
    painter.drawLine(inset, baseline, width() - inset, baseline);

    painter.setRenderHint(QPainter::Antialiasing);
    painter.setBrush(theme().surface);
    for (int lane = 0; lane < lanes; ++lane) {
        const QPointF low = pointOf(lane, ranges_[lane].low);
        const QPointF high = pointOf(lane, ranges_[lane].high);
        painter.setPen(QPen(colourOf(lane), 7));
        painter.drawLine(low, high);
        painter.setPen(QPen(colourOf(lane), 2));
        painter.drawEllipse(low, handleRadius, handleRadius);
        painter.drawEllipse(high, handleRadius, handleRadius);
    }
}

std::optional<RangeBar::Grip> RangeBar::gripAt(QPoint point) const {
    const int lane = point.y() / laneHeight;
    if (point.y() < 0 || lane >= std::ssize(ranges_)) {
        return std::nullopt;
    }
    const int pastLow = point.x() - pointOf(lane, ranges_[lane].low).x();
    const int beforeHigh = pointOf(lane, ranges_[lane].high).x() - point.x();
    const int depth = std::min(pastLow, beforeHigh);
    if (depth < -gripReach) {
        return std::nullopt;
    }
    const Part end = pastLow < beforeHigh ? Part::LowEnd : Part::HighEnd;
    return Grip{lane, depth > gripReach ? Part::Band : end, ranges_[lane], point.x()};
}

IntRange RangeBar::dragged(const Grip& grip, int x) const {
    const auto lowest = std::max(axis_.low, static_cast<std::int64_t>(parameters_[grip.lane].minimum));
    const auto highest = std::min(axis_.high, static_cast<std::int64_t>(parameters_[grip.lane].maximum));
    const std::int64_t shift = std::llround((x - grip.x) / pixelsPerUnit());
    const auto [low, high] = grip.start;
    if (grip.part == Part::Band) {
        const std::int64_t allowed = std::clamp(shift, lowest - low, highest - high);
        return {low + allowed, high + allowed};
    }
    // A handle that passes the other becomes the other end, so a drag never reverses a range.
    return grip.part == Part::LowEnd ? ordered(std::clamp(low + shift, lowest, highest), high)
                                     : ordered(low, std::clamp(high + shift, lowest, highest));
}

void RangeBar::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton) {
        grip_ = gripAt(event->pos());
        emit dragging(grip_.has_value());
    }
}

void RangeBar::mouseMoveEvent(QMouseEvent* event) {
    if (!grip_) {
        const std::optional<Grip> under = gripAt(event->pos());
        const Qt::CursorShape shape =
            under && under->part == Part::Band ? Qt::OpenHandCursor : Qt::SizeHorCursor;
        setCursor(under ? shape : Qt::ArrowCursor);
    } else if (const IntRange range = dragged(*grip_, event->pos().x()); range != ranges_[grip_->lane]) {
        setRange(grip_->lane, range);
        emit edited(grip_->lane, range);
    }
}

void RangeBar::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && grip_) {
        grip_.reset();
        fitAxis();
        emit dragging(false);
    }
}

}  // namespace qap::ui
