#include "ui/views/common/trajectory_plot.hpp"

#include <cmath>

#include <set>
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

/// Runs that end together stand side by side. Each has a column for the places that are its alone, and a
/// place of several runs has one to itself, between theirs, so that no run seems to pass through it.
std::vector<double> columnsOfLocations(const TrajectoryNetwork& network) {
    std::vector<TrajectoryNetwork::Trajectory> runs = network.trajectories;
    std::stable_sort(runs.begin(), runs.end(),
                     [](const auto& a, const auto& b) { return a.locations.back() < b.locations.back(); });
    std::vector<std::pair<double, int>> keys(network.locations.size(), {0, -1});
    for (int run = 0; run < std::ssize(runs); ++run) {
        for (const int location : std::set(runs[run].locations.begin(), runs[run].locations.end())) {
            const int passes = network.locations[location].runs;
            keys[location] = {keys[location].first + 1.0 * run / passes, passes > 1 ? location : -1};
        }
    }
    std::map<std::pair<double, int>, double> order;
    for (const auto& key : keys) {
        order[key] = 0;
    }
    double next = 0;
    for (auto& [key, column] : order) {
        column = next++;
    }
    std::vector<double> columns(keys.size());
    std::ranges::transform(keys, columns.begin(), [&](const auto& key) { return order[key]; });
    return columns;
}

}  // namespace

TrajectoryPlot::TrajectoryPlot()
    : XyPlot(tr("Search trajectory network"), tr("Runs"), tr("Cost above the best (log scale)")) {
    setLogY(true);
    setTickNames(Qt::Horizontal, {""});
}

void TrajectoryPlot::present(const std::shared_ptr<const TrajectoryNetwork>& network,
                             const std::vector<Entrant>& entrants, int runs, Cost goal, int decimals) {
    setTitle(runs > mostPaths ? tr("Trajectories of the first %1 of %2 runs").arg(mostPaths).arg(runs)
                              : tr("Search trajectory network"));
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
    std::map<std::pair<int, int>, std::set<int>> users;
    for (const TrajectoryNetwork::Trajectory& run : network->trajectories) {
        for (std::size_t k = 1; k < run.locations.size(); ++k) {
            users[{run.locations[k - 1], run.locations[k]}].insert(run.entrant);
        }
    }
    for (const auto& [edge, entrantsOnIt] : users) {
        double width = 1.2 + 2.2 * static_cast<double>(entrantsOnIt.size());  // Each shows round the next.
        for (const int entrant : entrantsOnIt) {
            add(ways[entrant], edge.first);
            add(ways[entrant], edge.second);
            ways[entrant].sizes << (width -= 2.2);
        }
    }
    Series start{.name = tr("Start"), .style = Series::Style::Points, .colour = theme().text, .mark = 6};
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
        if (location.isShared()) {
            mark(met, 8);
        }
        if (location.ends > 0) {
            mark(location.solution.cost <= goal ? best : stuck, 4.5);
        } else if (location.starts > 0) {
            mark(start, 3);
        } else {
            mark(places[location.entrants.front()], 2.5);
        }
    }
    QList<Series> ends{met, start, stuck, best};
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
