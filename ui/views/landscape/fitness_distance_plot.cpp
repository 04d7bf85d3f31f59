#include "ui/views/landscape/fitness_distance_plot.hpp"

#include <QPainter>
#include <cmath>

#include "ui/plots/series_painting.hpp"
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
Series thinned(const Cloud& cloud, int kind, const QString& name, const QColor& colour) {
    const Grid grid({&cloud}, kind, 400, 300);
    std::vector<bool> taken(static_cast<std::size_t>(grid.columns) * grid.rows);
    Series series{name, Series::Style::Points, colour};
    for (std::size_t k = 0; k < cloud.costs.size(); ++k) {
        if (const int cell = grid.cellOf(cloud.distances[kind][k], cloud.costs[k]); !taken[cell]) {
            taken[cell] = true;
            series.x << cloud.distances[kind][k];
            series.y << static_cast<double>(cloud.costs[k]);
        }
    }
    return series;
}

}  // namespace

FitnessDistancePlot::FitnessDistancePlot(QWidget* parent)
    : XyPlot(tr("Fitness against distance"), tr("Distance"), tr("Cost"), parent) {
    connect(this, &XyPlot::clicked, this, &FitnessDistancePlot::pick);
}

std::vector<const Cloud*> FitnessDistancePlot::clouds() const {
    std::vector<const Cloud*> shown{&survey_->fitnessDistance.optima};
    if (look_.starts) {
        shown.push_back(&survey_->fitnessDistance.starts);
    }
    return shown;
}

void FitnessDistancePlot::present(const Study& study, const Look& look) {
    survey_ = study.survey;
    look_ = look;
    decimals_ = study.snapshot->instance->costDecimals();
    setDecimals(0, decimals_);
    const FitnessDistance& data = survey_->fitnessDistance;
    const int kind = static_cast<int>(look.distance);
    QList<Series> series;
    density_ = {};
    setRampKey({});
    if (look.marks == Look::Marks::Density ||
        (look.marks == Look::Marks::Automatic && data.optima.costs.size() > mostPoints)) {
        drawDensity();
    } else {
        if (look.starts) {
            series << thinned(data.starts, kind, tr("Random starts"), theme().outside);
        }
        series << thinned(data.optima, kind, tr("Local optima"), theme().accent);
    }
    setGroundExtent(density_.isNull() ? std::nullopt : std::optional(densityExtent_));

    if (const LineFit& fit = data.optima.fits[kind]; fit.correlation.value) {
        const auto [near, far] =
            std::minmax_element(data.optima.distances[kind].begin(), data.optima.distances[kind].end());
        series << Series{.name = tr("Regression"),
                         .colour = theme().overlap,
                         .x = {1.0 * *near, 1.0 * *far},
                         .y = {fit.intercept + fit.slope * *near, fit.intercept + fit.slope * *far},
                         .width = 2};
    }
    QList<Level> levels;
    if (const auto level = static_cast<double>(data.referenceCost); look.reference) {
        series << Series{{}, Series::Style::Points, theme().reference, {0.0}, {level}};
        levels << Level{study.referenceName + "  " + formatDecimal(study.snapshot->cost(data.referenceCost)),
                        level, theme().reference};
    }
    const Cloud& chosen = study.chosenStart ? data.starts : data.optima;
    if (study.chosenRun >= 0 && study.chosenRun < std::ssize(chosen.costs) &&
        (look.starts || !study.chosenStart)) {
        series << Series{.style = Series::Style::Points,
                         .colour = theme().text,
                         .x = {1.0 * chosen.distances[kind][study.chosenRun]},
                         .y = {static_cast<double>(chosen.costs[study.chosenRun])},
                         .sizes = {5}};
    }
    const QString name = study.referenceName.toLower();
    const QString target =
        data.references > 1
            ? tr("the nearest of %1 solutions with the %2 cost").arg(formatInteger(data.referencesUsed), name)
            : tr("the %1 solution").arg(name);
    setAxisTitles(
        (look.distance == Distance::Hamming ? tr("Hamming distance to %1") : tr("Swaps to %1")).arg(target),
        tr("Cost"));
    setSeries(series, levels);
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
    densityExtent_ = QRectF(grid.nearest - 0.5, static_cast<double>(grid.lowest) - 0.5,
                            grid.columns * grid.distanceStep, static_cast<double>(grid.rows * grid.costStep));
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
    for (const Cloud* cloud : survey_ ? clouds() : std::vector<const Cloud*>()) {
        for (std::int64_t k = 0; k < std::ssize(cloud->costs); ++k) {
            const QPointF at = pixelOf(cloud->distances[static_cast<int>(look_.distance)][k],
                                       static_cast<double>(cloud->costs[k]));
            if (const double away = (at - pixel).manhattanLength(); away < least) {
                least = away;
                nearest = {k, cloud == &survey_->fitnessDistance.starts};
            }
        }
    }
    if (nearest) {
        emit picked(nearest->first, nearest->second);
    }
}

FileWriter FitnessDistancePlot::csvWriter() const {
    return [survey = survey_, kind = static_cast<int>(look_.distance), decimals = decimals_] {
        std::string text = "distance,cost\n";
        for (std::size_t k = 0; survey && k < survey->fitnessDistance.optima.costs.size(); ++k) {
            const Cloud& optima = survey->fitnessDistance.optima;
            text += std::to_string(optima.distances[kind][k]) + ',' +
                    Decimal{optima.costs[k], decimals}.text() + '\n';
        }
        return text;
    };
}

}  // namespace qap::ui
