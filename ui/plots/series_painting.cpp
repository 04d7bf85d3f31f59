#include "ui/plots/series_painting.hpp"

#include <QPainter>
#include <algorithm>
#include <cmath>

#include "ui/plots/marks.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

int swatchWidth() {
    return theme().printing ? 27 : 13;
}

int roomOfSwatch(const Series& series) {
    return series.style == Series::Style::Level && series.colour.alpha() == 0 ? 0 : swatchWidth();
}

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
    painter.setPen(QPen(colour, 2 * theme().scale, Qt::SolidLine, Qt::SquareCap));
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

/// The corners of a staircase that keeps each height until the next point.
QPolygonF staircase(const QPolygonF& points) {
    QPolygonF corners;
    for (const QPointF& point : points) {
        if (!corners.isEmpty() && corners.last().y() != point.y()) {
            corners << QPointF(point.x(), corners.last().y());
        }
        corners << point;
    }
    return corners;
}

void paintSized(QPainter& painter, const QPolygonF& points, const Series& series) {
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(theme().smallFont);
    for (int i = 0; i < points.size(); ++i) {
        const double radius = series.sizes.value(i, 3) * (series.labels.isEmpty() ? theme().scale : 1);
        painter.setPen(QPen(theme().surface, 0.7));
        painter.setBrush(series.colour);
        painter.drawEllipse(points[i], radius, radius);
        if (const QString label = series.labels.value(i);
            !label.isEmpty() && painter.fontMetrics().horizontalAdvance(label) < 2 * radius) {
            painter.drawText(QRectF(points[i], QSizeF()), Qt::AlignCenter | Qt::TextDontClip, label);
        }
    }
}

void paintSegments(QPainter& painter, const QPolygonF& points, const Series& series) {
    painter.setRenderHint(QPainter::Antialiasing);
    for (int i = 0; i + 1 < points.size(); i += 2) {
        painter.setPen(
            QPen(series.colour, series.sizes.value(i / 2, series.width), Qt::SolidLine, Qt::FlatCap));
        painter.drawLine(points[i], points[i + 1]);
    }
}

/// At each point of a short line, and else at a few places that differ from mark to mark.
void paintMarksAlong(QPainter& painter, const QPolygonF& points, const Series& series) {
    constexpr int mostAtPoints = 20;
    constexpr int alongALine = 4;
    QPolygonF places =
        series.style == Series::Style::Line && points.size() <= mostAtPoints ? points : QPolygonF();
    for (int k = 0, count = places.isEmpty() ? alongALine : 0; k < count; ++k) {
        const double x = std::lerp(points.first().x(), points.last().x(),
                                   (k + 0.15 + 0.16 * (series.mark % 5)) / alongALine);
        const auto after =
            std::find_if(points.begin() + 1, points.end(), [x](QPointF each) { return each.x() > x; });
        places << (series.style == Series::Style::Steps ? QPointF(x, (after - 1)->y()) : *(after - 1));
    }
    for (const QPointF& place : places) {
        paintMark(painter, place, 2.8 * theme().scale, series.mark, series.colour);
    }
}

/// A series that has a mark. Bars are drawn as they always are, before this.
void paintMarked(QPainter& painter, const QPolygonF& points, const Series& series) {
    painter.setRenderHint(QPainter::Antialiasing);
    if (series.style == Series::Style::Points) {
        for (int i = 0; i < points.size(); ++i) {
            const double radius = series.sizes.isEmpty() ? (points.size() == 1   ? 4
                                                            : points.size() < 50 ? 2.8
                                                                                 : 1.7)
                                                         : 0.8 * series.sizes.value(i, 3);
            paintMark(painter, points[i], radius * theme().scale, series.mark, series.colour);
            if (series.rising) {
                paintRising(painter, points[i], radius * theme().scale, series.colour);
            }
        }
        return;
    }
    if (series.style ==
        Series::Style::Bars) {  // Their outline has the dashes of the legend, which a grey fill lacks.
        const QPointF half((points.last().x() - points.first().x()) /
                               static_cast<double>(std::max<qsizetype>(1, points.size() - 1)) / 2,
                           0);
        painter.setPen(penOf(series, 1.2));
        painter.drawPolyline(staircase(points.translated(-half) << points.last() + half));
    } else {
        painter.setPen(penOf(
            series,
            (series.style == Series::Style::Steps ? 1.6 : std::max(1.0, series.width)) * theme().scale));
        painter.drawPolyline(series.style == Series::Style::Steps ? staircase(points) : points);
    }
    paintMarksAlong(painter, points, series);
}

/// The line and the mark of a series, in the legend.
void paintMarkedSwatch(QPainter& painter, const QRectF& box, const Series& series) {
    const QPointF middle(box.left() + (swatchWidth() - 4) / 2.0, box.center().y());
    if (series.rising) {
        paintRising(painter, middle + QPointF(0, 7), 3.2, series.colour);
        return;
    }
    if (series.style == Series::Style::Bars) {
        painter.fillRect(QRectF(box.left(), middle.y(), swatchWidth() - 4, 6),
                         translucent(series.colour, 0.6F));
    }
    if (series.style != Series::Style::Points) {
        painter.setPen(penOf(series, 1.5));
        painter.drawLine(QPointF(box.left(), middle.y()),
                         QPointF(box.left() + swatchWidth() - 4, middle.y()));
    }
    paintMark(painter, middle, 2.8, series.mark, series.colour);
}

struct LegendEntry {
    const Series* series;  ///< Null for the note that more are left out.
    QRect box;
};

QString moreInLegend() {
    return QObject::tr("and more");
}

QList<LegendEntry> layOutLegend(const QList<Series>& all, QSize canvas) {
    const QFontMetrics metrics(theme().smallFont);
    const int left = theme().gap;
    QList<LegendEntry> entries;
    QPoint at(left, 0);
    for (const Series& series : all) {
        if (series.name.isEmpty()) {
            continue;
        }
        const QSize size(roomOfSwatch(series) + metrics.horizontalAdvance(series.name), metrics.height());
        if (at.x() > left && at.x() + size.width() > canvas.width()) {
            at = {left, at.y() + size.height()};
            if (!theme().printing && at.y() + size.height() > canvas.height() / 5) {
                const int room = metrics.horizontalAdvance(moreInLegend()) + theme().gap;
                QRect last = entries.last().box.translated(entries.last().box.width() + theme().gap, 0);
                if (last.left() + room > canvas.width()) {
                    last = entries.takeLast().box;
                }
                entries.append({nullptr, last});
                break;
            }
        }
        entries.append({&series, QRect(at, size)});
        at.rx() += size.width() + theme().gap;
    }
    const bool lone = entries.size() == 1 &&
                      (entries[0].series == nullptr || entries[0].series->style != Series::Style::Level);
    return lone ? QList<LegendEntry>() : entries;
}

}  // namespace

double barWidth(const Series& series) {
    return series.x.size() < 2 || series.width != 1 ? series.width : series.x[1] - series.x[0];
}

QPolygonF SeriesPainting::pixels(const QVector<double>& x, const QVector<double>& y) const {
    QPolygonF points;
    points.reserve(x.size());
    for (int i = 0; i < x.size(); ++i) {
        if (!logX || x[i] > 0) {
            points << toPixel(x[i], y[i]);
        }
    }
    return points;
}

void SeriesPainting::paintBand(QPainter& painter, const Series& series) const {
    if (series.low.isEmpty()) {
        return;
    }
    const auto edge = [&](const QVector<double>& y) {
        return series.style == Series::Style::Steps ? staircase(pixels(series.x, y)) : pixels(series.x, y);
    };
    QPolygonF outline = edge(series.high);
    std::reverse(outline.begin(), outline.end());
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setPen(Qt::NoPen);
    painter.setBrush(translucent(series.colour, 0.18F));
    painter.drawPolygon(outline + edge(series.low));
}

void SeriesPainting::paint(QPainter& painter, const Series& series) const {
    const QPolygonF points = pixels(series.x, series.y);
    if (points.isEmpty()) {
        return;
    }
    const bool marked = series.mark >= 0 && series.labels.isEmpty();
    if (marked && series.style != Series::Style::Bars) {
        paintMarked(painter, points, series);
        return;
    }
    painter.setRenderHint(QPainter::Antialiasing, series.style == Series::Style::Line);
    switch (series.style) {
        case Series::Style::Line:
            if (series.dashed) {
                painter.setPen(QPen(series.colour, series.width * theme().scale, Qt::DashLine, Qt::FlatCap));
                painter.drawPolyline(points);
                break;
            }
            painter.setPen(QPen(series.colour, series.width * theme().scale, Qt::SolidLine, Qt::RoundCap));
            if (painter.pen().widthF() <= 1) {
                painter.drawPolyline(points);
                break;
            }
            for (int i = 1; i < points.size(); ++i) {  // Far faster than one wide polyline.
                painter.drawLine(points[i - 1], points[i]);
            }
            break;
        case Series::Style::Level:
            break;
        case Series::Style::Segments:
            paintSegments(painter, points, series);
            break;
        case Series::Style::Steps:
            paintSteps(painter, points, series.colour);
            break;
        case Series::Style::Points: {
            if (!series.sizes.isEmpty()) {
                paintSized(painter, points, series);
                break;
            }
            const bool lone = points.size() == 1;
            const double radius = std::clamp(area.height() / 160, points.size() < 50 ? 2.5 : 1.5, 3.0) *
                                  (lone ? 1.8 : 1) * theme().scale;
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
            if (marked) {
                paintMarked(painter, points, series);
            }
            break;
        }
    }
}

void SeriesPainting::paint(QPainter& painter, const QList<Level>& levels) const {
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setFont(theme().smallFont);
    const QFontMetrics metrics = painter.fontMetrics();
    QList<QRectF> labels;
    for (const Level& level : levels) {
        painter.setPen(penOfLevel(level.colour, static_cast<int>(labels.size())));
        QRectF label(0, 0, metrics.horizontalAdvance(level.name) + 4, metrics.height());
        if (level.kind == Level::Kind::Upright) {
            const double x = std::round(toPixel(level.y, 1).x());
            painter.drawLine(QPointF(x, area.top()), QPointF(x, area.bottom()));
            label.moveTo(x + label.width() + 3 < area.right() ? x + 3 : x - 2 - label.width(), area.top());
        } else {
            const double y = std::round(toPixel(1, level.y).y());
            painter.drawLine(QPointF(area.left(), y), QPointF(area.right(), y));
            label.moveTo(
                level.kind == Level::Kind::Left ? area.left() + theme().gap : area.right() - label.width(),
                y + 3);
            if (label.bottom() > area.bottom() + 2) {  // The axis would strike it through.
                label.translate(level.kind == Level::Kind::Left
                                    ? std::clamp(area.right() - label.right(), 0.0, area.width() / 3)
                                    : 0,
                                -label.height() - 5);
            }
        }
        const bool low = label.bottom() + 2 * metrics.height() > area.bottom();
        while (std::ranges::any_of(labels, [&](const QRectF& other) { return other.intersects(label); })) {
            label.translate(0, low ? -metrics.height() : metrics.height());
        }
        labels << label;
    }
    for (int k = 0; k < levels.size(); ++k) {
        if (levels[k].name.isEmpty() || theme().printing) {
            continue;
        }
        painter.fillRect(labels[k], translucent(theme().surface, 0.75F));
        painter.setPen(levels[k].colour);
        painter.drawText(labels[k], Qt::AlignCenter | Qt::TextDontClip, levels[k].name);
    }
}

int legendHeight(const QList<Series>& series, QSize canvas) {
    const QList<LegendEntry> entries = layOutLegend(series, canvas);
    return entries.isEmpty() ? 0 : entries.last().box.bottom() + 1;
}

void paintLegend(QPainter& painter, const QList<Series>& series, QSize canvas) {
    painter.setFont(theme().smallFont);
    for (const LegendEntry& entry : layOutLegend(series, canvas)) {
        const QRectF box = entry.box;
        if (entry.series == nullptr) {
            painter.setPen(theme().mutedText);
            painter.drawText(box, Qt::AlignVCenter | Qt::TextDontClip, moreInLegend());
            continue;
        }
        const Series::Style style = entry.series->style;
        if (style == Series::Style::Level) {
            painter.setPen(penOfLevel(entry.series->colour, entry.series->pattern));
            painter.drawLine(
                QLineF(box.left(), box.center().y(), box.left() + swatchWidth() - 4, box.center().y()));
        } else if (entry.series->mark >= 0) {
            paintMarkedSwatch(painter, box, *entry.series);
        } else if (style == Series::Style::Points) {
            paintDot(painter, {box.left() + 5, box.center().y()}, 3.5, entry.series->colour);
        } else if (entry.series->dashed) {
            for (const int left : {0, 6}) {
                painter.fillRect(QRect(entry.box.left() + left, entry.box.center().y(), 4, 2),
                                 entry.series->colour);
            }
        } else {
            const int height = style == Series::Style::Bars                               ? 8
                               : style == Series::Style::Steps || entry.series->width > 1 ? 3
                                                                                          : 1;
            painter.fillRect(QRect(entry.box.left(), entry.box.center().y() + 1 - height / 2, 9, height),
                             entry.series->colour);
        }
        painter.setPen(theme().mutedText);
        painter.drawText(box.adjusted(roomOfSwatch(*entry.series), 0, 0, 0),
                         Qt::AlignVCenter | Qt::TextDontClip, entry.series->name);
    }
}

void paintRampKey(QPainter& painter, const QStringList& ends, int width) {
    constexpr int length = 70;
    painter.setFont(theme().smallFont);
    painter.setPen(theme().mutedText);
    const QFontMetrics metrics = painter.fontMetrics();
    const int right = width - theme().gap - metrics.horizontalAdvance(ends.last()) - 4;
    for (int x = 0; x < length; ++x) {
        painter.fillRect(right - length + x, 3, 1, metrics.height() - 6, rampColour(x / (length - 1.0)));
    }
    painter.drawText(right + 4, metrics.ascent(), ends.last());
    painter.drawText(right - length - 4 - metrics.horizontalAdvance(ends.first()), metrics.ascent(),
                     ends.first());
}

}  // namespace qap::ui
