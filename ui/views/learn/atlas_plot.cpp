#include "ui/views/learn/atlas_plot.hpp"

#include <qcustomplot.h>
#include "ui/plots/gestures.hpp"
#include "ui/plots/series_painting.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr std::size_t longestPath = 40;

}  // namespace

AtlasPlot::AtlasPlot() : XyPlot({}, {}, {}) {
    setToolTip(
        tr("Each dot is a permutation; from all those of one disc, descent ends in its middle, whose cost is "
           "written there. Dearer ones lie further out. Click one to "
           "start there."));
    setEqualScales(true);
    canvas()->xAxis->setVisible(false);  // Places mean nothing here.
    canvas()->yAxis->setVisible(false);
    gestures()->setClickWaits(true);
    connect(this, &XyPlot::clicked, this, [this](QPointF pixel) {
        if (atlas_) {
            const auto away = [&](const Point& point) {
                return QLineF(pixel, pixelOf(point.x, point.y)).length();
            };
            const auto nearest =
                std::min_element(atlas_->points.begin(), atlas_->points.end(),
                                 [&](const Point& a, const Point& b) { return away(a) < away(b); });
            if (away(*nearest) < 12) {
                emit picked(static_cast<int>(nearest - atlas_->points.begin()));
            }
        }
    });
}

void AtlasPlot::present(const std::shared_ptr<const Atlas>& atlas, const Stepper& stepper) {
    atlas_ = atlas;
    setTitle(atlas ? tr("All %1 permutations, in %2 basins")
                         .arg(formatInteger(std::ssize(atlas->points)))
                         .arg(atlas->basins.size())
                   : QString());
    Series path{.colour = theme().text, .width = 1.5};
    QRectF extent;
    if (atlas) {
        for (const Stepper::State& state :
             std::span(stepper.history()).last(std::min(longestPath, stepper.history().size()))) {
            const Point& point = atlas->points[rankOf(state.solution.permutation)];
            path.x << point.x;
            path.y << point.y;
        }
        for (const Atlas::Disc& disc : atlas->basins) {
            extent |= QRectF(disc.centre.x - disc.radius, disc.centre.y - disc.radius, 2 * disc.radius,
                             2 * disc.radius);
        }
    }
    const auto marks = [&](qsizetype count, const QColor& colour, double radius) {
        count = std::min(count, path.x.size());
        return Series{.style = Series::Style::Points,
                      .colour = colour,
                      .x = path.x.last(count),
                      .y = path.y.last(count),
                      .sizes = QVector<double>(count, radius)};
    };
    setGroundExtent(extent);
    setSeries({path, marks(path.x.size(), theme().text, 3), marks(1, theme().text, 7),
               marks(1, theme().reference, 5)});
}

void AtlasPlot::paintGround(QPainter& painter, const SeriesPainting& painting) const {
    if (!atlas_) {
        return;
    }

    const double unit = painting.toPixel(1, 0).x() - painting.toPixel(0, 0).x();
    const auto colourOf = [](std::size_t basin, float opacity) {
        QColor colour = theme().solvers[static_cast<int>(basin % theme().solvers.size())];
        colour.setAlphaF(opacity);
        return colour;
    };
    painter.setRenderHint(QPainter::Antialiasing);
    for (std::size_t k = 0; k < atlas_->basins.size(); ++k) {
        const Atlas::Disc& disc = atlas_->basins[k];
        painter.setPen(disc.cost == atlas_->basins.front().cost ? QPen(theme().text, 1.5 * theme().scale)
                                                                : QPen(Qt::NoPen));
        painter.setBrush(colourOf(k, 0.15F));
        painter.drawEllipse(painting.toPixel(disc.centre.x, disc.centre.y), disc.radius * unit,
                            disc.radius * unit);
    }
    painter.setPen(Qt::NoPen);
    for (std::size_t rank = 0; rank < atlas_->points.size(); ++rank) {
        painter.setBrush(colourOf(atlas_->basinOf[rank], 0.8F));
        painter.drawEllipse(painting.toPixel(atlas_->points[rank].x, atlas_->points[rank].y), 0.55 * unit,
                            0.55 * unit);
    }
}

void AtlasPlot::paintOver(QPainter& painter) const {
    if (!atlas_) {
        return;
    }
    const double unit = pixelOf(1, 0).x() - pixelOf(0, 0).x();
    painter.setFont(theme().smallFont);
    painter.setPen(theme().text);
    for (const Atlas::Disc& disc : atlas_->basins) {
        const QString cost = formatInteger(disc.cost);
        QRectF label(QPointF(), painter.fontMetrics().size(0, cost) + QSize(4, -2));
        label.moveCenter(pixelOf(disc.centre.x, disc.centre.y) -
                         QPointF(0, std::max(0.0, disc.radius * unit - 0.6 * label.height())));
        if (label.width() < 2.2 * disc.radius * unit) {
            painter.fillRect(label, theme().surface);
            painter.drawText(label, Qt::AlignCenter | Qt::TextDontClip, cost);
        }
    }
}

}  // namespace qap::ui
