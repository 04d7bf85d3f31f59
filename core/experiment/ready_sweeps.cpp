#include "core/experiment/sweep.hpp"
#include "core/generate/generator.hpp"

namespace qap {
namespace {

using Words = std::vector<std::string>;
using Axes = std::vector<std::pair<std::string, std::string>>;

SweepPlan planOf(const std::string& family, const ParameterValues& values, const Axes& axes, int instances,
                 const Words& measures, const ProbeEffort& effort = {}) {
    SweepPlan plan{presetRecipe(family), {}, instances, measures, effort};
    for (const auto& [name, value] : values) {
        plan.base.values[name] = value;
    }
    for (const auto& [parameter, text] : axes) {
        plan.axes.push_back(parseAxis(family, parameter, text));
    }
    return plan;
}

/// Drugan (2015), sections 5.1 and 6: 50 instances for each setting, and 100,000 descents on one of each
/// size.
std::vector<ReadySweep> describeReadySweeps() {
    const Words difficulty{"ruggedness", "dominance_a", "dominance_b"};
    const Words costs{"reversed_gap", "planted_cost"};
    const auto bySize = [](const ParameterValues& values, const Words& measures) {
        return planOf("composite", values, {{"size", "16..152/8"}, {"zeta", "0, 0.5, 1"}}, 50, measures);
    };
    const auto basins = [](const Words& measures) {
        return planOf("composite", {}, {{"size", "12..56/4"}, {"family", "composite, uniform, drezner"}}, 1,
                      measures, {.starts = 100'000});
    };
    // Palubeckis (2000), section 3. The rows of Table 2 are nine cells of its grid.
    const auto descents = [](const Axes& axes) {
        return planOf("palubeckis", {{"size", std::int64_t{20}}}, axes, 10,
                      {"multistart_solved", "multistart_starts", "multistart_k"}, {.starts = 2000});
    };
    return {
        {"figure-1-top", "Drugan, Fig. 1a-c: difficulty, α = 0.5", bySize({}, difficulty)},
        {"figure-1-bottom", "Drugan, Fig. 1d-f: difficulty, α = 1", bySize({{"alpha", 1.0}}, difficulty)},
        {"figure-2-top", "Drugan, Fig. 2a-b: costs, α = 0.5", bySize({}, costs)},
        {"figure-2-bottom", "Drugan, Fig. 2c-d: costs, α = 1", bySize({{"alpha", 1.0}}, costs)},
        {"figure-3-top", "Drugan, Fig. 3a-b: no overlap",
         bySize({{"overlap", std::int64_t{0}}}, {"ruggedness", "planted_cost"})},
        {"figure-3-bottom", "Drugan, Fig. 3c-d: component size",
         planOf("composite", {{"size", std::int64_t{152}}}, {{"component-size", "1..8"}, {"alpha", "0.5, 1"}},
                50, {"dominance_a", "reversed_gap"})},
        {"figure-4", "Drugan, Fig. 4: basins", basins({"basins_seen", "basins", "coverage"})},
        {"figure-5", "Drugan, Fig. 5: indecisive basins",
         basins({"indecisive_basins_seen", "indecisive_basins", "indecisive_coverage"})},
        {"figure-6", "Drugan, Fig. 6: descents",
         basins({"descent_length", "descent_solutions", "descent_hits"})},
        {"palubeckis-1", "Palubeckis, Table 1: number of graphs",
         descents({{"graphs", "5, 10, 15, 20, 30, 40, 60, 80, 100, 200"}})},
        {"palubeckis-2", "Palubeckis, Table 2: size of graphs",
         descents({{"largest-graph", "3..19/2"}, {"graphs", "10, 15, 20, 30"}})},
        {"hidden-region", "Hidden optima: size and high cells",
         planOf("composite", presetRecipe("composite", "hidden").values,
                {{"size", "48, 64, 80, 100, 140, 200"}, {"high-cells", "0.1..0.45/0.05"}}, 5,
                {"solver_hits", "shortcut_solved", "funnel_radius"}, {.solver = "auto", .moves = 500'000})}};
}

}  // namespace

const std::vector<ReadySweep>& readySweeps() {
    static const std::vector<ReadySweep> all = describeReadySweeps();
    return all;
}

}  // namespace qap
