#pragma once

#include <QPolygonF>
#include <functional>

#include "ui/plots/series.hpp"

class QPainter;

namespace qap::ui {

/// Paints series and levels into `area` (in pixels).
struct SeriesPainting {
    QRectF area;
    std::function<QPointF(double x, double y)> toPixel;
    bool logX = false;
    bool exporting = false;  ///< Marks are drawn as shapes, not stamped as images.

    void paint(QPainter& painter, const Series& series) const;
    void paintBand(QPainter& painter, const Series& series) const;
    void paint(QPainter& painter, const QList<Level>& levels) const;
    QPolygonF pixels(const QVector<double>& x, const QVector<double>& y) const;
};

/// The width of a series' bars along x.
double barWidth(const Series& series);

/// The height of the legend on a canvas of this size; 0 with fewer than two named series. It wraps, and loses
/// its last entries rather than take more than a fifth of the height; in a figure it is whole.
int legendHeight(const QList<Series>& series, QSize canvas);
/// Paints it along the top.
void paintLegend(QPainter& painter, const QList<Series>& series, QSize canvas);
/// Paints the ramp between its two labels, at the right end of the top line of a canvas of this width.
void paintRampKey(QPainter& painter, const QStringList& ends, int width);

}  // namespace qap::ui
