#pragma once

#include <array>
#include <cmath>
#include <vector>

namespace qap::space {

struct Point {
    double x = 0;
    double y = 0;
    bool operator==(const Point&) const = default;
    bool operator<(const Point& other) const { return x < other.x || (x == other.x && y < other.y); }
};

inline double distance(Point a, Point b) {
    return std::hypot(a.x - b.x, a.y - b.y);
}

/// Convex, with its corners anticlockwise.
using Polygon = std::vector<Point>;

double areaOf(const Polygon& polygon);
/// Its edges count as inside.
bool contains(const Polygon& polygon, Point point);
Polygon convexHull(std::vector<Point> points);
/// What is left of `polygon` outside `hole`, in pieces.
std::vector<Polygon> without(const Polygon& polygon, const Polygon& hole);

/// Delaunay's triangles, as anticlockwise indices of the points. Of points that nearly coincide one is used.
std::vector<std::array<int, 3>> triangulate(const std::vector<Point>& points);

}  // namespace qap::space
