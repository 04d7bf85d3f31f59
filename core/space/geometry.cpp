#include "core/space/geometry.hpp"

#include <algorithm>
#include <boost/polygon/voronoi.hpp>

namespace qap::space {
namespace {

constexpr double tiny = 1e-12;

/// Positive if c lies to the left of the line from a to b.
double side(Point a, Point b, Point c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

Polygon leftOf(const Polygon& polygon, Point a, Point b) {
    Polygon part;
    for (std::size_t k = 0; k < polygon.size(); ++k) {
        const Point from = polygon[k];
        const Point to = polygon[(k + 1) % polygon.size()];
        const double here = side(a, b, from);
        const double there = side(a, b, to);
        if (here >= 0) {
            part.push_back(from);
        }
        if (here * there < 0) {
            const double share = here / (here - there);
            part.push_back({from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)});
        }
    }
    return part;
}

}  // namespace

double areaOf(const Polygon& polygon) {
    double twice = 0;
    for (std::size_t k = 2; k < polygon.size(); ++k) {
        twice += side(polygon[0], polygon[k - 1], polygon[k]);
    }
    return twice / 2;
}

bool contains(const Polygon& polygon, Point point) {
    for (std::size_t k = 0; k < polygon.size(); ++k) {
        if (side(polygon[k], polygon[(k + 1) % polygon.size()], point) < -tiny) {
            return false;
        }
    }
    return polygon.size() >= 3;
}

Polygon convexHull(std::vector<Point> points) {
    std::sort(points.begin(), points.end());
    Polygon hull;
    for (int half = 0; half < 2 && !points.empty(); ++half) {
        const std::size_t base = hull.size();
        for (const Point point : points) {
            while (hull.size() >= base + 2 && side(hull[hull.size() - 2], hull.back(), point) <= 0) {
                hull.pop_back();
            }
            hull.push_back(point);
        }
        hull.pop_back();
        std::reverse(points.begin(), points.end());
    }
    return hull;
}

std::vector<Polygon> without(const Polygon& polygon, const Polygon& hole) {
    std::vector<Polygon> pieces;
    Polygon rest = polygon;
    for (std::size_t k = 0; k < hole.size(); ++k) {
        const Point next = hole[(k + 1) % hole.size()];
        if (Polygon outside = leftOf(rest, next, hole[k]); areaOf(outside) > tiny) {
            pieces.push_back(std::move(outside));
        }
        rest = leftOf(rest, hole[k], next);
    }
    return areaOf(rest) > tiny ? pieces : std::vector<Polygon>{polygon};
}

std::vector<std::array<int, 3>> triangulate(const std::vector<Point>& points) {
    double reach = tiny;
    for (const Point point : points) {
        reach = std::max({reach, std::abs(point.x), std::abs(point.y)});
    }
    boost::polygon::default_voronoi_builder builder;  // It is exact on integers.
    for (const Point point : points) {
        builder.insert_point(static_cast<int>(std::lround(point.x / reach * 1e8)),
                             static_cast<int>(std::lround(point.y / reach * 1e8)));
    }
    boost::polygon::voronoi_diagram<double> diagram;
    builder.construct(&diagram);
    std::vector<std::array<int, 3>> triangles;
    for (const auto& vertex : diagram.vertices()) {
        std::vector<int> around;
        for (const auto* edge = vertex.incident_edge(); around.empty() || edge != vertex.incident_edge();
             edge = edge->rot_next()) {
            around.push_back(static_cast<int>(edge->cell()->source_index()));
        }
        for (std::size_t k = 2; k < around.size(); ++k) {
            const double turn = side(points[around[0]], points[around[k - 1]], points[around[k]]);
            if (std::abs(turn) > tiny) {
                triangles.push_back({around[0], around[turn > 0 ? k - 1 : k], around[turn > 0 ? k : k - 1]});
            }
        }
    }
    return triangles;
}

}  // namespace qap::space
