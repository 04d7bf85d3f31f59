#pragma once

#include <QColor>
#include <QList>
#include <QStringList>

namespace qap::ui {

struct Series {
    /// Segments join the first point to the second, the third to the fourth, and so on. Level is an entry of
    /// the legend alone.
    enum class Style { Line, Steps, Points, Bars, Segments, Level };
    QString name = {};  ///< Left out of the legend when empty.
    Style style = Style::Line;
    QColor colour = {};
    QVector<double> x = {};  ///< Ascending, except for points. The centres of bars.
    QVector<double> y = {};
    QVector<double> low = {};  ///< With `high`, a band round a line or steps.
    QVector<double> high = {};
    QVector<double> sizes = {};  ///< In pixels: the radius of each point, or the width of each segment.
    QStringList labels = {};     ///< Written in the points that are large enough.
    double width = 1;            ///< Of a line, or, if it is not 1, of bars along x.
    bool dashed = false;         ///< Of a line.
    bool onRight = false;        ///< A line of per cents, read on the right axis.
    int mark = -1;               ///< If it is 0 or more, the shape of its points, or of some on its line.
    int pattern = 0;             ///< Which dashes its line has, if it is not `dashed`.
    bool rising = false;         ///< Its points say "at least".

    bool operator==(const Series&) const = default;
};

/// A labelled, dashed line across the plot.
struct Level {
    /// A horizontal line has its label at the left or the right; an upright one stands at x = `y`.
    enum class Kind { Left, Right, Upright };
    QString name = {};
    double y = 0;
    QColor colour = {};
    Kind kind = Kind::Left;
};

}  // namespace qap::ui
