#include "ui/views/common/space_map.hpp"

#include <QMouseEvent>
#include <QPainter>
#include <QPainterPath>

#include "core/experiment/statistics.hpp"
#include "core/landscape/features.hpp"
#include "ui/document/locator.hpp"
#include "ui/plots/gestures.hpp"
#include "ui/plots/series_painting.hpp"
#include "ui/widgets/events.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

using space::Point;

constexpr int rampSteps = 16;
constexpr double mapPickRadius = 6;

QColor faded(QColor colour, float opacity) {
    colour.setAlphaF(opacity);
    return colour;
}

QColor categoryColour(int index) {
    const QList<QColor> colours = theme().solvers + QList<QColor>{theme().warning, theme().text};
    return colours[index % colours.size()];
}

QColor algorithmColour(const space::Model& model, int algorithm) {
    const std::string& name = model.data.algorithms[algorithm].name;
    return solverLabel(name) != name.c_str() ? solverColour(name) : categoryColour(algorithm);
}

Series mapDots(const QString& name, const QColor& colour, const std::vector<Point>& points, double radius) {
    Series series{name, Series::Style::Points, colour};
    for (const Point point : points) {
        series.x << point.x;
        series.y << point.y;
        series.sizes << radius;
    }
    return series;
}

QPolygonF pixelsOf(const space::Polygon& polygon, const SeriesPainting& painting) {
    QPolygonF pixels;
    for (const Point corner : polygon) {
        pixels << painting.toPixel(corner.x, corner.y);
    }
    return pixels;
}

/// As one path, so that no seams show between the pieces.
void fillFootprint(QPainter& painter, const space::Footprint& footprint, const QColor& colour,
                   const SeriesPainting& painting) {
    QPainterPath path;
    path.setFillRule(Qt::WindingFill);
    for (const space::Polygon& piece : footprint.pieces) {
        path.addPolygon(pixelsOf(piece, painting));
        path.closeSubpath();
    }
    painter.fillPath(path, faded(colour, 0.2F));
}

}  // namespace

QString featureLabel(const std::string& name) {
    const auto ours = std::find_if(featureDescriptions().begin(), featureDescriptions().end(),
                                   [&](const FeatureDescription& feature) { return feature.name == name; });
    return QString::fromStdString(ours == featureDescriptions().end() ? name : ours->label);
}

SpaceMap::SpaceMap(Locator* locator, bool small)
    : XyPlot(tr("Instance space"), tr("z₁"), tr("z₂")), locator_(locator), small_(small) {
    setEqualScales(true);
    surface()->installEventFilter(this);
    connect(locator, &Locator::mapChanged, this, [this] { setLook({}); });
    connect(locator, &Locator::moved, this, &SpaceMap::redraw);
    connect(ThemeEvents::instance(), &ThemeEvents::changed, this, &SpaceMap::redraw);
    gestures()->setClickWaits(true);
    onEvent(this, QEvent::Show, this, [this] { locator_->watch(this, true); });
    onEvent(this, QEvent::Hide, this, [this] { locator_->watch(this, false); });
    locator->activate();
    redraw();
}

void SpaceMap::setLook(const Look& look) {
    look_ = look;
    redraw();
}

QList<Series> SpaceMap::instanceSeries() {
    const space::Model& model = *locator_->map();
    const space::Column& values = model.data.features[look_.feature].values;
    space::Column known = values;
    std::erase_if(known, [](double value) { return std::isnan(value); });
    const bool ramp = look_.colouring == Colouring::Feature && !known.empty();
    const double low = ramp ? quantile(known, 0.02) : 0;
    const double high = ramp ? quantile(known, 0.98) : 0;
    setRampKey(ramp ? QStringList{formatSignificant(low, 2), formatSignificant(high, 2)} : QStringList());

    const int algorithms = static_cast<int>(model.data.algorithms.size());
    std::map<std::pair<int, std::string>, std::vector<Point>> groups;
    for (std::size_t i = 0; i < model.points.size(); ++i) {
        int rank = model.labels.best[i];
        if (look_.colouring == Colouring::Feature) {
            rank = std::isnan(values[i]) ? -1
                   : high > low ? qRound(rampSteps * std::clamp((values[i] - low) / (high - low), 0.0, 1.0))
                                : 0;
        } else if (look_.colouring == Colouring::Difficulty) {
            rank = static_cast<int>(std::count_if(model.labels.good.begin(), model.labels.good.end(),
                                                  [i](const space::Flags& good) { return good[i]; }));
        }
        const bool byFamily = look_.colouring == Colouring::Family;
        groups[{byFamily ? 0 : rank, byFamily ? model.data.instances[i].source : ""}].push_back(
            model.points[i]);
    }
    QList<Series> all;
    for (const auto& [key, points] : groups) {
        Series& series = all.emplace_back(mapDots(QString::fromStdString(key.second),
                                                  categoryColour(static_cast<int>(all.size())), points,
                                                  small_ ? 1.6 : 3.5));
        if (look_.colouring == Colouring::BestSolver) {
            series.name = small_ ? QString() : solverLabel(model.data.algorithms[key.first].name);
            series.colour = algorithmColour(model, key.first);
        } else if (look_.colouring == Colouring::Difficulty) {
            series.name = tr("%1 good").arg(key.first);
            series.colour = rampColour(0.95 * key.first / algorithms);
        } else if (look_.colouring == Colouring::Feature) {
            series.colour = key.first < 0 ? theme().outside : rampColour(1.0 * key.first / rampSteps);
        }
    }
    return all;
}

void SpaceMap::redraw() {
    if (small_) {
        setTitle(locator_->verdict());
    }
    if (!locator_->map()) {
        return;
    }
    QList<Series> all = instanceSeries();
    if (look_.coverage) {
        std::vector<Point> points;
        for (const auto& entry : look_.coverage->placed) {
            points.push_back(entry.second.point);
        }
        all << mapDots(tr("Your set"), theme().text, points, 5) << mapDots({}, theme().surface, points, 2.5);
    }
    all << mapDots({}, theme().mutedText, look_.population, 2.5);
    Series trail = mapDots({}, theme().reference, locator_->trail(), small_ ? 1.5 : 2.5);
    all << Series{{}, Series::Style::Line, theme().reference, trail.x, trail.y} << trail;
    if (const std::optional<space::Placement>& placement = locator_->placement()) {
        const double radius = small_ ? 6 : 9;
        all << mapDots({}, theme().text, {placement->point}, radius)
            << mapDots(small_ ? QString() : tr("Open instance"), theme().reference, {placement->point},
                       radius - 2.5);
    }
    QPolygonF extent;
    for (const Point corner : look_.boundary ? locator_->map()->boundary : space::Polygon()) {
        extent << QPointF(corner.x, corner.y);
    }
    setGroundExtent(extent.isEmpty() ? std::nullopt : std::optional(extent.boundingRect()));
    setSeries(all);
}

void SpaceMap::paintGround(QPainter& painter, const SeriesPainting& painting) const {
    const space::ModelPtr& model = locator_->map();
    if (!model) {
        return;
    }
    painter.save();
    painter.setClipRect(painting.area);
    painter.setRenderHint(QPainter::Antialiasing, !small_);
    for (int k = 0; k < std::ssize(model->best) && !look_.coverage; ++k) {
        if (look_.regions == Regions::Best || (look_.regions == Regions::Good && k == look_.algorithm)) {
            fillFootprint(painter, (look_.regions == Regions::Best ? model->best : model->good)[k],
                          algorithmColour(*model, k), painting);
        }
    }
    if (look_.coverage) {
        const double radius = painting.toPixel(look_.coverage->radius, 0).x() - painting.toPixel(0, 0).x();
        QPainterPath covered;
        covered.setFillRule(Qt::WindingFill);
        for (const auto& entry : look_.coverage->placed) {
            covered.addEllipse(painting.toPixel(entry.second.point.x, entry.second.point.y), radius, radius);
        }
        painter.fillPath(covered, faded(theme().outside, 0.3F));
    } else if (look_.regions == Regions::Hard) {
        fillFootprint(painter, model->hard, theme().reference, painting);
    }
    painter.setBrush(Qt::NoBrush);
    if (look_.boundary) {
        painter.setPen(QPen(theme().mutedText, theme().scale, Qt::DashLine));
        painter.drawPolygon(pixelsOf(model->boundary, painting));
    }
    if (look_.directions) {
        paintDirections(painter, painting);
    }
    if (look_.spot) {
        const QPointF centre = painting.toPixel(look_.spot->x, look_.spot->y);
        painter.setPen(QPen(theme().text, 1.5 * theme().scale));
        painter.drawEllipse(centre, 11, 11);
        painter.drawLine(centre - QPointF(17, 0), centre + QPointF(17, 0));
        painter.drawLine(centre - QPointF(0, 17), centre + QPointF(0, 17));
    }
    painter.restore();
}

void SpaceMap::paintDirections(QPainter& painter, const SeriesPainting& painting) const {
    const space::Model& model = *locator_->map();
    const QPointF origin = painting.toPixel(0, 0);
    const QRectF room = painting.area.adjusted(8, 8, -8, -8);
    painter.setFont(theme().smallFont);
    QList<QRectF> labels;
    for (const space::Axis& axis : model.axes) {
        // Each runs to the edge, where its name covers no instance.
        const QPointF step = painting.toPixel(axis.weight.x, axis.weight.y) - origin;
        const double reach =
            std::min(std::abs(((step.x() > 0 ? room.right() : room.left()) - origin.x()) / step.x()),
                     std::abs(((step.y() > 0 ? room.bottom() : room.top()) - origin.y()) / step.y()));
        if (!std::isfinite(reach)) {
            continue;
        }
        const QLineF ray(origin, origin + reach * step);
        painter.setPen(QPen(theme().outside, theme().scale));
        painter.drawLine(ray);
        for (const int side : {-160, 160}) {
            painter.drawLine(QLineF::fromPolar(9, ray.angle() + side).translated(ray.p2()));
        }
        const QString name = theme().printing ? QString::number(&axis - model.axes.data() + 1)
                                              : featureLabel(model.featureName(axis));
        QRectF label(QPointF(), painter.fontMetrics().size(0, name) + QSize(4, 0));
        label.moveTo(std::max(room.left(), std::min(ray.x2() + 8, room.right() - label.width())),
                     std::max(room.top(), std::min(ray.y2() + 6, room.bottom() - label.height())));
        while (std::any_of(labels.begin(), labels.end(),
                           [&](const QRectF& other) { return other.intersects(label); })) {
            label.translate(0, ray.y2() > room.center().y() ? -label.height() : label.height());
        }
        labels << label;
        directionNames_.append({label, name});
    }
}

QStringList SpaceMap::printedKey() const {
    const space::ModelPtr& model = locator_->map();
    QStringList names;
    for (std::size_t k = 0; model && (look_.directions) && k < model->axes.size(); ++k) {
        names << QString("%1: %2").arg(k + 1).arg(featureLabel(model->featureName(model->axes[k])));
    }
    return names;
}

void SpaceMap::paintOver(QPainter& painter) const {
    painter.setFont(theme().smallFont);
    painter.setPen(theme().text);
    for (const auto& [box, name] : std::exchange(directionNames_, {})) {
        painter.fillRect(box, faded(theme().surface, 0.8F));
        painter.drawText(box, Qt::AlignCenter, name);
    }
}

Point SpaceMap::pointAt(QPointF pixel) const {
    const QPointF origin = pixelOf(0, 0);
    const QPointF unit = pixelOf(1, 1) - origin;
    return {(pixel.x() - origin.x()) / unit.x(), (pixel.y() - origin.y()) / unit.y()};
}

std::optional<space::Example> SpaceMap::exampleAt(QPointF pixel) const {
    double nearest = mapPickRadius;
    const auto nearer = [&](Point point) {
        const double away = QLineF(pixel, pixelOf(point.x, point.y)).length();
        return away < std::exchange(nearest, std::min(nearest, away));
    };
    std::optional<space::Example> found;
    for (std::size_t k = 0; look_.coverage && k < look_.coverage->placed.size(); ++k) {
        if (const auto& [path, placement] = look_.coverage->placed[k]; nearer(placement.point)) {
            found = space::Example{.name = std::filesystem::path(path).filename(), .path = path};
        }
    }
    const space::ModelPtr model = found ? nullptr : locator_->map();
    for (std::size_t i = 0; model && i < model->points.size(); ++i) {
        found = nearer(model->points[i]) ? model->data.instances[i] : found;
    }
    return found;
}

bool SpaceMap::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::MouseMove || event->type() == QEvent::Leave) {
        emit hovered(event->type() == QEvent::Leave ? QPointF(-100, -100)
                                                    : static_cast<QMouseEvent*>(event)->position());
    }
    return XyPlot::eventFilter(watched, event);
}

}  // namespace qap::ui
