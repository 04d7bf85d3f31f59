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

/// Of level number `place` of a plot. On screen they all have the same dashes.
QPen penOfLevel(const QColor& colour, int place);
/// For a figure, where a name in the plot would cover data: the entries of the legend that name the levels
/// instead.
QList<Series> legendOfLevels(const QList<Level>& levels);

/// The series for a figure: in its colours and, if several have names, each colour with a mark and dashes of
/// its own.
/// The grey ones of the design before are left out.
QList<Series> seriesForPrint(QList<Series> all);

}  // namespace qap::ui
