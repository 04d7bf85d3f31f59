#include "ui/plots/marks.hpp"

#include <QHash>
#include <QPainter>
#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr int distinctMarks = 10;

}  // namespace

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

QPen penOfLevel(const QColor& colour, int place) {
    static const QList<QList<double>> patterns{{6, 4}, {1, 2}, {7, 2, 1, 2}, {3, 3}};
    QPen pen(inkOf(colour), std::round(theme().scale));
    pen.setDashPattern(patterns[theme().printing ? place % patterns.size() : 0]);
    return pen;
}

QList<Series> legendOfLevels(const QList<Level>& levels) {
    QList<Series> entries;
    for (int place = 0; place < levels.size(); ++place) {
        entries.append({.name = levels[place].name,
                        .style = Series::Style::Level,
                        .colour = levels[place].colour,
                        .pattern = place});
    }
    return entries;
}

QList<Series> seriesForPrint(QList<Series> all) {
    // A colour has the same mark in every figure, unless another of this plot has taken that.
    const Theme& t = theme();
    const QList<QColor> usual = QList{solverColour("tabu"), solverColour("bls"), solverColour("mmas"),
                                      t.designs[1],         t.designs[2],        t.series[0]} +
                                t.designs.mid(3);
    all.removeIf([&t](const Series& each) { return inkOf(each.colour).rgb() == t.faded.rgb(); });
    QHash<QRgb, int> marks;
    for (Series& series : all) {
        series.colour = inkOf(series.colour);
        if (!series.name.isEmpty() && !series.rising && !marks.contains(series.colour.rgb())) {
            const qsizetype place = usual.indexOf(QColor(series.colour.rgb()));
            int mark = static_cast<int>(place >= 0 ? place : usual.size()) % distinctMarks;
            for (int tries = 0; tries < distinctMarks && marks.key(mark) != 0; ++tries) {
                mark = (mark + 1) % distinctMarks;
            }
            marks[series.colour.rgb()] = mark;
        }
    }
    const bool dashesAreFree =
        std::ranges::none_of(all, [](const Series& each) { return each.dashed || each.pattern > 0; });
    for (Series& series : all) {
        if (const int place = marks.value(series.colour.rgb(), -1);
            place >= 0 && marks.size() > 1 && series.colour.alpha() > 0) {
            const bool lone = series.style == Series::Style::Points && series.x.size() == 1;
            series.mark =
                series.mark < 0 && series.style != Series::Style::Segments && !lone && !series.onRight
                    ? place
                    : series.mark;
            series.pattern = dashesAreFree ? place : series.pattern;
        }
    }
    return all;
}

}  // namespace qap::ui
