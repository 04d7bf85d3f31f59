// The instances of Stützle and Fernandes (2004).

#include "core/generate/clustered_points.hpp"
#include "core/generate/families.hpp"

namespace qap {
namespace {

constexpr double fieldSide = 300;
constexpr double auxiliarySide = 100;
constexpr double largestFlow = 100;
constexpr double strayShare = 0.05;

Point inSquare(Random& random, double low, double side) {
    return {low + side * random.unit(), low + side * random.unit()};  // Braces fix the order of the draws.
}

void fillEuclidean(Draft& draft) {
    const double width = draft.integer("cluster-width");
    const std::vector<Point>& points = drawClusters(
        draft, [&] { return inSquare(draft.random, 0, fieldSide); },
        [&] { return inSquare(draft.random, -width / 2, width); });
    drawCells(draft.a, true, [&](int i, int j) {
        return std::llround(lengthOf(points[i].x - points[j].x, points[i].y - points[j].y));
    });
}

void fillManhattan(Draft& draft) {
    const int width = draft.integer("columns");
    for (int i = 0; i < draft.size(); ++i) {
        const int row = i / width;
        draft.construction.points.push_back({i % width + 1.0, row + 1.0});
    }
    if (draft.size() % width == 0) {
        draft.grid = {draft.size() / width, width};
    }
    drawCells(draft.a, true, [width](int i, int j) {
        return std::abs(i % width - j % width) + std::abs(i / width - j / width);
    });
}

Cost drawFlow(Random& random, double exponent, bool roundUp) {
    const double flow = largestFlow * std::pow(random.unit(), exponent);
    return std::max<Cost>(1, static_cast<Cost>(roundUp ? std::ceil(flow) : flow));
}

void fillRandom(Draft& draft) {
    const double sparsity = draft.real("sparsity");
    const double exponent = draft.real("skew");
    drawCells(draft.b(), false, [&](int, int) {
        const Cost flow = drawFlow(draft.random, exponent, false);
        return draft.random.unit() < sparsity ? 0 : flow;
    });
}

void fillStructured(Draft& draft, bool plus) {
    std::vector<Point> points(draft.size());
    for (Point& point : points) {
        point = inSquare(draft.random, 0, auxiliarySide);
    }
    const double reach = draft.integer("reach");
    const double exponent = draft.real("skew");
    drawCells(draft.b(), false, [&](int i, int j) {
        const Cost flow = drawFlow(draft.random, exponent, plus);
        const bool stray = draft.random.unit() < strayShare && plus;
        return stray || lengthOf(points[i].x - points[j].x, points[i].y - points[j].y) < reach ? flow : 0;
    });
}

}  // namespace

Generator stuetzleGenerator() {
    const Parameter skew{
        "skew", "Skew",
        "b",    "A flow is 100 times a uniform number to this power: a higher one leaves fewer heavy flows.",
        4.0,    1,
        11};
    const Parameter sparsity{"sparsity", "Sparsity", "s", "The share of flows that are zero.", 0.5, 0, 1};
    const Parameter reach = wholeParameter(
        "reach", "Reach", "h",
        "Facilities have flows if their own points, in a square of side 100, are nearer than this.", 30, 1,
        100);
    const Parts parts{
        {{"euclidean",
          {clusterSizeParameter(),
           wholeParameter("cluster-width", "Cluster width", "",
                          "The side of a cluster's square, in a field of side 300.", 35, 1, 300)},
          fillEuclidean},
         {"manhattan",
          {wholeParameter("columns", "Columns", "W", "The locations fill rows of this length.", 10, 1, 100)},
          fillManhattan}},
        {{"random", {skew, sparsity}, fillRandom},
         {"structured", {skew, reach}, [](Draft& draft) { fillStructured(draft, false); }},
         {"structured-plus", {skew, reach}, [](Draft& draft) { fillStructured(draft, true); }}}};
    Generator family{
        .name = "stuetzle-fernandes",
        .label = "Stützle-Fernandes",
        .instancePrefix = "sf",
        .help = "Euclidean or grid distances, with random or structured flows (Stützle and Fernandes 2004)."};
    for (const Part& distances : parts.distances) {
        for (const Part& flows : parts.flows) {
            family.presets.push_back({distances.name + "-" + flows.name,
                                      "The distances are " + distances.name + " and the flows " + flows.name +
                                          ", in the middle of their ranges.",
                                      {{"distances", distances.name}, {"flows", flows.name}}});
        }
    }
    return assembled(family, 80, parts);
}

}  // namespace qap
