#pragma once

#include "core/space/geometry.hpp"
#include "core/space/metadata.hpp"

/// PILOT, the plane from which features and performances are best rebuilt linearly, and CLOISTER, its
/// boundary. All columns are scaled.
namespace qap::space {

struct Projection {
    std::vector<Point> weights;  ///< A: where one unit of each feature moves an instance.
    double error = 0;            ///< E: the mean square of what is not rebuilt.
    Column explained;  ///< For each feature, then each performance: its squared correlation with its rebuilt
                       ///< self.
};

/// Minimises E by BFGS from five starts. E leaves the plane's shear open, so of these and the minimum in
/// closed form it takes the one whose distances best match the features'. It is then turned to be widest
/// along x.
Projection pilot(const std::vector<Column>& features, const std::vector<Column>& losses, std::uint64_t seed);
/// The least E that each of those starts reaches.
Column numericErrors(const std::vector<Column>& features, const std::vector<Column>& losses,
                     std::uint64_t seed);

std::vector<Point> projected(const std::vector<Column>& features, const std::vector<Point>& weights);

/// The hull of the corners of the features' ranges. If `tight`, without the corners that contradict a
/// correlation beyond 0.7.
Polygon cloister(const std::vector<Column>& features, const std::vector<Point>& weights, bool tight);

}  // namespace qap::space
