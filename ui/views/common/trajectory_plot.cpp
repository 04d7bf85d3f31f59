#include "ui/views/common/trajectory_plot.hpp"

#include <cmath>

#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

/// Runs that end together stand side by side.
std::vector<double> columnsOfLocations(const TrajectoryNetwork& network) {
    std::vector<TrajectoryNetwork::Trajectory> runs = network.trajectories;
    std::stable_sort(runs.begin(), runs.end(),
                     [](const auto& a, const auto& b) { return a.locations.back() < b.locations.back(); });
    std::vector<double> columns(network.locations.size());
    std::vector<int> passes(network.locations.size());
    for (int column = 0; column < std::ssize(runs); ++column) {
        for (const int location : runs[column].locations) {
            columns[location] += (column - columns[location]) / ++passes[location];
        }
    }
    return columns;
}

}  // namespace

TrajectoryPlot::TrajectoryPlot()
    : XyPlot(tr("Search trajectory network"), tr("Runs"), tr("Cost above the best")) {
    setLogY(true);
    setTickNames(Qt::Horizontal, {""});
}

void TrajectoryPlot::present(const std::shared_ptr<const TrajectoryNetwork>& network,
                             const std::vector<Entrant>& entrants, Cost goal, int decimals) {
    network_ = network;
    entrants_ = entrants;
    decimals_ = decimals;
    if (!network) {
        setSeries({});
        return;
    }
    const std::vector<double> columns = columnsOfLocations(*network);
    const auto add = [&](Series& series, int location) {
        series.x << columns[location];
        series.y << static_cast<double>(network->locations[location].solution.cost - goal);
    };
    QList<Series> ways;
    QList<Series> places;
    for (const Entrant& entrant : entrants) {
        const QColor colour = solverColour(entrant.solver);
        ways << Series{.style = Series::Style::Segments, .colour = colour, .width = 1.2};
        places << Series{.name = QString::fromStdString(findSolver(entrant.solver).shortLabel),
                         .style = Series::Style::Points,
                         .colour = colour,
                         .mark = 0};
    }
    for (const TrajectoryNetwork::Trajectory& run : network->trajectories) {
        for (std::size_t k = 1; k < run.locations.size(); ++k) {
            add(ways[run.entrant], run.locations[k - 1]);
            add(ways[run.entrant], run.locations[k]);
        }
    }
    Series met{.name = tr("Solvers meet"), .style = Series::Style::Points, .colour = theme().text, .mark = 5};
    Series stuck{.name = tr("Stuck"), .style = Series::Style::Points, .colour = theme().error, .mark = 4};
    Series best{.name = tr("Best"), .style = Series::Style::Points, .colour = theme().good, .mark = 8};
    for (int k = 0; k < std::ssize(network->locations); ++k) {
        const TrajectoryNetwork::Location& location = network->locations[k];
        const double size = 1.2 * std::sqrt(location.runs - 1);
        const auto mark = [&](Series& series, double least) {
            add(series, k);
            series.sizes << least + size;
        };
        if (location.entrants.size() > 1) {
            mark(met, 8);
        }
        if (location.ends > 0) {
            mark(location.solution.cost <= goal ? best : stuck, 4.5);
        } else {
            mark(places[location.entrants.front()], 2.5);
        }
    }
    QList<Series> ends{met, stuck, best};
    ends.removeIf([](const Series& series) { return series.x.isEmpty(); });
    setDecimals(0, decimals);
    setSeries(ways + places + ends);
}

FileWriter TrajectoryPlot::csvWriter() const {
    return [network = network_, entrants = entrants_, decimals = decimals_] {
        return trajectoryList(network ? *network : TrajectoryNetwork(), entrants, decimals);
    };
}

}  // namespace qap::ui
