#include "ui/views/solve/floor_plan_plot.hpp"

#include <cmath>

#include "core/model/editing.hpp"
#include "ui/widgets/events.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {

FloorPlanPlot::FloorPlanPlot(QWidget* parent) : XyPlot(tr("Floor plan"), tr("x"), tr("y"), parent) {
    setToolTip(
        tr("The places are rebuilt from the distances, and carry the numbers of their facilities under the "
           "best solution. Wider lines are heavier flows; a good solution keeps them short."));
    setEqualScales(true);
    onEvent(surface(), QEvent::Resize, this, [this] { draw(); });
}

void FloorPlanPlot::present(const std::shared_ptr<const FloorPlan>& plan,
                            const std::shared_ptr<const Solution>& solution) {
    if (plan != plan_ || solution != solution_) {
        plan_ = plan;
        solution_ = solution;
        draw();
    }
    setVisible(plan_ && solution_);
}

void FloorPlanPlot::draw() {
    if (!plan_ || !solution_) {
        return;
    }
    const Permutation placeOf = plan_->placeOfFacility(solution_->permutation);
    const auto add = [&](Series& series, int facility) {
        series.x << plan_->places[placeOf[facility]].x;
        series.y << plan_->places[placeOf[facility]].y;
    };
    const double room =
        std::min(surface()->width(), surface()->height()) / std::sqrt(static_cast<double>(placeOf.size()));
    const double radius = std::clamp(room / (plan_->rectilinear ? 4.5 : 8), 2.0, 11.0);
    QColor flowColour = theme().overlap;
    flowColour.setAlphaF(0.6F);
    Series flows{{}, Series::Style::Segments, flowColour};
    for (const FloorPlan::Flow& flow : plan_->flows) {
        add(flows, flow.from);
        add(flows, flow.to);
        flows.sizes << std::max(0.7, std::min(5.0, radius / 2) * flow.amount / plan_->flows.front().amount);
    }
    Series places{{}, Series::Style::Points, theme().accent};
    for (int facility = 0; facility < std::ssize(placeOf); ++facility) {
        add(places, facility);
        places.sizes << radius;
        places.labels << (radius >= 7.5 ? QString::fromStdString(
                                              nameOf(names_, facility, static_cast<int>(placeOf.size())))
                                        : QString());
    }
    setTitle(tr("Floor plan (%1), with the %2 heaviest flows")
                 .arg(plan_->rectilinear ? tr("rectilinear") : tr("Euclidean"))
                 .arg(plan_->flows.size()));
    setSeries({flows, places});
}

void FloorPlanPlot::restyle() {
    XyPlot::restyle();
    draw();
}

}  // namespace qap::ui
