#pragma once

#include <stop_token>

#include "core/model/instance.hpp"

namespace qap {

/// Places in the plane whose distances are those of one matrix, and the heavy flows of the other.
struct FloorPlan {
    struct Place {
        double x = 0;
        double y = 0;
    };
    struct Flow {
        int from = 0;
        int to = 0;
        double amount = 0;  ///< Both directions together.
    };

    bool distancesInA = true;
    bool rectilinear = false;  ///< Else Euclidean.
    std::vector<Place> places;
    std::vector<Flow> flows;  ///< Up to 3 N / 2 pairs of facilities, the heaviest first.

    /// The place of each facility under the solution p.
    Permutation placeOfFacility(const Permutation& p) const { return distancesInA ? inverse(p) : p; }
};

/// Empty unless a matrix fits rectilinear or Euclidean distances in the plane to within 3 %, and N is from
/// 4 to 1,000; also when stopped.
std::optional<FloorPlan> findFloorPlan(const Instance& instance, const std::stop_token& stop = {});

}  // namespace qap
