#include <cmath>

#include "core/generate/families.hpp"
#include "core/generate/parts.hpp"

namespace qap {
namespace {

void fillUniformly(Draft& draft, Matrix& m) {
    const int largest = draft.integer("largest");
    drawCells(m, valueOf<bool>(draft.values, "symmetric"),
              [&](int, int) { return draft.random.between(0, largest); });
}

/// A later flow repeats the first one's cell, or its mirror image, with the probability |ρ|. It stays
/// uniform, and its correlation with the first is ρ.
void fillUniformFlows(Draft& draft) {
    fillUniformly(draft, draft.b());
    const int largest = draft.integer("largest");
    const double correlation = draft.real("correlation");
    while (std::ssize(draft.flows) < draft.integer("objectives") && !draft.stop.stop_requested()) {
        Matrix& flow = draft.flows.emplace_back(draft.size());
        drawCells(flow, valueOf<bool>(draft.values, "symmetric"), [&](int i, int j) {
            const Cost own = draft.random.between(0, largest);
            const Cost tied = correlation < 0 ? largest - draft.b()(i, j) : draft.b()(i, j);
            return draft.random.unit() < std::abs(correlation) ? tied : own;
        });
    }
}

}  // namespace

Generator uniformGenerator() {
    const Parameters values{
        wholeParameter("largest", "Largest value", "", "Values are uniform from 0 to this.", 99, 1, 99'999),
        symmetryParameter()};
    Parameters flows = values;
    flows.push_back(objectivesParameter());
    flows.push_back(
        {.name = "correlation",
         .label = "Correlation",
         .symbol = "ρ",
         .help = "Between the first flow matrix and each of the others.",
         .initial = 0.0,
         .minimum = -1,
         .maximum = 1,
         .applies = [](const ParameterValues& now) { return valueOf<std::int64_t>(now, "objectives") > 1; }});
    const std::int64_t wide = 999;
    const std::int64_t two = 2;
    return assembled(
        {.name = "uniform",
         .label = "Uniform",
         .instancePrefix = "uni",
         .help = "Uniform random values; with several objectives, flows of a chosen correlation.",
         .presets = {{"taillard", "Like the tai-a instances (Taillard 1991).", {}, "Values up to 99"},
                     {"symmetric",
                      "Values up to 999 (Christiansen and Smith-Miles).",
                      {{"largest", wide}},
                      "Values up to 999"},
                     {"asymmetric",
                      "Values up to 999, drawn for each direction.",
                      {{"largest", wide}, {"symmetric", false}},
                      "Asymmetric"},
                     {"correlated",
                      "Two objectives with ρ = 0.75, as in Drugan's comparison.",
                      {{"objectives", two}, {"correlation", 0.75}},
                      "Objectives that agree"},
                     {"conflicting",
                      "Two objectives with ρ = -0.5.",
                      {{"objectives", two}, {"correlation", -0.5}},
                      "Objectives in conflict"}}},
        50,
        {{{"uniform", values, [](Draft& draft) { fillUniformly(draft, draft.a); }}},
         {{"uniform", flows, fillUniformFlows}}});
}

}  // namespace qap
