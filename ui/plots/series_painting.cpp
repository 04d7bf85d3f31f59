#include "ui/plots/series_painting.hpp"

#include <QPainter>
#include <algorithm>
#include <cmath>

#include "ui/plots/theme.hpp"

namespace qap::ui {
namespace {

constexpr int swatchWidth = 13;

QColor translucent(QColor colour, float opacity) {
    colour.setAlphaF(colour.alphaF() * opacity);
    return colour;
}

void paintDot(QPainter& painter, QPointF centre, double radius, const QColor& colour) {
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawEllipse(centre, radius, radius);
}

/// Stamping one image is many times faster than filling each circle.
void stampDots(QPainter& painter, const QPolygonF& centres, double radius, const QColor& colour) {
    const double ratio = painter.device()->devicePixelRatioF();
    const int side = static_cast<int>(std::ceil(2 * radius * ratio)) + 1;
    const QPointF middle = QPointF(side, side) / (2 * ratio);
    QImage dot(side, side, QImage::Format_ARGB32_Premultiplied);
    dot.setDevicePixelRatio(ratio);
    dot.fill(Qt::transparent);
    QPainter dotPainter(&dot);
    paintDot(dotPainter, middle, radius, colour);
    dotPainter.end();
    for (const QPointF& centre : centres) {
        painter.drawImage(centre - middle, dot);
    }
}

void paintSteps(QPainter& painter, const QPolygonF& points, const QColor& colour) {
    painter.setPen(QPen(colour, 2, Qt::SolidLine, Qt::SquareCap));
    QPointF from = points.first();
    for (const QPointF& to : points) {
        if (to.y() != from.y() || &to == &points.last()) {
            const QPointF corner(to.x(), from.y());
            painter.drawLine(from, corner);
            painter.drawLine(corner, to);
            from = to;
        }
    }
}

struct LegendEntry {
    const Series* series;
    QRect box;
};

QList<LegendEntry> layOutLegend(const QList<Series>& all, int width) {
    const QFontMetrics metrics(theme().smallFont);
    const int left = theme().gap;
    QList<LegendEntry> entries;
    QPoint at(left, 0);
    for (const Series& series : all) {
        if (series.name.isEmpty()) {
            continue;
        }
        const QSize size(swatchWidth + metrics.horizontalAdvance(series.name), metrics.height());
        if (at.x() > left && at.x() + size.width() > width) {
            at = {left, at.y() + size.height()};
        }
        entries.append({&series, QRect(at, size)});
        at.rx() += size.width() + theme().gap;
    }
    return entries.size() < 2 ? QList<LegendEntry>() : entries;
}

}  // namespace

double barWidth(const Series& series) {
    return series.x.size() < 2 ? 1 : series.x[1] - series.x[0];
}

void SeriesPainting::paint(QPainter& painter, const Series& series) const {
    QPolygonF points;
    points.reserve(series.x.size());
    for (int i = 0; i < series.x.size(); ++i) {
        if (!logX || series.x[i] > 0) {
            points << toPixel(series.x[i], series.y[i]);
        }
    }
    if (points.isEmpty()) {
        return;
    }
    painter.setRenderHint(QPainter::Antialiasing, series.style == Series::Style::Line);
    switch (series.style) {
        case Series::Style::Line:
            painter.setPen(QPen(series.colour, 1));
            painter.drawPolyline(points);
            break;
        case Series::Style::Steps:
            paintSteps(painter, points, series.colour);
            break;
        case Series::Style::Points: {
            const bool lone = points.size() == 1;
            const double radius = std::clamp(area.height() / 160, 1.5, 3.0) * (lone ? 1.8 : 1);
            const QColor colour = translucent(series.colour, lone ? 1.0F : 0.65F);
            if (!exporting) {
                stampDots(painter, points, radius, colour);
                break;
            }
            for (const QPointF& point : points) {
                paintDot(painter, point, radius, colour);
            }
            break;
        }
        case Series::Style::Bars: {
            const double half = (toPixel(barWidth(series), 0).x() - toPixel(0, 0).x()) / 2;
            const double ground = toPixel(1, 0).y();
            for (const QPointF& top : points) {
                // Neighbours share an edge exactly, and a bar that is not empty stays visible.
                const double left = std::round(top.x() - half);
                const double width = std::max(1.0, std::round(top.x() + half) - left);
                const double height = std::ceil(ground - top.y());
                painter.fillRect(QRectF(left, ground - height, width, height),
                                 translucent(series.colour, 0.6F));
            }
            break;
        }
    }
}

void SeriesPainting::paint(QPainter& painter, const Level& level) const {
    const double y = std::round(toPixel(1, level.y).y());
    painter.setRenderHint(QPainter::Antialiasing, false);
    QPen pen(level.colour, 1);
    pen.setDashPattern({6, 4});
    painter.setPen(pen);
    painter.drawLine(QPointF(area.left(), y), QPointF(area.right(), y));
    painter.setFont(theme().smallFont);
    painter.drawText(QPointF(area.left() + theme().gap, y + painter.fontMetrics().ascent() + 6), level.name);
}

int legendHeight(const QList<Series>& series, int width) {
    const QList<LegendEntry> entries = layOutLegend(series, width);
    return entries.isEmpty() ? 0 : entries.last().box.bottom() + 1;
}

void paintLegend(QPainter& painter, const QList<Series>& series, int width) {
    painter.setFont(theme().smallFont);
    for (const LegendEntry& entry : layOutLegend(series, width)) {
        const QRectF box = entry.box;
        const Series::Style style = entry.series->style;
        if (style == Series::Style::Points) {
            paintDot(painter, {box.left() + 5, box.center().y()}, 3.5, entry.series->colour);
        } else {
            const int height = style == Series::Style::Bars ? 8 : style == Series::Style::Steps ? 3 : 1;
            painter.fillRect(QRect(entry.box.left(), entry.box.center().y() + 1 - height / 2, 9, height),
                             entry.series->colour);
        }
        painter.setPen(theme().mutedText);
        painter.drawText(box.adjusted(swatchWidth, 0, 0, 0), Qt::AlignVCenter | Qt::TextDontClip,
                         entry.series->name);
    }
}

}  // namespace qap::ui
