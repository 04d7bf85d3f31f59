#include "ui/plots/heatmap_picture.hpp"

#include <QImage>
#include <QPainter>
#include <algorithm>
#include <array>
#include <cmath>

#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr int barGap = 8;
constexpr int barThickness = 10;
constexpr int labelGap = 5;
constexpr int valueCellPixels = 16;

QRgb blend(QRgb from, QRgb to, double share) {
    const auto mix = [share](int x, int y) { return static_cast<int>(x + (y - x) * share); };
    return qRgb(mix(qRed(from), qRed(to)), mix(qGreen(from), qGreen(to)), mix(qBlue(from), qBlue(to)));
}

class CellColours {
public:
    explicit CellColours(const HeatmapContent& content)
        : content_(content), low_(warp(content.lowest)), span_(warp(content.highest) - low_) {
        for (int level = 0; level < levels; ++level) {
            ramp_[level] = rampColour(level / (levels - 1.0)).rgb();
        }
    }

    /// From 0 at the lowest value to 1 at the highest.
    double position(Cost value) const {
        if (content_.scale == ColourScale::Rank) {
            return content_.levels.rankOf(value);
        }
        return span_ > 0 ? (warp(value) - low_) / span_ : 0.5;
    }

    /// Looks up the colours of a short range beforehand, which pays for many cells.
    void tabulate() {
        constexpr Cost longestTable = 1 << 16;
        const Cost span = content_.highest - content_.lowest;
        for (Cost k = 0; span < longestTable && k <= span; ++k) {
            table_.push_back(at(position(content_.lowest + k)));
        }
    }
    QRgb at(double position) const { return ramp_[std::clamp<int>(position * (levels - 1), 0, levels - 1)]; }

    QRgb ofCell(int row, int column) const {
        const Cost value = content_.value(row, column);
        const auto place = static_cast<std::size_t>(value - content_.lowest);
        const QRgb colour = !content_.categories.isEmpty() ? content_.categories[value].colour.rgb()
                            : place < table_.size()        ? table_[place]
                                                           : at(position(value));
        const bool faded = content_.highlighted && !content_.highlighted(row, column);
        return faded ? blend(colour, content_.fadedTo, 0.85) : colour;
    }

private:
    static constexpr int levels = 256;

    /// The logarithmic scale is log(1 + |x|) with the sign of x, so that zeros and negatives have a place.
    double warp(Cost value) const {
        const auto x = static_cast<double>(value);
        return content_.scale == ColourScale::Logarithmic ? std::copysign(std::log1p(std::abs(x)), x) : x;
    }

    const HeatmapContent& content_;
    double low_;
    double span_;
    std::vector<QRgb> table_;
    std::array<QRgb, levels> ramp_{};
};

/// Both ends first, then round values between them in the order of their importance.
std::vector<Cost> barTicks(const HeatmapContent& content) {
    std::vector<Cost> ticks{content.lowest, content.highest, 0};
    if (content.scale == ColourScale::Rank) {
        const std::vector<Cost>& levels = content.levels.values;
        for (const std::size_t eighths : {4, 2, 6}) {
            ticks.push_back(levels.at(eighths * (levels.size() - 1) / 8));
        }
        return ticks;
    }
    if (content.scale == ColourScale::Logarithmic) {
        for (Cost power = 1; power < Cost{1} << 59; power *= 10) {
            ticks.insert(ticks.end(), {power, -power});
        }
        return ticks;
    }
    Cost step = 1;
    for (int k = 0; (content.highest - content.lowest) / step > 5; ++k) {
        step = k % 3 == 1 ? step / 2 * 5 : step * 2;
    }
    for (Cost tick = content.lowest / step * step; tick < content.highest; tick += step) {
        ticks.push_back(tick);
    }
    return ticks;
}

int widestValue(const HeatmapContent& content) {
    const QFontMetrics metrics(theme().smallFont);
    return std::max(metrics.horizontalAdvance(formatDecimal({content.lowest, content.decimals})),
                    metrics.horizontalAdvance(formatDecimal({content.highest, content.decimals})));
}

/// Short even for the largest values, since the bar must leave room for the cells.
QString barLabel(const HeatmapContent& content, Cost value) {
    constexpr double largestInFull = 1e5;
    const Decimal exact{value, content.decimals};
    const double size = std::abs(exact.real());
    return size < largestInFull         ? formatDecimal(exact)
           : size < largestInFull * 1e5 ? (value < 0 ? "−" : "") + formatCompact(size)
                                        : QString::number(exact.real(), 'g', 2);
}

int widestBarLabel(const HeatmapContent& content) {
    const QFontMetrics metrics(theme().smallFont);
    int widest = 0;
    for (const Cost tick : barTicks(content)) {
        if (tick >= content.lowest && tick <= content.highest) {
            widest = std::max(widest, metrics.horizontalAdvance(barLabel(content, tick)));
        }
    }
    return widest;
}

constexpr int keySwatch = 9;

int widthOfKey(const Category& category) {
    return category.name.isEmpty()
               ? 0
               : keySwatch + 12 + QFontMetrics(theme().smallFont).horizontalAdvance(category.name);
}

int widthOfKeys(const HeatmapContent& content) {
    int width = 0;
    for (const Category& category : content.categories) {
        width += widthOfKey(category);
    }
    return width;
}

/// The cells of one pixel, added up: the parts of their colours, or how many are of each category.
class PixelSums {
public:
    PixelSums(const HeatmapContent& content, int pixels)
        : content_(content),
          colours_(content),
          parts_(std::max<std::size_t>(4, content.categories.size())),
          sums_(parts_ * pixels) {
        colours_.tabulate();
    }

    void add(int pixel, int row, int column) {
        int* sum = &sums_[parts_ * pixel];
        if (!content_.categories.isEmpty()) {
            ++sum[content_.value(row, column)];
            return;
        }
        const QRgb colour = colours_.ofCell(row, column);
        sum[0] += qRed(colour);
        sum[1] += qGreen(colour);
        sum[2] += qBlue(colour);
        ++sum[3];
    }

    /// Empties the pixel too.
    QRgb take(int pixel) {
        int* sum = &sums_[parts_ * pixel];
        QRgb colour = 0;
        if (content_.categories.isEmpty()) {
            const int count = std::max(1, sum[3]);
            colour = qRgb(sum[0] / count, sum[1] / count, sum[2] / count);
        } else {
            sum[content_.ground] = 0;
            const int* most = std::max_element(sum, sum + parts_);
            colour = content_.categories[*most > 0 ? most - sum : content_.ground].colour.rgb();
        }
        std::fill_n(sum, parts_, 0);
        return colour;
    }

private:
    const HeatmapContent& content_;
    CellColours colours_;
    std::size_t parts_;
    std::vector<int> sums_;
};

/// The runs of consecutive indices, as first index and length.
std::vector<std::pair<int, int>> runsOf(std::vector<int> indices) {
    std::sort(indices.begin(), indices.end());
    std::vector<std::pair<int, int>> runs;
    for (const int index : indices) {
        if (runs.empty() || runs.back().first + runs.back().second != index) {
            runs.emplace_back(index, 0);
        }
        ++runs.back().second;
    }
    return runs;
}

}  // namespace

int colourBarWidth(const HeatmapContent& content) {
    return barGap + barThickness + labelGap + widestBarLabel(content) + 2;
}

int legendHeight(const HeatmapContent& content, int width) {
    const auto named = std::count_if(content.categories.begin(), content.categories.end(),
                                     [](const Category& each) { return !each.name.isEmpty(); });
    return QFontMetrics(theme().smallFont).height() *
           static_cast<int>(widthOfKeys(content) > width ? named : 1);
}

void HeatmapContent::scaleTo(const ValueProfile::Histogram& values) {
    lowest = values.range.low;
    highest = values.range.high;
    levels = values.levels;
    scale = levels.crowded() ? ColourScale::Rank : ColourScale::Linear;
}

QRectF HeatmapPicture::pixels(const QRectF& cells) const {
    const double scale = area.width() / window.width();
    return {area.topLeft() + (cells.topLeft() - window.topLeft()) * scale, cells.size() * scale};
}

std::optional<Cell> HeatmapPicture::cellAt(QPointF pixel) const {
    if (content.size == 0 || !area.contains(pixel)) {
        return std::nullopt;
    }
    const QPointF at = window.topLeft() + (pixel - area.topLeft()) * window.width() / area.width();
    return Cell{std::clamp<int>(at.y(), 0, content.size - 1), std::clamp<int>(at.x(), 0, content.size - 1)};
}

QImage HeatmapPicture::cellImage(int side, const std::stop_token& stop) const {
    if (window.width() <= side) {
        return sampledImage(side);
    }
    const auto firstCell = [&](int pixel, double first) {
        return std::min(static_cast<int>(std::floor(first + pixel * window.width() / side + 0.5)),
                        content.size);
    };
    std::vector<int> columns(side + 1);
    for (int x = 0; x <= side; ++x) {
        columns[x] = firstCell(x, window.left());
    }
    PixelSums sums(content, side);
    QImage image(side, side, QImage::Format_RGB32);
    for (int y = 0; y < side && !stop.stop_requested(); ++y) {
        for (int row = firstCell(y, window.top()); row < firstCell(y + 1, window.top()); ++row) {
            for (int x = 0; x < side; ++x) {
                for (int column = columns[x]; column < columns[x + 1]; ++column) {
                    sums.add(x, row, column);
                }
            }
        }
        auto* line = reinterpret_cast<QRgb*>(image.scanLine(y));
        for (int x = 0; x < side; ++x) {
            line[x] = sums.take(x);
        }
    }
    return image;
}

QImage HeatmapPicture::sampledImage(int side) const {
    const auto cellOf = [&](int pixel, double first) {
        return std::clamp<int>(first + (pixel + 0.5) * window.width() / side, 0, content.size - 1);
    };
    std::vector<int> columns(side);
    for (int x = 0; x < side; ++x) {
        columns[x] = cellOf(x, window.left());
    }
    const CellColours scale(content);
    std::vector<QRgb> line(side);
    QImage image(side, side, QImage::Format_RGB32);
    for (int y = 0; y < side; ++y) {
        const int row = cellOf(y, window.top());
        if (y == 0 || row != cellOf(y - 1, window.top())) {
            for (int x = 0; x < side; ++x) {
                line[x] = x > 0 && columns[x] == columns[x - 1] ? line[x - 1] : scale.ofCell(row, columns[x]);
            }
        }
        std::copy(line.begin(), line.end(), reinterpret_cast<QRgb*>(image.scanLine(y)));
    }
    return image;
}

void HeatmapPicture::paintValues(QPainter& painter) const {
    if (!content.categories.isEmpty() ||
        area.width() / window.width() < std::max(valueCellPixels, widestValue(content) + 3)) {
        return;
    }
    const CellColours scale(content);
    painter.setFont(theme().smallFont);
    for (int row = window.top(); row < std::min<double>(window.bottom(), content.size); ++row) {
        for (int column = window.left(); column < std::min<double>(window.right(), content.size); ++column) {
            painter.setPen(qGray(scale.ofCell(row, column)) > 135 ? Qt::black : Qt::white);
            painter.drawText(pixels(QRectF(column, row, 1, 1)), Qt::AlignCenter,
                             formatDecimal({content.value(row, column), content.decimals}));
        }
    }
}

void HeatmapPicture::paintOutlines(QPainter& painter) const {
    QList<QRectF> frames;
    for (const std::vector<int>& indices : content.outlines) {
        const auto runs = runsOf(indices);
        for (const auto& rows : runs) {
            for (const auto& columns : runs) {
                const QRectF frame = pixels(QRectF(columns.first, rows.first, columns.second, rows.second));
                if (frame.width() >= 2 && frame.intersects(area)) {
                    frames << frame;
                }
            }
        }
    }
    // White stands out from every colour of the ramp's lower half, where components lie.
    painter.setPen(QPen(Qt::white, 1));
    painter.setBrush(Qt::NoBrush);
    painter.drawRects(frames);
}

void HeatmapPicture::paintCrosshair(QPainter& painter, Cell cell) const {
    const QRectF box = pixels(QRectF(cell.column, cell.row, 1, 1));
    const QPointF centre = box.center();
    QList<QLineF> arms;
    // Large cells hold their values, so there the arms run along the edges.
    for (const double side : box.width() < valueCellPixels ? QList<double>{0} : QList<double>{-0.5, 0.5}) {
        const QPointF at = centre + side * QPointF(box.width(), box.height());
        arms << QLineF(area.left(), at.y(), box.left(), at.y())
             << QLineF(box.right(), at.y(), area.right(), at.y())
             << QLineF(at.x(), area.top(), at.x(), box.top())
             << QLineF(at.x(), box.bottom(), at.x(), area.bottom());
    }
    painter.setBrush(Qt::NoBrush);
    for (const QPen& pen : {QPen(QColor(0, 0, 0, 110), 3), QPen(Qt::white, 1)}) {
        painter.setPen(pen);
        painter.drawLines(arms);
        painter.drawRect(box);
    }
}

void HeatmapPicture::paintColourBar(QPainter& painter) const {
    const CellColours scale(content);
    const QRectF bar(area.right() + barGap, area.top(), barThickness, area.height());
    QLinearGradient gradient(bar.bottomLeft(), bar.topLeft());
    for (int stop = 0; stop <= 16; ++stop) {
        gradient.setColorAt(stop / 16.0, scale.at(stop / 16.0));
    }
    painter.fillRect(bar, gradient);
    painter.setFont(theme().smallFont);
    painter.setPen(theme().mutedText);
    const double height = QFontMetricsF(theme().smallFont).height();
    std::vector<double> taken;
    for (const Cost tick : barTicks(content)) {
        const double y = bar.bottom() - scale.position(tick) * bar.height();
        const auto near = [&](double other) { return std::abs(other - y) < height; };
        if (tick >= content.lowest && tick <= content.highest &&
            std::none_of(taken.begin(), taken.end(), near)) {
            taken.push_back(y);
            painter.drawLine(QLineF(bar.right(), y, bar.right() + 2, y));
            painter.drawText(QRectF(bar.right() + labelGap, y - height / 2, 1, height),
                             Qt::AlignVCenter | Qt::TextDontClip, barLabel(content, tick));
        }
    }
    if (content.scale != ColourScale::Linear) {
        painter.drawText(QRectF(area.right(), bar.bottom() + height + 6, colourBarWidth(content) - 2, height),
                         Qt::AlignRight | Qt::TextDontClip,
                         content.scale == ColourScale::Rank ? QObject::tr("by rank") : QObject::tr("log"));
    }
}

void HeatmapPicture::paintLegend(QPainter& painter, int width) const {
    const int height = QFontMetrics(theme().smallFont).height();
    const int all = widthOfKeys(content);
    const bool stacked = all > width;
    QPointF at(stacked ? area.left() : std::clamp(area.center().x() - all / 2.0, 0.0, 1.0 * width - all) + 4,
               area.top() - legendHeight(content, width) - 3);
    painter.setFont(theme().smallFont);
    painter.setPen(theme().text);
    for (const Category& category : content.categories) {
        if (!category.name.isEmpty()) {
            painter.fillRect(QRectF(at.x(), at.y() + (height - keySwatch) / 2.0, keySwatch, keySwatch),
                             category.colour);
            painter.drawText(QRectF(at.x() + keySwatch + 4, at.y(), widthOfKey(category), height),
                             Qt::AlignVCenter, category.name);
            at += stacked ? QPointF(0, height) : QPointF(widthOfKey(category), 0);
        }
    }
}

}  // namespace qap::ui
