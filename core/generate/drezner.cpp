// The dre instances of Drezner, Hahn and Taillard (2005).

#include <numeric>

#include "core/generate/families.hpp"
#include "core/generate/lattice.hpp"
#include "core/generate/parts.hpp"

namespace qap {
namespace {

constexpr const char* dreznerPart = "drezner";
constexpr int largestDreznerValue = 10;

Lattice dreznerGridOf(const Draft& draft) {
    const int rows = draft.integer("rows");
    return rows > 0 ? Lattice({rows, draft.size() / rows}) : Lattice::squarest(draft.size());
}

std::int64_t nearestDreznerSize(const ParameterValues& values, std::int64_t size) {
    const std::int64_t rows = std::max<std::int64_t>(1, valueOf<std::int64_t>(values, "rows"));
    return rows * std::min(std::max((size + rows / 2) / rows, (2 + rows) / rows), maxInstanceSize / rows);
}

void fillDreznerDistances(Draft& draft) {
    const Lattice grid = dreznerGridOf(draft);
    draft.grid = grid.sides();
    draft.construction.points = grid.points();
    drawCells(draft.a, valueOf<bool>(draft.values, "symmetric"), [&](int i, int j) {
        return grid.steps(i, j) == 1 ? 1 : draft.random.between(2, largestDreznerValue);
    });
}

void fillDreznerFlows(Draft& draft) {
    const Lattice grid = dreznerGridOf(draft);
    drawCells(draft.b(), valueOf<bool>(draft.values, "symmetric"), [&](int i, int j) {
        return grid.steps(i, j) == 1 ? draft.random.between(1, largestDreznerValue) : 0;
    });
    if (draft.distancePart == dreznerPart) {
        draft.identityPlanted = true;
        draft.construction.lowerBound =
            std::accumulate(draft.b().cells().begin(), draft.b().cells().end(), Cost{0});
    }
}

}  // namespace

Generator dreznerGenerator() {
    const Parameters parameters{
        wholeParameter("rows", "Rows (0: auto)", "",
                       "The rows of the grid. 0 makes it as square as the size allows.", 0, 0, 60),
        symmetryParameter()};
    Generator family{.name = dreznerPart,
                     .label = "Drezner",
                     .instancePrefix = "dre",
                     .help =
                         "Flows between the neighbours of a grid, whose distance is 1: optimal by "
                         "construction (Drezner, Hahn and Taillard 2005).",
                     .presets = {{"dre56", "A grid of 7 by 8.", {}, "Like dre56"}}};
    for (const std::int64_t size : {15, 30, 72, 110}) {
        family.presets.push_back(
            {"dre" + std::to_string(size),
             "A grid of " + std::to_string(size) + " locations, as in that benchmark instance.",
             {{"size", size}},
             "Like dre" + std::to_string(size)});
    }
    return assembled(family, 56,
                     {{{dreznerPart, parameters, fillDreznerDistances, nearestDreznerSize}},
                      {{dreznerPart, parameters, fillDreznerFlows, nearestDreznerSize}}});
}

}  // namespace qap
