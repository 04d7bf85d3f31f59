#pragma once

#include "core/landscape/enumeration.hpp"

namespace qap {

constexpr int largestAtlas = 7;

/// Every solution of a tiny instance as a point. Each basin of steepest descent is a disc, with its local
/// optimum in the middle and dearer solutions further out. The discs of cheaper optima lie nearer the origin.
struct Atlas {
    struct Disc {
        Point centre;
        double radius = 0;  ///< Neighbouring points are about 1.8 apart.
        Cost cost = 0;
    };
    std::vector<Disc> basins;   ///< In the order of ExactLandscape::optima.
    std::vector<Point> points;  ///< By rankOf.
    std::vector<int> basinOf;
};

Atlas atlasOf(const Instance& instance, const ExactLandscape& landscape);

}  // namespace qap
