#pragma once

#include <stop_token>

#include "core/search/run/race.hpp"

namespace qap {

/// A search trajectory network (Ochoa, Malan and Blum 2021) of the paths of a race. The paper makes locations
/// coarser by leaving variables out. A permutation has none that matters less, so here a location holds the
/// solutions within a Hamming distance of its cheapest one.
struct TrajectoryNetwork {
    struct Location {
        Solution solution;               ///< Its cheapest.
        std::vector<int> entrants = {};  ///< Those that came here, in rising order.
        int runs = 0;                    ///< That came here,
        int starts = 0;                  ///< that began here,
        int ends = 0;                    ///< and that got no further.

        /// Several entrants came here, and not only because they were given the same start.
        bool isShared() const { return entrants.size() > 1 && runs > starts; }
    };
    struct Trajectory {
        int entrant = 0;
        int run = 0;
        std::vector<int> locations = {};  ///< No two in a row are the same.
    };

    std::vector<Location> locations;  ///< By rising cost.
    std::vector<Trajectory> trajectories;
    int radius = 0;

    /// The locations where entrants met.
    int shared() const;
    /// The locations, dearer than `goal`, at which runs ended.
    int traps(Cost goal) const;
};

/// With the radius 0, each solution is a location. Nothing when stopped.
std::optional<TrajectoryNetwork> trajectoryNetworkOf(const std::vector<Standing>& standings, int radius,
                                                     const std::stop_token& stop = {});

/// CSV with one line for each edge: Algorithm, then the paper's Run, Fitness1, Solution1, Fitness2 and
/// Solution2. A run that stayed in one location has an edge from that to itself.
std::string trajectoryList(const TrajectoryNetwork& network, const std::vector<Entrant>& entrants,
                           int decimals);

}  // namespace qap
