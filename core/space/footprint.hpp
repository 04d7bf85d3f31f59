#pragma once

#include "core/space/geometry.hpp"
#include "core/space/prelim.hpp"

/// TRACE: the region of the plane in which a label holds.
namespace qap::space {

struct Footprint {
    std::vector<Polygon> pieces = {};  ///< They do not overlap.
    double area = 0;
    double density = 0;  ///< Instances in it, for each unit of area.
    double purity = 0;   ///< The share of them that have the label.

    bool contains(Point point) const;
};

/// Clusters the positive instances, outlines each cluster by its tightest alpha shape, and drops the
/// outline's triangles that are less pure than `purity`.
Footprint footprintOf(const std::vector<Point>& points, const Flags& positive, double purity);

/// Where two overlap, the one that is less pure there loses the overlap. We cut it out exactly, where the
/// toolkit outlines the rest again. `choice` says which footprint each instance is positive for.
void settleOverlaps(std::vector<Footprint>& footprints, const std::vector<Point>& points,
                    const std::vector<int>& choice);

}  // namespace qap::space
