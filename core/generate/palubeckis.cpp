// GENERATE_INSTANCE of Palubeckis (2000), with symmetric flows, which doubles every cost.

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/generate/bicoloring.hpp"
#include "core/generate/families.hpp"
#include "core/generate/parts.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

constexpr const char* palubeckisPart = "palubeckis";

/// Moves `count` items, drawn without replacement, to the front, and returns them.
std::vector<int> drawSome(std::vector<int>& items, int count, Random& random) {
    for (int k = 0; k < count; ++k) {
        std::swap(items[k], items[random.between(k, std::ssize(items) - 1)]);
    }
    return {items.begin(), items.begin() + count};
}

std::vector<Point> drawPoints(Draft& draft) {
    const auto side = [&draft](const char* name) {
        return draft.integer(name) > 0 ? draft.integer(name)
                                       : static_cast<int>(std::ceil(std::sqrt(2 * draft.size())));
    };
    const int width = side("grid-width");
    const int room = width * side("grid-height");
    if (room < draft.size()) {
        throw InputError::inParameter(
            "grid-width", "the grid has " + std::to_string(room) + " points, too few for " +
                              std::to_string(draft.size()) + " locations; enlarge it, or set its sides to 0");
    }
    std::vector<int> cells = identity(room);
    cells = drawSome(cells, draft.size(), draft.random);
    std::sort(cells.begin(), cells.end());
    std::vector<Point> points;
    for (const int cell : cells) {
        const int row = cell / width;
        points.push_back({cell % width + 1.0, row + 1.0});
    }
    return points;
}

void fillPalubeckisDistances(Draft& draft) {
    const std::vector<Point>& points = draft.construction.points = drawPoints(draft);
    drawCells(draft.a, true, [&points](int i, int j) {
        return std::llround(std::abs(points[i].x - points[j].x) + std::abs(points[i].y - points[j].y));
    });
}

int drawOddSize(Draft& draft) {
    const int asked = draft.integer("largest-graph");
    const int least = draft.integer("smallest-graph") / 2;
    const int most = (std::min(asked > 0 ? asked : std::max(3, draft.size() - 1), draft.size()) - 1) / 2;
    if (least > most) {
        throw InputError::inParameter(
            "smallest-graph",
            "graphs have odd sizes, and there is none from the smallest graph up to the largest graph and N");
    }
    return 2 * static_cast<int>(draft.random.between(least, most)) + 1;
}

/// Empty if stopped.
std::optional<SignedGraph> drawGraph(Draft& draft, const std::vector<Point>& points, std::vector<int>& urn) {
    const int size = drawOddSize(draft);
    const int trials = draft.integer("trials");
    for (int trial = 0; trial < trials; ++trial) {
        std::optional<SignedGraph> graph = bicolor(points, drawSome(urn, size, draft.random), draft.random);
        if (graph || draft.stop.stop_requested()) {
            return graph;
        }
    }
    throw InputError::inParameter("trials", "no " + std::to_string(size) + " points could be coloured in " +
                                                std::to_string(trials) +
                                                " trials; allow more trials, or make the grid smaller, or "
                                                "keep the smallest and largest graph away from that size");
}

void fillPalubeckisFlows(Draft& draft) {
    const bool ownGrid = draft.distancePart == palubeckisPart;
    const std::vector<Point> points = ownGrid ? draft.construction.points : drawPoints(draft);
    std::vector<int> urn = identity(draft.size());
    std::vector<SignedGraph> graphs;
    while (std::ssize(graphs) < draft.integer("graphs")) {
        std::optional<SignedGraph> graph = drawGraph(draft, points, urn);
        if (!graph || draft.stop.stop_requested()) {
            return;
        }
        graph->weight = draft.random.between(1, draft.integer("weight"));
        graph->addTo(draft.b());
        graphs.push_back(*graph);
    }
    Matrix& b = draft.b();
    const Cost shift = -*std::min_element(b.cells().begin(), b.cells().end());
    drawCells(b, false, [&](int i, int j) { return b(i, j) + shift; });
    if (ownGrid) {
        draft.identityPlanted = true;
        draft.construction = {
            points, graphs, shift,
            shift * std::accumulate(draft.a.cells().begin(), draft.a.cells().end(), Cost{0})};
    }
}

}  // namespace

Generator palubeckisGenerator() {
    const Parameters grid{
        wholeParameter("grid-width", "Grid width (0: auto)", "",
                       "The grid's columns. 0 takes the root of 2 N, as in the paper's Table 3.", 0, 0, 100),
        wholeParameter("grid-height", "Grid height (0: auto)", "",
                       "The grid's rows. 0 takes the root of 2 N.", 0, 0, 100)};
    Parameters graphs = grid;
    graphs.insert(
        graphs.end(),
        {wholeParameter("graphs", "Graphs", "h",
                        "The signed graphs that add up to the flows. A few make harder instances than many.",
                        20, 1, 1000),
         wholeParameter("smallest-graph", "Smallest graph", "",
                        "The fewest points of a graph. Graphs have odd sizes.", 3, 3, maxInstanceSize),
         wholeParameter("largest-graph", "Largest graph (0: N − 1)", "",
                        "The most points of a graph. 0 stands for N - 1.", 0, 0, maxInstanceSize),
         wholeParameter("weight", "Heaviest edge", "w", "Each graph's edges weigh from 1 to this.", 10, 1,
                        1000),
         wholeParameter("trials", "Trials", "ρ",
                        "How many sets of points are tried for each graph before giving up.", 100'000, 1,
                        1e7)});
    Generator family{
        .name = palubeckisPart,
        .label = "Palubeckis",
        .instancePrefix = "pal",
        .help =
            "Grid points, and flows that are a sum of signed graphs: optimal by construction "
            "(Palubeckis 2000).",
        .presets = {{"table-3-30", "The row N = 30 of the paper's Table 3.", {}, "30 facilities"}}};
    for (const auto& [size, count] : {std::pair(20, 10), {40, 20}, {50, 30}, {60, 30}, {70, 50}}) {
        family.presets.push_back({"table-3-" + std::to_string(size),
                                  "The row N = " + std::to_string(size) + " of the paper's Table 3.",
                                  {{"size", std::int64_t{size}}, {"graphs", std::int64_t{count}}},
                                  std::to_string(size) + " facilities"});
    }
    return assembled(
        family, 30,
        {{{palubeckisPart, grid, fillPalubeckisDistances}}, {{palubeckisPart, graphs, fillPalubeckisFlows}}});
}

}  // namespace qap
