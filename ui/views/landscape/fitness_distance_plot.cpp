#include "ui/views/landscape/fitness_distance_plot.hpp"

#include <algorithm>

#include "ui/plots/theme.hpp"
#include "ui/widgets/format.hpp"

namespace qap::ui {
namespace {

constexpr int costSpots = 300;
constexpr int distanceSpots = 400;

}  // namespace

DrawableSample::DrawableSample(LandscapeSample whole) : sample(std::move(whole)) {
    Cost highest = sample.best.cost;
    Cost lowest = sample.best.cost;
    int farthest = 0;
    for (const FitnessDistancePoint& point : sample.points) {
        lowest = std::min(lowest, point.cost);
        highest = std::max(highest, point.cost);
        farthest = std::max(farthest, point.distance);
    }
    const Cost costStep = (highest - lowest) / costSpots + 1;
    const int distanceStep = farthest / distanceSpots + 1;
    std::vector<bool> taken(costSpots * distanceSpots);
    for (const FitnessDistancePoint& point : sample.points) {
        const Cost spot = (point.cost - lowest) / costStep * distanceSpots + point.distance / distanceStep;
        if (!taken[spot]) {
            taken[spot] = true;
            drawn.push_back(point);
        }
    }
}

FitnessDistancePlot::FitnessDistancePlot(QWidget* parent)
    : XyPlot(tr("Fitness against distance"), tr("Distance"), tr("Cost"), parent) {}

void FitnessDistancePlot::setSample(const std::shared_ptr<const DrawableSample>& sample,
                                    const QString& referenceName, Cost referenceCost) {
    sample_ = sample;
    if (!sample_) {
        setSeries({});
        return;
    }
    Series optima{tr("Local optima"), Series::Style::Points, theme().accent};
    for (const FitnessDistancePoint& point : sample_->drawn) {
        optima.x << point.distance;
        optima.y << static_cast<double>(point.cost);
    }
    const auto level = static_cast<double>(referenceCost);
    setAxisTitles(tr("Distance to the %1 (facilities placed differently)").arg(referenceName.toLower()),
                  tr("Cost"));
    setSeries({optima, {referenceName, Series::Style::Points, theme().reference, {0.0}, {level}}},
              {{referenceName + "  " + formatInteger(referenceCost), level, theme().reference}});
}

std::string FitnessDistancePlot::csv() const {
    std::string text = "distance,cost\n";
    if (sample_) {
        for (const FitnessDistancePoint& point : sample_->sample.points) {
            text += std::to_string(point.distance) + ',' + std::to_string(point.cost) + '\n';
        }
    }
    return text;
}

}  // namespace qap::ui
