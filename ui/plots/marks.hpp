#pragma once

#include <QPen>

#include "ui/plots/series.hpp"

class QPainter;

/// What tells series apart without their colours.
namespace qap::ui {

/// Shape number `mark`, from 0: they take turns at being filled.
void paintMark(QPainter& painter, QPointF centre, double radius, int mark, const QColor& colour);
/// An arrow upwards from a point, which says "at least".
void paintRising(QPainter& painter, QPointF centre, double radius, const QColor& colour);
/// Of a line or of steps.
QPen penOf(const Series& series, double width);

/// The series for a figure: in its colours and, if several have names, each colour with a mark and dashes of
/// its own.
QList<Series> seriesForPrint(QList<Series> all);

}  // namespace qap::ui
