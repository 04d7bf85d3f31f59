#pragma once

#include <QColor>
#include <QImage>
#include <QList>
#include <QRectF>
#include <functional>
#include <optional>

#include "core/model/matrix.hpp"

class QPainter;

namespace qap::ui {

struct Cell {
    int row = 0;
    int column = 0;
    bool operator==(const Cell&) const = default;
};

struct Category {
    QString name;  ///< Left out of the legend when empty.
    QColor colour;
};

/// What a heatmap shows. Cells are looked up as pixels need them, so drawing time does not grow with N.
struct HeatmapContent {
    int size = 0;
    std::function<Cost(int row, int column)> value = {};
    Cost lowest = 0;
    Cost highest = 0;
    bool logarithmic = false;
    QList<Category> categories = {};  ///< If there are any, a value is an index into them.
    std::function<bool(int row, int column)> highlighted = {};  ///< If set, the other cells fade.
    std::vector<std::vector<int>> outlines = {};                ///< Sets of indices whose blocks are framed.
    int decimals = 0;         ///< A value stands for itself over 10^decimals.
    QStringList labels = {};  ///< Of the indices, in place of their numbers.
    QImage cells = {};  ///< If set, all cells as cellImage() painted them beforehand. It cannot be zoomed.
};

/// Paints the part `window` (in cells) of a heatmap into `area` (in pixels).
struct HeatmapPicture {
    const HeatmapContent& content;
    QRectF window;
    QRectF area;

    /// The cells at `side` pixels a side. Without a highlight, any thread may call it.
    QImage cellImage(int side) const;
    /// `density` is the number of image pixels for each pixel of `area`.
    void paintCells(QPainter& painter, double density) const;
    void paintValues(QPainter& painter) const;
    void paintOutlines(QPainter& painter) const;
    void paintCrosshair(QPainter& painter, Cell cell) const;
    void paintColourBar(QPainter& painter) const;  ///< To the right of the area.
    void paintLegend(QPainter& painter, const QRectF& line) const;

    QRectF pixels(const QRectF& cells) const;
    std::optional<Cell> cellAt(QPointF pixel) const;
};

/// The room that paintColourBar takes.
int colourBarWidth(const HeatmapContent& content);

}  // namespace qap::ui
