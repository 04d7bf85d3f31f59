#include "core/landscape/trajectory_network.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/model/decimal.hpp"
#include "core/util/csv.hpp"

namespace qap {
namespace {

using LocationsOfSolutions = std::map<std::pair<Cost, Permutation>, int>;

void addTrajectory(TrajectoryNetwork& network, TrajectoryNetwork::Trajectory trajectory,
                   const std::vector<Solution>& path, const LocationsOfSolutions& locationOf) {
    std::vector<int>& visited = trajectory.locations;
    for (const Solution& solution : path) {
        visited.push_back(locationOf.at({solution.cost, solution.permutation}));
    }
    visited.erase(std::unique(visited.begin(), visited.end()), visited.end());
    for (const int index : std::set<int>(visited.begin(), visited.end())) {
        TrajectoryNetwork::Location& location = network.locations[index];
        ++location.runs;
        if (location.entrants.empty() || location.entrants.back() != trajectory.entrant) {
            location.entrants.push_back(trajectory.entrant);
        }
    }
    ++network.locations[visited.front()].starts;
    ++network.locations[visited.back()].ends;
    network.trajectories.push_back(std::move(trajectory));
}

}  // namespace

int TrajectoryNetwork::shared() const {
    return static_cast<int>(std::ranges::count_if(locations, &Location::isShared));
}

int TrajectoryNetwork::traps(Cost goal) const {
    return static_cast<int>(std::ranges::count_if(
        locations, [goal](const Location& each) { return each.ends > 0 && each.solution.cost > goal; }));
}

std::optional<TrajectoryNetwork> trajectoryNetworkOf(const std::vector<Standing>& standings, int radius,
                                                     const std::stop_token& stop) {
    LocationsOfSolutions locationOf;
    for (const Standing& standing : standings) {
        for (const Path& path : standing.paths) {
            for (const Solution& solution : *path) {
                locationOf[{solution.cost, solution.permutation}];
            }
        }
    }
    TrajectoryNetwork network{{}, {}, radius};
    for (auto& entry : locationOf) {
        const Solution solution{entry.first.second, entry.first.first};
        const auto near = std::ranges::find_if(network.locations, [&](const auto& location) {
            return hammingDistance(location.solution.permutation, solution.permutation) <= radius;
        });
        entry.second = static_cast<int>(near - network.locations.begin());
        if (near == network.locations.end()) {
            network.locations.push_back({solution});
        }
        if (stop.stop_requested()) {
            return {};
        }
    }
    for (int entrant = 0; entrant < std::ssize(standings); ++entrant) {
        for (int run = 0; run < std::ssize(standings[entrant].paths); ++run) {
            if (const Path& path = standings[entrant].paths[run]; !path->empty()) {
                addTrajectory(network, {entrant, run}, *path, locationOf);
            }
        }
    }
    return network;
}

std::string trajectoryList(const TrajectoryNetwork& network, const std::vector<Entrant>& entrants,
                           int decimals) {
    std::string text = "Algorithm,Run,Fitness1,Solution1,Fitness2,Solution2\n";
    for (const TrajectoryNetwork::Trajectory& trajectory : network.trajectories) {
        const std::vector<int>& visited = trajectory.locations;
        for (std::size_t k = 0; k == 0 || k + 1 < visited.size(); ++k) {
            const Solution& from = network.locations[visited[k]].solution;
            const Solution& to = network.locations[visited[std::min(k + 1, visited.size() - 1)]].solution;
            text +=
                csvLine({csvText(entrants.at(trajectory.entrant).solver), std::to_string(trajectory.run + 1),
                         Decimal{from.cost, decimals}.text(), formatPermutation(from.permutation),
                         Decimal{to.cost, decimals}.text(), formatPermutation(to.permutation)});
        }
    }
    return text;
}

}  // namespace qap
