#include "ui/views/learn/floor_board.hpp"

#include <QMouseEvent>
#include <QPainter>
#include <QPainterPath>

#include "ui/plots/series_painting.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr double facilityRadius = 0.19;  ///< In cells.

QRectF around(QPointF centre, double reach) {
    return {centre - QPointF(reach, reach), QSizeF(2 * reach, 2 * reach)};
}

}  // namespace

FloorBoard::FloorBoard() : XyPlot(tr("Drag a facility onto another"), tr("x"), tr("y")) {
    setToolTip(tr("Lines are flows. Each costs its number times the steps between its ends, along x and y."));
    setEqualScales(true);
    setTickNames(Qt::Horizontal, {"", "1", "2", "3", "4"});
    setTickNames(Qt::Vertical, {"", "1", "2", "3"});
    surface()->installEventFilter(this);
}

void FloorBoard::present(const InstancePtr& instance, const Permutation& p, const std::vector<int>& marked) {
    dragged_ = instance == instance_ ? dragged_ : -1;
    instance_ = instance;
    p_ = p;
    marked_ = marked;
    Series places{.style = Series::Style::Points, .colour = Qt::transparent};
    for (const Point& point : instance->construction()->points) {
        places.x << point.x;
        places.y << point.y;
    }
    const auto [left, right] = std::minmax_element(places.x.begin(), places.x.end());
    const auto [bottom, top] = std::minmax_element(places.y.begin(), places.y.end());
    setGroundExtent(
        QRectF(QPointF(*left, *bottom), QPointF(*right, *top)).adjusted(-0.25, -0.25, 0.25, 0.25));
    setSeries({places});
}

QPoint FloorBoard::pixelOfLocation(int location) const {
    const Point& point = instance_->construction()->points[location];
    return pixelOf(point.x, point.y).toPoint();
}

int FloorBoard::locationAt(QPointF pixel) const {
    const double reach = 2 * facilityRadius * (pixelOf(1, 0).x() - pixelOf(0, 0).x());
    for (int location = 0; location < std::ssize(p_); ++location) {
        if (QLineF(pixel, pixelOfLocation(location)).length() <= reach) {
            return location;
        }
    }
    return -1;
}

void FloorBoard::paintFlows(QPainter& painter, const QPolygonF& centres, double radius) const {
    QList<std::pair<QPointF, Cost>> labels;
    for (int i = 0; i < centres.size(); ++i) {
        for (int j = 0; j < i; ++j) {
            const Cost flow = instance_->b()(p_[i], p_[j]) + instance_->b()(p_[j], p_[i]);
            if (flow == 0) {
                continue;
            }
            // A long line bends, so that it passes the facilities in between.
            const QPointF along = centres[j] - centres[i];
            const double bend = instance_->a()(i, j) > 1 ? 0.3 : 0;
            QPainterPath line(centres[i]);
            line.quadTo(centres[i] + along / 2 + bend * QPointF(-along.y(), along.x()), centres[j]);
            const bool involved = marked_.empty() || std::count(marked_.begin(), marked_.end(), i) !=
                                                         std::count(marked_.begin(), marked_.end(), j);
            QColor colour = involved ? theme().overlap : theme().outside;
            colour.setAlphaF(0.7F);
            painter.strokePath(line, QPen(colour, std::max(1.0, radius * static_cast<double>(flow) / 45)));
            labels.append({line.pointAtPercent(bend > 0 ? 0.38 : 0.5), flow});
        }
    }
    painter.setFont(theme().smallFont);
    for (const auto& [at, flow] : labels) {
        const QRectF box = around(at, 0.6 * painter.fontMetrics().height());
        painter.setPen(Qt::NoPen);
        painter.setBrush(theme().surface);
        painter.drawEllipse(box);
        painter.setPen(theme().text);
        painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, QString::number(flow));
    }
}

void FloorBoard::paintGround(QPainter& painter, const SeriesPainting& painting) const {
    const double radius = facilityRadius * (painting.toPixel(1, 0).x() - painting.toPixel(0, 0).x());
    QPolygonF centres;
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme().grid);
    for (int location = 0; location < std::ssize(p_); ++location) {
        painter.drawRoundedRect(around(pixelOfLocation(location), 1.6 * radius), 6, 6);
        centres << (location == dragged_ ? pointer_ : pixelOfLocation(location));
    }
    paintFlows(painter, centres, radius);
    QFont font = theme().titleFont;
    font.setPixelSize(std::max(8, qRound(radius)));
    painter.setFont(font);
    for (int k = 1; k <= centres.size(); ++k) {
        const int location = (dragged_ + k) % static_cast<int>(centres.size());  // The dragged one last.
        painter.setBrush(std::count(marked_.begin(), marked_.end(), location) > 0 ? theme().reference
                                                                                  : theme().accent);
        painter.setPen(theme().surface);
        painter.drawEllipse(around(centres[location], radius));
        painter.drawText(around(centres[location], radius), Qt::AlignCenter,
                         QString::fromStdString(instance_->data().namesB.labels[p_[location]]));
    }
}

bool FloorBoard::eventFilter(QObject* watched, QEvent* event) {
    const QEvent::Type type = event->type();
    if (type != QEvent::MouseButtonPress && type != QEvent::MouseMove && type != QEvent::MouseButtonRelease) {
        return XyPlot::eventFilter(watched, event);
    }
    const auto* mouse = static_cast<QMouseEvent*>(event);
    pointer_ = mouse->position();
    const int here = locationAt(pointer_);
    if (type == QEvent::MouseButtonPress && mouse->button() == Qt::LeftButton) {
        dragged_ = here;
    }
    const int from = dragged_;
    if (from >= 0) {
        dragged_ = type == QEvent::MouseButtonRelease ? -1 : from;
        const int to = here == from ? -1 : here;
        emit dragged_ < 0 && to >= 0 ? dropped(from, to) : considered(from, to);
    }
    surface()->setCursor(dragged_ >= 0 ? Qt::ClosedHandCursor
                         : here >= 0   ? Qt::OpenHandCursor
                                       : Qt::ArrowCursor);
    return from >= 0;  // Elsewhere a drag pans.
}

}  // namespace qap::ui
