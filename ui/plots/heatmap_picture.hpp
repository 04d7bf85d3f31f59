#pragma once

#include <QColor>
#include <QImage>
#include <QList>
#include <QRectF>
#include <functional>
#include <optional>
#include <stop_token>

#include "core/model/matrix.hpp"
#include "core/structure/value_profile.hpp"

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

enum class ColourScale { Linear, Logarithmic, Rank };

/// What a heatmap shows. A worker may call its functions, so they must capture by value.
struct HeatmapContent {
    int size = 0;
    std::function<Cost(int row, int column)> value = {};
    Cost lowest = 0;
    Cost highest = 0;
    ColourScale scale = ColourScale::Linear;
    ValueLevels levels = {};          ///< For the scale by rank.
    QList<Category> categories = {};  ///< If there are any, a value is an index into them.
    int ground = 0;  ///< The category that a pixel shows only if none of its cells has another.
    std::function<bool(int row, int column)> highlighted = {};  ///< If set, the other cells fade.
    std::vector<std::vector<int>> outlines = {};                ///< Sets of indices whose blocks are framed.
    int decimals = 0;         ///< A value stands for itself over 10^decimals.
    QStringList labels = {};  ///< Of the indices, in place of their numbers.
    QImage cells = {};  ///< If set, all cells as cellImage() painted them beforehand. It cannot be zoomed.
    QRgb fadedTo = 0;   ///< The heatmap sets it.

    /// Takes the range and the levels, and the scale by rank if a few values would flatten the rest.
    void scaleTo(const ValueProfile::Histogram& values);
};

/// Paints the part `window` (in cells) of a heatmap into `area` (in pixels).
struct HeatmapPicture {
    const HeatmapContent& content;
    QRectF window;
    QRectF area;

    /// The cells at `side` pixels a side. A pixel of several cells blends their colours. Any thread may call
    /// it.
    QImage cellImage(int side, const std::stop_token& stop = {}) const;
    /// The same in a time that does not grow with N: each pixel shows the cell under its centre.
    QImage sampledImage(int side) const;
    void paintValues(QPainter& painter) const;
    void paintOutlines(QPainter& painter) const;
    void paintCrosshair(QPainter& painter, Cell cell) const;
    void paintColourBar(QPainter& painter) const;          ///< To the right of the area.
    void paintLegend(QPainter& painter, int width) const;  ///< Above the area, on a canvas of this width.

    QRectF pixels(const QRectF& cells) const;
    std::optional<Cell> cellAt(QPointF pixel) const;
};

/// The room that paintColourBar takes.
int colourBarWidth(const HeatmapContent& content);

/// And paintLegend, on a canvas of this width.
int legendHeight(const HeatmapContent& content, int width);

}  // namespace qap::ui
