#pragma once

#include <QColor>
#include <QList>
#include <QString>

namespace qap::ui {

struct Series {
    enum class Style { Line, Steps, Points, Bars };
    QString name = {};  ///< Left out of the legend when empty.
    Style style = Style::Line;
    QColor colour = {};
    QVector<double> x = {};  ///< Ascending, except for points. The centres of bars.
    QVector<double> y = {};
};

/// A labelled, dashed horizontal line.
struct Level {
    QString name = {};
    double y = 0;
    QColor colour = {};
};

}  // namespace qap::ui
