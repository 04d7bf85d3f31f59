#include "ui/views/common/fitness_distance_plot.hpp"

#include <QPainter>
#include <cmath>

#include "core/util/csv.hpp"
#include "ui/plots/series_painting.hpp"
#include "ui/views/common/funnel_series.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr std::size_t mostPoints = 5000;  ///< Then the density takes over.
constexpr double cloudPickRadius = 24;

/// Equal cells over some clouds: whole distances across, and costs up.
struct Grid {
    Grid(const std::vector<const Cloud*>& clouds, int kind, int mostColumns, int mostRows) {
        int farthest = 0;
        Cost highest = std::numeric_limits<Cost>::min();
        for (const Cloud* cloud : clouds) {
            const auto [near, far] =
                std::minmax_element(cloud->distances[kind].begin(), cloud->distances[kind].end());
            const auto [low, high] = std::minmax_element(cloud->costs.begin(), cloud->costs.end());
            nearest = std::min(nearest, *near);
            farthest = std::max(farthest, *far);
            lowest = std::min(lowest, *low);
            highest = std::max(highest, *high);
        }
        distanceStep = (farthest - nearest) / mostColumns + 1;
        costStep = (highest - lowest) / mostRows + 1;
        costStep += costStep > 1 ? costStep % 2 : 0;  // Symmetric instances have even costs only.
        columns = (farthest - nearest) / distanceStep + 1;
        rows = static_cast<int>((highest - lowest) / costStep) + 1;
    }

    int cellOf(int distance, Cost cost) const {
        return static_cast<int>((cost - lowest) / costStep) * columns + (distance - nearest) / distanceStep;
    }

    int nearest = maxInstanceSize;
    Cost lowest = std::numeric_limits<Cost>::max();
    int distanceStep = 1;
    Cost costStep = 1;
    int columns = 0;
    int rows = 0;
};

/// One point stands for all that would be drawn on the same spot.
Series thinned(const Cloud& cloud, int kind, const std::function<double(Cost)>& height) {
    const Grid grid({&cloud}, kind, 400, 300);
    std::vector<bool> taken(static_cast<std::size_t>(grid.columns) * grid.rows);
    Series series{.style = Series::Style::Points};
    for (std::size_t k = 0; k < cloud.costs.size(); ++k) {
        if (const int cell = grid.cellOf(cloud.distances[kind][k], cloud.costs[k]); !taken[cell]) {
            taken[cell] = true;
            series.x << cloud.distances[kind][k];
            series.y << height(cloud.costs[k]);
        }
    }
    return series;
}

Series styled(Series series, const QString& name, QColor colour, float opacity = 1) {
    colour.setAlphaF(opacity);
    series.name = name;
    series.colour = colour;
    return series;
}

}  // namespace

FitnessDistancePlot::FitnessDistancePlot(QWidget* parent)
    : XyPlot(tr("Fitness against distance"), tr("Distance"), tr("Cost"), parent) {
    connect(this, &XyPlot::clicked, this, &FitnessDistancePlot::pick);
    offerTable(tr("Export the funnel as CSV…"), "funnel.csv", [this] { return funnelWriter(); });
}

std::vector<const Cloud*> FitnessDistancePlot::clouds() const {
    std::vector<const Cloud*> shown{&picture_.own.survey->fitnessDistance.optima};
    if (look_.starts) {
        shown.push_back(&picture_.own.survey->fitnessDistance.starts);
    }
    return shown;
}

void FitnessDistancePlot::present(const FitnessPicture& picture, const Look& look) {
    if (picture != picture_ || look != look_) {
        picture_ = picture;
        look_ = look;
        draw();
    }
}

void FitnessDistancePlot::restyle() {
    XyPlot::restyle();
    draw();
}

double FitnessDistancePlot::heightOf(Cost cost) const {
    return picture_.own.scale()(height_, static_cast<double>(cost));
}

void FitnessDistancePlot::draw() {
    std::vector<SampledDesign> behind = picture_.others;
    if (picture_.previous) {
        behind.push_back(*picture_.previous);
    }
    std::vector<HeightScale> scales;
    std::ranges::transform(behind, std::back_inserter(scales), &SampledDesign::scale);
    if (picture_.own.survey) {
        scales.push_back(picture_.own.scale());
    }
    height_ = commonHeight(look_.height, scales);
    density_ = {};
    setRampKey({});

    QList<Series> series;
    for (const SampledDesign& design : behind) {
        series << outlineOf(design);
    }
    QList<Level> levels;
    if (const SampledDesign& own = picture_.own; own.survey) {
        series << (picture_.others.empty() ? ownSeries() : outlineOf(own));
        if (const Cost cost = own.survey->fitnessDistance.referenceCost; look_.reference) {
            series << Series{{}, Series::Style::Points, theme().reference, {0.0}, {heightOf(cost)}};
            const bool withCost = !look_.brief && (picture_.others.empty() || height_ == Height::Cost);
            levels << Level{picture_.referenceName +
                                (withCost ? "  " + formatDecimal(own.snapshot->cost(cost)) : QString()),
                            heightOf(cost), theme().reference};
        }
    }
    const bool funnels =
        std::any_of(series.begin(), series.end(), [](const Series& each) { return each.onRight; });
    if (!picture_.others.empty() && funnels) {  // The key to the marks, whose colours now stand for designs.
        series =
            QList<Series>{
                {tr("Optima"), Series::Style::Points, theme().mutedText},
                {.name = tr("Starts"), .colour = theme().mutedText},
                {.name = tr("Came back"), .colour = theme().mutedText, .width = 2, .dashed = true}} +
            series;
    }
    setGroundExtent(density_.isNull() ? std::nullopt : std::optional(densityExtent_));
    setRightAxis(funnels ? tr("Came back (%)") : QString());
    setAxisTitles(distanceTitle(), axisTitleOf(height_));
    setSeries(series, levels);
}

QList<Series> FitnessDistancePlot::outlineOf(const SampledDesign& design) const {
    const auto height = [this, scale = design.scale()](Cost cost) {
        return scale(height_, static_cast<double>(cost));
    };
    QList<Series> series{
        styled(thinned(design.survey->fitnessDistance.optima, static_cast<int>(look_.distance), height),
               design.name, design.colour)};
    if (design.survey->funnel && look_.funnel && look_.reference) {
        const FunnelSeries funnel = seriesOf(*design.survey->funnel, look_.distance, height);
        series << styled(funnel.meanStart, {}, design.colour) << styled(funnel.returned, {}, design.colour);
    }
    return series;
}

QList<Series> FitnessDistancePlot::ownSeries() {
    const Survey& survey = *picture_.own.survey;
    const FitnessDistance& data = survey.fitnessDistance;
    const int kind = static_cast<int>(look_.distance);
    const auto height = [this](Cost cost) { return heightOf(cost); };
    const bool dense = look_.marks == Look::Marks::Density ||
                       (look_.marks == Look::Marks::Automatic && data.optima.costs.size() > mostPoints);
    QList<Series> series;
    if (look_.starts && !dense) {
        series << styled(thinned(data.starts, kind, height), tr("Random starts"), theme().outside);
    }
    if (survey.funnel && look_.funnel && look_.reference) {
        const FunnelSeries funnel = seriesOf(*survey.funnel, look_.distance, height);
        series << styled(funnel.ways, {}, theme().overlap, 0.3F)
               << styled(funnel.starts, tr("Starts near the %1").arg(picture_.referenceName.toLower()),
                         theme().overlap)
               << styled(funnel.ends, tr("Their ends"), theme().high)
               << styled(funnel.returned, tr("Came back"), theme().high);
    }
    if (dense) {
        drawDensity();
    } else {
        series << styled(thinned(data.optima, kind, height), tr("Optima of random starts"), theme().accent);
    }
    if (const LineFit& fit = data.optima.fits[kind]; fit.correlation.value && !look_.brief) {
        Series line{.name = tr("Their regression"), .colour = theme().text, .width = 2};
        const auto ends =
            std::minmax_element(data.optima.distances[kind].begin(), data.optima.distances[kind].end());
        for (const int x : {*ends.first, *ends.second}) {
            line.x << x;
            line.y << picture_.own.scale()(height_, fit.intercept + fit.slope * x);
        }
        series << line;
    }
    const Cloud& chosen = picture_.chosenStart ? data.starts : data.optima;
    if (const std::int64_t run = picture_.chosenRun;
        run >= 0 && run < std::ssize(chosen.costs) && (look_.starts || !picture_.chosenStart)) {
        series << Series{.style = Series::Style::Points,
                         .colour = theme().text,
                         .x = {1.0 * chosen.distances[kind][run]},
                         .y = {heightOf(chosen.costs[run])},
                         .sizes = {5}};
    }
    return series;
}

QString FitnessDistancePlot::distanceTitle() const {
    const QString name = picture_.referenceName.toLower();
    const FitnessDistance* data =
        picture_.own.survey && !look_.brief ? &picture_.own.survey->fitnessDistance : nullptr;
    const QString target = !picture_.others.empty() ? tr("each design's reference")
                           : data != nullptr && data->references > 1
                               ? tr("the nearest of %1 solutions with the %2 cost")
                                     .arg(formatInteger(data->referencesUsed), name)
                               : tr("the %1 solution").arg(name);
    return (look_.distance == Distance::Hamming ? tr("Hamming distance to %1") : tr("Swaps to %1"))
               .arg(target) +
           (data != nullptr && data->twins > 0 ? tr(", up to interchangeable indices") : QString());
}

void FitnessDistancePlot::drawDensity() {
    const int kind = static_cast<int>(look_.distance);
    const Grid grid(clouds(), kind, 150, 120);
    std::vector<int> counts(static_cast<std::size_t>(grid.columns) * grid.rows);
    for (const Cloud* cloud : clouds()) {
        for (std::size_t k = 0; k < cloud->costs.size(); ++k) {
            ++counts[grid.cellOf(cloud->distances[kind][k], cloud->costs[k])];
        }
    }
    const int most = std::max(2, *std::max_element(counts.begin(), counts.end()));
    density_ = QImage(grid.columns, grid.rows, QImage::Format_ARGB32);
    for (int cell = 0; cell < std::ssize(counts); ++cell) {
        // On a dark ground the ramp's darkest end would hide the lone points.
        const double floor = theme().dark ? 0.15 : 0;
        density_.setPixel(cell % grid.columns, grid.rows - 1 - cell / grid.columns,
                          counts[cell] == 0
                              ? 0
                              : rampColour(std::max(floor, std::log(counts[cell]) / std::log(most))).rgb());
    }
    const auto height = [&](Cost cost) {
        return picture_.own.scale()(height_, static_cast<double>(cost) - 0.5);
    };
    densityExtent_ = QRectF(QPointF(grid.nearest - 0.5, height(grid.lowest)),
                            QPointF(grid.nearest - 0.5 + grid.columns * grid.distanceStep,
                                    height(grid.lowest + grid.rows * grid.costStep)));
    setRampKey({tr("Points (log)  1"), formatInteger(most)});
}

void FitnessDistancePlot::paintGround(QPainter& painter, const SeriesPainting& painting) const {
    if (!density_.isNull()) {
        painter.drawImage(QRectF(painting.toPixel(densityExtent_.left(), densityExtent_.bottom()),
                                 painting.toPixel(densityExtent_.right(), densityExtent_.top())),
                          density_);
    }
}

void FitnessDistancePlot::pick(QPointF pixel) {
    double least = cloudPickRadius;
    std::optional<std::pair<std::int64_t, bool>> nearest;
    for (const Cloud* cloud : picture_.own.survey ? clouds() : std::vector<const Cloud*>()) {
        for (std::int64_t k = 0; k < std::ssize(cloud->costs); ++k) {
            const QPointF at =
                pixelOf(cloud->distances[static_cast<int>(look_.distance)][k], heightOf(cloud->costs[k]));
            if (const double away = (at - pixel).manhattanLength(); away < least) {
                least = away;
                nearest = {k, cloud == &picture_.own.survey->fitnessDistance.starts};
            }
        }
    }
    if (nearest) {
        emit picked(nearest->first, nearest->second);
    }
}

FileWriter FitnessDistancePlot::csvWriter() const {
    return [survey = picture_.own.survey, kind = static_cast<int>(look_.distance),
            snapshot = picture_.own.snapshot] {
        std::string text = "distance,cost\n";
        for (std::size_t k = 0; survey && k < survey->fitnessDistance.optima.costs.size(); ++k) {
            const Cloud& optima = survey->fitnessDistance.optima;
            text += std::to_string(optima.distances[kind][k]) + ',' + snapshot->cost(optima.costs[k]).text() +
                    '\n';
        }
        return text;
    };
}

FileWriter FitnessDistancePlot::funnelWriter() const {
    return [own = picture_.own, hamming = look_.distance == Distance::Hamming] {
        std::string text = "moved,start_distance,start_cost,distance,cost\n";
        const Funnel funnel = own.survey ? own.survey->funnel.value_or(Funnel()) : Funnel();
        for (const Funnel::Ring& ring : funnel.rings) {
            for (const Funnel::Descent& descent : ring.descents) {
                text += csvLine({std::to_string(ring.moved),
                                 std::to_string(hamming ? descent.startDistance : descent.startSwaps),
                                 own.snapshot->cost(descent.startCost).text(),
                                 std::to_string(hamming ? descent.distance : descent.swaps),
                                 own.snapshot->cost(descent.cost).text()});
            }
        }
        return text;
    };
}

}  // namespace qap::ui
