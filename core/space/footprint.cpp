#include "core/space/footprint.hpp"

#include <algorithm>
#include <map>
#include <numbers>
#include <set>

#include "core/model/permutation.hpp"

namespace qap::space {
namespace {

using Triangle = std::array<int, 3>;

class Groups {
public:
    explicit Groups(std::size_t count) : parent_(identity(static_cast<int>(count))) {}

    int of(int item) {
        while (parent_[item] != item) {
            item = parent_[item] = parent_[parent_[item]];
        }
        return item;
    }
    /// Whether they were apart.
    bool join(int a, int b) { return std::exchange(parent_[of(a)], of(b)) != of(b); }

private:
    std::vector<int> parent_;
};

/// DBSCAN as the toolkit runs it: the connected groups that hold a core point.
std::vector<std::vector<Point>> clustersOf(const std::vector<Point>& points, std::size_t positives) {
    const double least = std::clamp(std::ceil(static_cast<double>(positives) / 20), 3.0, 50.0);
    const auto [bottom, top] =
        std::minmax_element(points.begin(), points.end(), [](Point a, Point b) { return a.y < b.y; });
    const double box = (points.back().x - points.front().x) * (top->y - bottom->y);
    const double radius = std::sqrt(least * box / (std::numbers::pi * static_cast<double>(points.size())));
    Groups groups(points.size());
    std::vector<int> neighbours(points.size());
    for (int i = 0; i < std::ssize(points); ++i) {
        for (int j = i + 1; j < std::ssize(points) && points[j].x - points[i].x <= radius; ++j) {
            if (distance(points[i], points[j]) <= radius) {
                groups.join(i, j);
                ++neighbours[i];
                ++neighbours[j];
            }
        }
    }
    std::map<int, std::vector<Point>> members;
    std::set<int> dense;
    for (int i = 0; i < std::ssize(points); ++i) {
        members[groups.of(i)].push_back(points[i]);
        if (neighbours[i] >= least) {
            dense.insert(groups.of(i));
        }
    }
    std::vector<std::vector<Point>> clusters;
    clusters.reserve(dense.size());
    for (const int group : dense) {
        clusters.push_back(members[group]);
    }
    return clusters;
}

Polygon cornersOf(const Triangle& triangle, const std::vector<Point>& points) {
    return {points[triangle[0]], points[triangle[1]], points[triangle[2]]};
}

/// Delaunay's triangles from the smallest circle up, until they are one region with every point. Its
/// outline's edges are Delaunay's among the outline's corners too, so triangulating those alone gives the
/// same region.
std::vector<Polygon> outlineTriangles(const std::vector<Point>& points) {
    std::vector<Triangle> triangles = triangulate(points);
    const auto radiusOf = [&](const Triangle& triangle) {
        const Polygon p = cornersOf(triangle, points);
        return distance(p[0], p[1]) * distance(p[1], p[2]) * distance(p[2], p[0]) / areaOf(p);
    };
    std::sort(triangles.begin(), triangles.end(),
              [&](const Triangle& a, const Triangle& b) { return radiusOf(a) < radiusOf(b); });
    std::set<int> uncovered;
    for (const Triangle& triangle : triangles) {
        uncovered.insert(triangle.begin(), triangle.end());
    }
    Groups groups(triangles.size());
    std::map<std::pair<int, int>, int> open;  // The outline's edges, with their triangles.
    Footprint shape;
    for (int t = 0, regions = 0; t < std::ssize(triangles) && (regions != 1 || !uncovered.empty()); ++t) {
        ++regions;
        for (int k = 0; k < 3; ++k) {
            uncovered.erase(triangles[t][k]);
            if (const auto [edge, added] =
                    open.emplace(std::minmax(triangles[t][k], triangles[t][(k + 1) % 3]), t);
                !added) {
                regions -= groups.join(t, edge->second) ? 1 : 0;
                open.erase(edge);
            }
        }
        shape.pieces.push_back(cornersOf(triangles[t], points));
    }
    std::set<Point> distinct;
    for (const auto& entry : open) {
        distinct.insert({points[entry.first.first], points[entry.first.second]});
    }
    const std::vector<Point> corners(distinct.begin(), distinct.end());
    std::vector<Polygon> inside;
    for (const Triangle& triangle : triangulate(corners)) {
        const Polygon p = cornersOf(triangle, corners);
        if (shape.contains({(p[0].x + p[1].x + p[2].x) / 3, (p[0].y + p[1].y + p[2].y) / 3})) {
            inside.push_back(p);
        }
    }
    return inside;
}

void measure(Footprint& footprint, const std::vector<Point>& points,
             const std::function<bool(std::size_t)>& positive) {
    double inside = 0;
    double positives = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (footprint.contains(points[i])) {
            ++inside;
            positives += positive(i) ? 1 : 0;
        }
    }
    footprint.area = 0;
    for (const Polygon& piece : footprint.pieces) {
        footprint.area += areaOf(piece);
    }
    footprint.density = footprint.area > 0 ? inside / footprint.area : 0;
    footprint.purity = positives / std::max(1.0, inside);
}

void cutOut(std::vector<Polygon>& pieces, const std::vector<Polygon>& holes) {
    for (const Polygon& hole : holes) {
        for (const Polygon& piece : std::exchange(pieces, {})) {
            const std::vector<Polygon> rest = without(piece, hole);
            pieces.insert(pieces.end(), rest.begin(), rest.end());
        }
    }
}

}  // namespace

bool Footprint::contains(Point point) const {
    return std::any_of(pieces.begin(), pieces.end(),
                       [&](const Polygon& piece) { return space::contains(piece, point); });
}

Footprint footprintOf(const std::vector<Point>& points, const Flags& positive, double purity) {
    std::set<Point> distinct;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (positive[i]) {
            distinct.insert(points[i]);
        }
    }
    Footprint footprint;
    if (distinct.size() < 3) {
        return footprint;
    }
    const auto isPositive = [&](std::size_t i) { return positive[i]; };
    for (const std::vector<Point>& cluster :
         clustersOf({distinct.begin(), distinct.end()}, std::count(positive.begin(), positive.end(), true))) {
        std::vector<Polygon> pure;
        for (const Polygon& triangle : outlineTriangles(cluster)) {
            Footprint alone{{triangle}};
            if (measure(alone, points, isPositive); alone.purity >= purity) {
                pure.push_back(triangle);
            }
        }
        cutOut(pure, footprint.pieces);
        footprint.pieces.insert(footprint.pieces.end(), pure.begin(), pure.end());
    }
    measure(footprint, points, isPositive);
    return footprint;
}

void settleOverlaps(std::vector<Footprint>& footprints, const std::vector<Point>& points,
                    const std::vector<int>& choice) {
    for (int a = 0; a < std::ssize(footprints); ++a) {
        for (int b = a + 1; b < std::ssize(footprints); ++b) {
            int lead = 0;
            for (std::size_t i = 0; i < points.size(); ++i) {
                if ((choice[i] == a || choice[i] == b) && footprints[a].contains(points[i]) &&
                    footprints[b].contains(points[i])) {
                    lead += choice[i] == a ? 1 : -1;
                }
            }
            if (lead != 0) {
                cutOut(footprints[lead > 0 ? b : a].pieces, footprints[lead > 0 ? a : b].pieces);
            }
        }
        measure(footprints[a], points, [&](std::size_t i) { return choice[i] == a; });
    }
}

}  // namespace qap::space
