// The hypercube instances of Christiansen and Smith-Miles, section 2.2.2.

#include <cstdlib>

#include "core/generate/families.hpp"
#include "core/generate/lattice.hpp"
#include "core/generate/parts.hpp"

namespace qap {
namespace {

constexpr int mostDimensions = 11;

struct Cube {
    int side = 0;
    int dimensions = 0;
    std::int64_t size = 0;
};

/// Of equal ones, that with the most dimensions.
Cube nearestCube(const ParameterValues& values, std::int64_t size) {
    const auto asked = static_cast<int>(valueOf<std::int64_t>(values, "dimensions"));
    Cube best;
    for (int dimensions = asked > 0 ? asked : mostDimensions; dimensions >= (asked > 0 ? asked : 2);
         --dimensions) {
        for (int side = dimensions == 1 ? 3 : 2;; ++side) {
            std::int64_t cells = 1;
            for (int k = 0; k < dimensions; ++k) {
                cells *= side;
            }
            if (cells > maxInstanceSize) {
                break;
            }
            if (best.size == 0 || std::abs(cells - size) < std::abs(best.size - size)) {
                best = {side, dimensions, cells};
            }
        }
    }
    return best;
}

std::int64_t nearestHypercubeSize(const ParameterValues& values, std::int64_t size) {
    return nearestCube(values, size).size;
}

Lattice hypercubeGridOf(const Draft& draft) {
    const Cube cube = nearestCube(draft.values, draft.size());
    return Lattice(std::vector<int>(cube.dimensions, cube.side));
}

void fillHypercubeDistances(Draft& draft) {
    const Lattice grid = hypercubeGridOf(draft);
    draft.grid = grid.sides();
    draft.construction.points = grid.points();
    const Cost base = draft.integer("base-distance");
    drawCells(draft.a, false, [&](int i, int j) {
        const int steps = grid.steps(i, j);
        return steps == 1 ? draft.random.between(1, base)
                          : (steps == 2 ? 2 : 4) * base + draft.random.between(1, base / 2);
    });
}

void fillHypercubeFlows(Draft& draft) {
    const Lattice grid = hypercubeGridOf(draft);
    const Cost base = draft.integer("base-flow");
    drawCells(draft.b(), false, [&](int i, int j) {
        return grid.steps(i, j) == 1 ? base + draft.random.between(1, base / 2) : 0;
    });
}

}  // namespace

Generator hypercubeGenerator() {
    const Parameter dimensions = wholeParameter(
        "dimensions", "Dimensions (0: auto)", "",
        "The size is a side to this power. 0 takes the most that the size allows.", 0, 0, mostDimensions);
    const Parameter distance =
        wholeParameter("base-distance", "Base distance", "d₀",
                       "Neighbours are at most this far apart, and others over twice as far.", 20, 2, 1000);
    Generator family{
        .name = "hypercube",
        .label = "Hypercube",
        .instancePrefix = "hyp",
        .help =
            "A grid in many dimensions, whose symmetries are good solutions (Christiansen and Smith-Miles)."};
    for (const auto& [name, size] :
         {std::pair("3^4", 81), {"2^5", 32}, {"2^6", 64}, {"5^3", 125}, {"2^7", 128}}) {
        family.presets.push_back(
            {name,
             "A grid of " + std::to_string(size) + " locations, as wide in each dimension.",
             {{"size", std::int64_t{size}}},
             std::string("Side ") + name[0] + ", " + name[2] + " dimensions"});
    }
    return assembled(
        family, 81,
        {{{"hypercube", {dimensions, distance}, fillHypercubeDistances, nearestHypercubeSize}},
         {{"hypercube", {dimensions, baseFlowParameter()}, fillHypercubeFlows, nearestHypercubeSize}}});
}

}  // namespace qap
