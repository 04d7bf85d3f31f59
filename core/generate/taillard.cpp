// The real-life-like instances of Taillard (1995), with the tilt of Christiansen and Smith-Miles.

#include <numbers>

#include "core/generate/clustered_points.hpp"
#include "core/generate/families.hpp"

namespace qap {
namespace {

void fillTaillardDistances(Draft& draft) {
    const auto inDisc = [&draft](const char* name) {
        return [&draft, limit = draft.integer(name)] {
            const double radius = limit * draft.random.unit();
            const double angle = 2 * std::numbers::pi * draft.random.unit();
            return Point{radius * std::cos(angle), radius * std::sin(angle)};
        };
    };
    const std::vector<Point>& points = drawClusters(draft, inDisc("radius"), inDisc("cluster-radius"));
    const double tilt = draft.real("tilt");
    drawCells(draft.a, false, [&](int i, int j) {
        const double across = points[i].x - points[j].x;
        return static_cast<Cost>(
            std::ceil(lengthOf(across * (across > 0 ? 1 + tilt : 1 - tilt), points[i].y - points[j].y)));
    });
}

void fillTaillardFlows(Draft& draft) {
    const double least = draft.real("least-exponent");
    const double span = draft.real("greatest-exponent") - least;
    drawCells(draft.b(), false, [&](int, int) {
        const double exponent = least + span * draft.random.unit();
        return exponent < 0 ? 0 : static_cast<Cost>(std::pow(10.0, exponent));
    });
}

}  // namespace

Generator taillardGenerator() {
    const Parameters distances{
        wholeParameter("radius", "Outer radius", "M", "The clusters' centres lie within this.", 1000, 0,
                       10'000),
        clusterSizeParameter(),
        wholeParameter("cluster-radius", "Cluster radius", "r", "A location lies within this of its centre.",
                       50, 1, 1000),
        {"tilt", "Tilt", "t",
         "Stretches the way left and shortens the way right, so that distances are asymmetric.", 0.0, 0, 1}};
    const Parameters flows{
        {"least-exponent", "Least exponent", "A",
         "A flow is 10 to a power from A to B, rounded down. A lower A gives more zeros.", -7.5, -20, 0},
        {"greatest-exponent", "Greatest exponent", "B", "Flows reach 10 to this power.", 5.0, 1, 6}};
    return assembled(
        {.name = "taillard",
         .label = "Taillard, real-life-like",
         .instancePrefix = "taib",
         .help = "Clusters in the plane, and flows over many orders of magnitude (Taillard 1995).",
         .presets = {{"plain",
                      "The middle of the ranges of Christiansen and Smith-Miles.",
                      {},
                      "Symmetric distances"},
                     {"tilted",
                      "The way there differs from the way back.",
                      {{"tilt", 0.2}},
                      "Asymmetric distances"}}},
        60, {{{"taillard", distances, fillTaillardDistances}}, {{"taillard", flows, fillTaillardFlows}}});
}

}  // namespace qap
