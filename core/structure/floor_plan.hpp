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
    bool rectilinear = false;   ///< Else Euclidean.
    std::vector<Place> places;  ///< In the units of the file.
    std::vector<Flow> flows;    ///< Up to 3 N / 2 pairs of facilities, the heaviest first.
    enum class Fit {
        Close,   ///< The places' distances are those of the matrix, to within 3 %.
        Sketch,  ///< They are as near as the plane allows.
        None     ///< The places stand in rows, in the order of the file.
    };
    Fit fit = Fit::Close;
    double error = 0;  ///< The root mean square error of the places' distances, as a share of the true ones.

    /// The place of each facility under the solution p.
    Permutation placeOfFacility(const Permutation& p) const { return distancesInA ? inverse(p) : p; }
};

constexpr int largestPlan = 1000;

/// From the instance's coordinates, if it has them. Else empty unless its distances fit rectilinear or
/// Euclidean ones in the plane to within 3 %, and N is from 4 to 1,000; also when stopped. Where the roles
/// are unknown, it tries both matrices.
std::optional<FloorPlan> findFloorPlan(const Instance& instance, const std::stop_token& stop = {});

/// That plan, or else the best that there is. Empty only beyond N = 1,000, and when stopped.
std::optional<FloorPlan> sketchFloorPlan(const Instance& instance, const std::stop_token& stop = {});

/// Of `best` and its images when the plan is mirrored or turned, the one that moves the fewest facilities
/// from `today`. It costs the same, and keeps the fixed assignments.
Solution withFewestMoves(const Instance& instance, const FloorPlan& plan, const Solution& best,
                         const Permutation& today);

}  // namespace qap
