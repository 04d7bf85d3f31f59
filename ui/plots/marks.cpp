#include "ui/plots/marks.hpp"

#include <QPainter>
#include <algorithm>
#include <cmath>
#include <numbers>

#include "ui/widgets/theme.hpp"

namespace qap::ui {

void paintMark(QPainter& painter, QPointF centre, double radius, int mark, const QColor& colour) {
    struct Outline {
        int corners;  ///< 0 for a circle.
        double turn;  ///< Of its first corner from the top, in shares of the way to the next.
        double size;
    };
    constexpr std::array<Outline, 5> outlines{
        {{0, 0, 1}, {4, 0.5, 1.25}, {3, 0, 1.35}, {4, 0, 1.3}, {3, 0.5, 1.35}}};
    const Outline outline = outlines.at(mark % outlines.size());
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(colour, std::min(1.2, radius / 2.5)));
    painter.setBrush(mark % 2 == 0 ? colour : theme().surface);
    if (outline.corners == 0) {
        painter.drawEllipse(centre, radius, radius);
        return;
    }
    QPolygonF corners;
    for (int k = 0; k < outline.corners; ++k) {
        const double angle = 2 * std::numbers::pi * (k + outline.turn) / outline.corners;
        corners << centre + outline.size * radius * QPointF(std::sin(angle), -std::cos(angle));
    }
    painter.drawPolygon(corners);
}

void paintRising(QPainter& painter, QPointF centre, double radius, const QColor& colour) {
    const QPointF tip = centre - QPointF(0, 3.6 * radius);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(colour, 1.2, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(centre - QPointF(0, radius), tip);
    painter.drawPolyline(QPolygonF{tip + QPointF(-0.8, 1.1) * radius, tip, tip + QPointF(0.8, 1.1) * radius});
}

QPen penOf(const Series& series, double width) {
    static const QList<QList<double>> patterns{{}, {4, 1.5}, {1, 1.2}, {5, 1.2, 1, 1.2}, {2.2, 2.2}};
    QPen pen(series.colour, width, series.dashed ? Qt::DashLine : Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin);
    if (const QList<double>& pattern = patterns[series.pattern % patterns.size()]; !pattern.isEmpty()) {
        pen.setDashPattern(pattern);
    }
    return pen;
}

QList<Series> seriesForPrint(QList<Series> all) {
    QList<QRgb> colours;
    for (const Series& series : all) {
        if (!series.name.isEmpty() && !series.rising && !colours.contains(series.colour.rgb())) {
            colours << series.colour.rgb();
        }
    }
    const bool dashesAreFree =
        std::ranges::none_of(all, [](const Series& each) { return each.dashed || each.pattern > 0; });
    for (Series& series : all) {
        if (const int place = static_cast<int>(colours.indexOf(series.colour.rgb()));
            place >= 0 && colours.size() > 1 && series.colour.alpha() > 0) {
            series.mark = series.mark < 0 && series.style != Series::Style::Segments ? place : series.mark;
            series.pattern = dashesAreFree ? place : series.pattern;
        }
        series.colour = inkOf(series.colour);
    }
    return all;
}

}  // namespace qap::ui
