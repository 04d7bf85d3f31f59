#include "ui/views/experiments/scaling_plot.hpp"

#include <algorithm>
#include <set>

#include "core/util/csv.hpp"
#include "ui/views/experiments/result_plots.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/widgets/translate.hpp"

namespace qap::ui {
namespace {

constexpr std::size_t mostParts = 4;

void nameAxes(Scaling& scaling, const Summary& summary, const Facet& along) {
    const QString goal = QString::fromStdString(nameOfGoal(summary));
    const std::string& measure = scaling.measure;
    scaling.xTitle = along.key == "size" ? tr("Size N") : QString::fromStdString(along.label);
    scaling.yTitle = measure == "time"   ? tr("Expected time (s)")
                     : measure == "hits" ? tr("Hits (%)")
                                         : tr("Mean gap (%)");
    scaling.title = measure == "time"   ? tr("Expected time to %1").arg(goal)
                    : measure == "hits" ? tr("Runs that reach %1").arg(goal)
                                        : tr("Gap to the lowest cost known");
}

}  // namespace

Scaling scalingOf(const Summary& summary, const std::string& measure, const Facet& along, const Facet* apart,
                  bool severalDesigns) {
    Scaling scaling{measure};
    nameAxes(scaling, summary, along);
    const std::vector<InstanceGroup> places = groupsOf(along);
    const bool numeric =
        std::ranges::all_of(places, [](const InstanceGroup& each) { return each.number.has_value(); });
    std::vector<InstanceGroup> parts = apart != nullptr ? groupsOf(*apart) : std::vector<InstanceGroup>();
    // Groups that each lie at one place of the axis would be curves of a single point.
    const auto atOnePlace = [&](const InstanceGroup& part) {
        return std::ranges::all_of(part.instances,
                                   [&](int k) { return along.values[k] == along.values[part.instances[0]]; });
    };
    if (parts.size() < 2 || parts.size() > mostParts ||
        (places.size() > 1 && std::ranges::all_of(parts, atOnePlace))) {
        parts = {{.label = {}, .instances = identity(static_cast<int>(along.values.size()))}};
        std::set<int> sizes;
        for (const Subject& subject : summary.experiment().instances) {
            sizes.insert(subject.size);
        }
        scaling.title += along.key == "size" ? (severalDesigns ? tr(", over all designs") : QString())
                         : sizes.size() > 1  ? tr(", over all sizes")
                                             : QString();
    }
    for (int part = 0; part < std::ssize(parts); ++part) {
        scaling.parts << QString::fromStdString(parts[part].label);
        for (int place = 0; place < std::ssize(places); ++place) {
            std::vector<int> instances;
            std::ranges::set_intersection(parts[part].instances, places[place].instances,
                                          std::back_inserter(instances));
            for (int solver = 0; !instances.empty() && solver < summary.experiment().solverCount();
                 ++solver) {
                const SolverTally tally = summary.tallyOver(instances, solver);
                const std::vector<double> gaps = summary.gapsOver(instances, solver);
                scaling.points.push_back({.solver = solver,
                                          .part = part,
                                          .x = numeric ? places[place].number.value_or(0) : place,
                                          .cell = gridCellOf(tally, measure),
                                          .hits = tally.hits,
                                          .runs = tally.runs + tally.failed,
                                          .quartiles = {gaps.empty() ? 0 : quantile(gaps, 0.25),
                                                        gaps.empty() ? 0 : quantile(gaps, 0.75)}});
            }
        }
    }
    for (std::size_t place = 0; !numeric && place < places.size(); ++place) {
        scaling.ticks << QString::fromStdString(along.values[places[place].instances[0]]);
    }
    std::erase_if(scaling.points, [](const Scaling::Point& point) { return !point.cell.value; });
    return scaling;
}

ScalingPlot::ScalingPlot() : XyPlot({}, {}, {}) {
    setObjectName("scaling");
    setToolTip(
        tr("<p>The expected time counts the runs that missed, with all their time. An arrow says that none "
           "hit, so that it is "
           "more than this. A band spans the quartiles of the gaps.</p>"));
}

void ScalingPlot::present(const Scaling& scaling, const Plan& plan) {
    scaling_ = scaling;
    solvers_ = plan.solvers;
    const int parts = static_cast<int>(scaling.parts.size());
    QList<Series> curves;
    for (int solver = 0; solver < std::ssize(plan.solvers); ++solver) {
        for (int part = 0; part < parts; ++part) {
            curves.append({.name = QString::fromStdString(plan.solvers[solver].name) +
                                   (parts > 1 ? ", " + scaling.parts[part] : QString()),
                           .colour = contenderColour(plan, solver),
                           .width = 1.6,
                           .mark = solver * parts + part,
                           .pattern = part});
        }
    }
    QList<Series> pieces;
    QList<Series> bounds;
    std::set<double> places;
    for (const Scaling::Point& point : scaling.points) {
        Series& curve = curves[point.solver * parts + point.part];
        places.insert(point.x);
        if (point.cell.atLeast) {
            bounds.append({.style = Series::Style::Points,
                           .colour = curve.colour,
                           .x = {point.x},
                           .y = {point.cell.value.value_or(0)},
                           .sizes = {3.5},
                           .mark = curve.mark,
                           .rising = true});
            if (!curve.x.isEmpty()) {  // No line passes through a place without a hit.
                pieces.emplace_back(curve).name.clear();
                curve.x.clear();
                curve.y.clear();
            }
            continue;
        }
        curve.x << point.x;
        curve.y << point.cell.value.value_or(0);
        if (scaling.measure == "mean-gap" && parts == 1) {
            curve.low << point.quartiles[0];
            curve.high << point.quartiles[1];
        }
    }
    double highest = 0;
    for (const Series& bound : bounds) {
        highest = std::max(highest, bound.y[0]);
    }
    if (!bounds.isEmpty()) {
        bounds.append({.name = tr("no hit: more than this"),
                       .style = Series::Style::Points,
                       .colour = theme().text,
                       .mark = 0,
                       .rising = true});
    }
    // Room for the arrows, and on both sides of a single place.
    const double pad = places.size() == 1 || !scaling.ticks.isEmpty()
                           ? (scaling.ticks.isEmpty() ? std::max(0.1, 0.1 * std::abs(*places.begin())) : 0.4)
                           : 0;
    const double top = highest > 0              ? 2 * highest
                       : scaling.points.empty() ? 0
                                                : scaling.points[0].cell.value.value_or(0);
    const double bottom = scaling.measure == "time" ? top : 0;
    setGroundExtent(places.empty() ? std::nullopt
                                   : std::optional(QRectF(QPointF(*places.begin() - pad, bottom),
                                                          QPointF(*places.rbegin() + pad,
                                                                  scaling.measure == "hits" ? 100 : top))));
    setTitle(scaling.title);
    setAxisTitles(scaling.xTitle, scaling.yTitle);
    setLogY(scaling.measure == "time");
    setTickNames(Qt::Horizontal, scaling.ticks);
    setMessage(scaling.points.empty() ? tr("No runs yet.") : QString());
    setSeries(curves + pieces + bounds);
}

FileWriter ScalingPlot::csvWriter() const {
    return [scaling = scaling_, solvers = solvers_] {
        std::string text = csvLine({"solver", "group", csvText(scaling.xTitle.toStdString()),
                                    csvText(scaling.yTitle.toStdString()), "at_least", "hits", "runs"});
        for (const Scaling::Point& point : scaling.points) {
            text += csvLine({csvText(solvers[point.solver].name),
                             csvText(scaling.parts[point.part].toStdString()),
                             scaling.ticks.isEmpty() ? csvNumber(point.x)
                                                     : csvText(scaling.ticks[qRound(point.x)].toStdString()),
                             csvNumber(point.cell.value), point.cell.atLeast ? "yes" : "no",
                             std::to_string(point.hits), std::to_string(point.runs)});
        }
        return text;
    };
}

}  // namespace qap::ui
