#pragma once

#include <cmath>

#include "core/generate/parts.hpp"

namespace qap {

inline Parameter clusterSizeParameter() {
    return wholeParameter("cluster-size", "Largest cluster", "K",
                          "Each cluster has from 1 to this many locations.", 10, 1, 1000);
}

/// Gives the draft its points in clusters of random size: each is a centre() with an offset() for each point.
template <class Centre, class Offset>
const std::vector<Point>& drawClusters(Draft& draft, Centre centre, Offset offset) {
    std::vector<Point>& points = draft.construction.points;
    while (std::ssize(points) < draft.size()) {
        const Point middle = centre();
        for (auto left = draft.random.between(1, draft.integer("cluster-size"));
             left > 0 && std::ssize(points) < draft.size(); --left) {
            const Point away = offset();
            points.push_back({middle.x + away.x, middle.y + away.y});
        }
    }
    return points;
}

/// The square root, unlike std::hypot, rounds alike on every platform.
inline double lengthOf(double x, double y) {
    return std::sqrt(x * x + y * y);
}

}  // namespace qap
