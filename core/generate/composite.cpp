#include "core/generate/composite.hpp"

#include <algorithm>
#include <numeric>

#include "core/generate/composite/allocation.hpp"
#include "core/generate/composite/component.hpp"
#include "core/generate/composite/component_solver.hpp"
#include "core/generate/composite/hiding.hpp"
#include "core/generate/composite/outside.hpp"
#include "core/generate/composite/own_components.hpp"
#include "core/generate/composite/provable.hpp"
#include "core/generate/parts.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

// Stored recipes depend on these numbers.
constexpr std::uint64_t allocationStream = 0;
constexpr std::uint64_t outsideStream = 1;
constexpr std::uint64_t firstComponentStream = 2;

constexpr double largestValue = 999'999;
constexpr int smallestHidden = 64;

int integerOf(const ParameterValues& values, const std::string& name) {
    return static_cast<int>(valueOf<std::int64_t>(values, name));
}

int componentSizeOf(const ParameterValues& values) {
    const std::vector<OwnComponent> own = decodeComponents(valueOf<std::string>(values, "components"));
    return own.empty() ? integerOf(values, "component-size") : own.front().a.size();
}

ValueRanges rangesOf(const ParameterValues& values, const std::string& suffix) {
    return {valueOf<IntRange>(values, "low" + suffix), valueOf<IntRange>(values, "component" + suffix),
            valueOf<IntRange>(values, "high" + suffix)};
}

Allocation allocationOf(const ParameterValues& values) {
    using Shape = Allocation::Shape;
    const auto& name = valueOf<std::string>(values, "allocation");
    const Shape ring = name == "scattered" ? Shape::Scattered : Shape::Ring;
    return {name == "chain" ? Shape::Chain : ring, componentSizeOf(values), integerOf(values, "overlap")};
}

bool hides(const ParameterValues& values) {
    return valueOf<bool>(values, "hide");
}

/// The values with the α and λ that give each matrix the same share of high cells.
ParameterValues withEqualHighShares(ParameterValues values, std::uint64_t seed,
                                    std::vector<std::string>& warnings) {
    const double asked = valueOf<double>(values, "high-cells");
    const double best = hidingShare(integerOf(values, "size"));
    const double share = asked > 0 ? asked : best;
    values["alpha"] = 1 - share;
    values["lambda"] = 1 - 2 * share;
    values["provable"] = false;
    if (share != best) {
        warnings.push_back("At this size, h = " + formatValue(best) + " hides a solution best.");
    }
    if (integerOf(values, "size") < smallestHidden) {
        warnings.push_back("Below N = " + std::to_string(smallestHidden) +
                           ", a search may find the hidden solution.");
    }
    const auto oneLowValue = [&](const std::string& suffix) {
        const IntRange low = valueOf<IntRange>(values, "low" + suffix);
        const double zeta = valueOf<double>(values, "zeta" + suffix);
        return zeta == 1 || (zeta == 0 && low.low == low.high);
    };
    if (componentSizeOf(values) > 1 || !oneLowValue("") || !oneLowValue("-b")) {
        warnings.emplace_back(
            "With components or several low values, a hidden solution may not be optimal, and may leak to a "
            "shortcut. The preset hidden has neither.");
    }
    if (isGuessable(seed)) {
        warnings.emplace_back(
            "A guessed seed gives the solution away; publish only with a long, secret one.");
    }
    return values;
}

OutsideRegion outsideOf(const ParameterValues& values) {
    const auto side = [&values](const std::string& suffix) {
        return OutsideValues{valueOf<IntRange>(values, "low" + suffix),
                             valueOf<IntRange>(values, "high" + suffix),
                             valueOf<double>(values, "zeta" + suffix)};
    };
    return {side(""), side("-b"), valueOf<double>(values, "alpha"), valueOf<double>(values, "lambda")};
}

/// The ways in which one matrix's ranges break Inequalities 8 and 13, as ends of sentences.
std::vector<std::string> orderingFaults(const ParameterValues& values, const std::string& suffix) {
    const IntRange low = valueOf<IntRange>(values, "low" + suffix);
    const IntRange component = valueOf<IntRange>(values, "component" + suffix);
    const IntRange high = valueOf<IntRange>(values, "high" + suffix);
    std::vector<std::string> faults;
    if (low.high >= component.low) {
        faults.push_back("low values reach " + std::to_string(low.high) +
                         ", but the paper keeps them below the component values, which start at " +
                         std::to_string(component.low) + " (Inequality 8).");
    }
    const std::string highStart =
        "high values start at " + std::to_string(high.low) + ", but the paper keeps them ";
    if (component.high >= high.low) {
        faults.push_back(highStart + "above the component values, which reach " +
                         std::to_string(component.high) + " (Inequality 8).");
    } else if (integerOf(values, "overlap") > 1 && 2 * component.high >= high.low) {
        // Components that share one index share no cell, so nothing adds.
        faults.push_back(highStart + "above the sums in the overlaps, which can reach " +
                         std::to_string(2 * component.high) + " (Inequality 13).");
    }
    return faults;
}

void addWarnings(const ParameterValues& values, std::vector<std::string>& warnings) {
    if (!valueOf<std::string>(values, "components").empty()) {
        warnings.push_back("The components come from files, and have size " +
                           std::to_string(componentSizeOf(values)) + ".");
    }
    const auto add = [&warnings](const std::string& start, const std::vector<std::string>& faults) {
        for (const std::string& fault : faults) {
            warnings.push_back(start + fault);
        }
    };
    const std::vector<std::string> inA = orderingFaults(values, "");
    const std::vector<std::string> inB = orderingFaults(values, "-b");
    if (inA == inB) {
        add("The ", inA);
    } else {
        add("In A, the ", inA);
        add("In B, the ", inB);
    }
    if (valueOf<double>(values, "lambda") > valueOf<double>(values, "alpha")) {
        warnings.push_back("λ is larger than α, so it counts as " + formatValue(values.at("alpha")) +
                           " and A has no high values.");
    }
}

template <class T>
void addBlock(const SquareMatrix<T>& block, const std::vector<int>& indices, SquareMatrix<T>& whole) {
    for (int i = 0; i < std::ssize(indices); ++i) {
        for (int j = 0; j < std::ssize(indices); ++j) {
            whole(indices[i], indices[j]) += i != j ? block(i, j) : T{};
        }
    }
}

void addComponent(const Component& component, const std::vector<int>& indices, int objective,
                  InstanceData& data, BlockStructure& blocks) {
    if (objective == 0) {
        addBlock(component.a, indices, data.a);
        addBlock(SquareMatrix<std::uint8_t>(component.a.size(), 1), indices, blocks.coverage);
    }
    addBlock(component.b, indices, data.flows[objective]);
    (objective == 0 ? blocks.componentCosts : blocks.laterComponentCosts[objective - 1])
        .push_back(component.cost);
}

std::shared_ptr<const Component> fitComponent(const OwnComponent& own, const ParameterValues& values) {
    Component fitted{fitInto(own.a, valueOf<IntRange>(values, "component"), "component"),
                     fitInto(own.b, valueOf<IntRange>(values, "component-b"), "component")};
    fitted.cost = std::inner_product(fitted.a.cells().begin(), fitted.a.cells().end(),
                                     fitted.b.cells().begin(), Cost{0});
    return std::make_shared<const Component>(std::move(fitted));
}

std::shared_ptr<const Component> componentAt(const ParameterValues& values,
                                             const std::vector<OwnComponent>& own, std::uint64_t seed,
                                             std::size_t index, int objective, const std::stop_token& stop) {
    return !own.empty()
               ? fitComponent(own[index % own.size()], values)
               : makeComponent(integerOf(values, "component-size"), valueOf<IntRange>(values, "component"),
                               valueOf<IntRange>(values, "component-b"),
                               deriveSeed(seed, firstComponentStream + index), stop, objective);
}

std::optional<InstanceData> buildComposite(const ParameterValues& values, std::uint64_t seed,
                                           std::vector<std::string>& warnings, const std::stop_token& stop,
                                           const ShareDone& progress) {
    const int size = integerOf(values, "size");
    const Allocation allocation = allocationOf(values);
    Random placing(deriveSeed(seed, allocationStream));
    const auto blocks = std::make_shared<BlockStructure>();
    blocks->components = allocate(allocation, size, placing);
    blocks->coverage = SquareMatrix<std::uint8_t>(size);
    const std::vector<OwnComponent> own = decodeComponents(valueOf<std::string>(values, "components"));

    InstanceData data{.a = Matrix(size), .planted = identity(size), .blocks = blocks};
    const int objectives = integerOf(values, "objectives");
    if (objectives > 1 && !own.empty()) {
        throw InputError::inParameter("objectives", "components from files have one objective");
    }
    data.flows.assign(objectives, Matrix(size));
    blocks->laterComponentCosts.resize(objectives - 1);
    const std::size_t count = blocks->components.size();
    for (std::size_t step = 0; step < count * objectives; ++step) {
        const std::size_t k = step % count;
        const auto objective = static_cast<int>(step / count);
        const auto component = componentAt(values, own, seed, k, objective, stop);
        if (!component) {
            return std::nullopt;
        }
        addComponent(*component, blocks->components[k], objective, data, *blocks);
        progress(static_cast<double>(step + 1) / static_cast<double>(count * objectives + 1));
    }

    ParameterValues used = hides(values) ? withEqualHighShares(values, seed, warnings) : values;
    if (valueOf<bool>(used, "provable")) {
        std::string& raised = warnings.emplace_back();
        for (const Matrix& b : data.flows) {
            raised = raiseHighRanges(used, data.a, b, blocks->coverage);
        }
    }
    addWarnings(used, warnings);
    blocks->overlap = allocation.overlap;
    blocks->rangesA = rangesOf(used, "");
    blocks->rangesB = rangesOf(used, "-b");

    for (Matrix& b : data.flows) {  // All must fall as A rises, so all take the same ranks.
        Random filling(deriveSeed(seed, outsideStream));
        fillOutside(data.a, b, blocks->coverage, outsideOf(used), filling, stop);
    }
    return stop.stop_requested() ? std::nullopt : std::optional(std::move(data));
}

std::int64_t snapOverlap(const ParameterValues& values, std::int64_t overlap) {
    return std::min(overlap, std::int64_t{componentSizeOf(values) / 2});
}

std::int64_t snapSize(const ParameterValues& values, std::int64_t size) {
    Allocation allocation = allocationOf(values);
    allocation.overlap = static_cast<int>(snapOverlap(values, allocation.overlap));
    return nearestSize(allocation, static_cast<int>(size));
}

Parameter unlessHiding(Parameter parameter) {
    parameter.applies = std::not_fn(hides);
    return parameter;
}

Parameter followerInB(Parameter parameter) {
    parameter.follows = parameter.name;
    parameter.name += "-b";
    parameter.label += " in B";
    parameter.help = "As " + parameter.follows + ", for B alone.";
    return parameter;
}

Parameters parameters() {
    constexpr int largestOverlap = maxComponentSize / 2;
    const Parameter zeta{"zeta", "Zeros", "ζ", "The share of low values that are zero.", 0.5, 0, 1};
    const Parameter low{"low",
                        "Low",
                        "",
                        "The range of the low values outside the components, apart from zeros.",
                        IntRange{1, 20},
                        0,
                        largestValue};
    const Parameter component{
        "component",
        "Component",
        "",
        "The range of the values in a component. Where two components overlap, they add.",
        IntRange{21, 39},
        0,
        largestValue};
    const Parameter high{
        "high",           "High", "",          "The range of the high values outside the components.",
        IntRange{80, 99}, 0,      largestValue};
    Parameters all{
        {"size",
         "Size",
         "N",
         "The number of facilities. A ring needs a multiple of n - o, and a chain o more.",
         std::int64_t{80},
         2,
         maxInstanceSize,
         {},
         {},
         snapSize},
        {"component-size", "Component", "n",
         "The facilities in each component. Components are solved exactly, so the largest take a moment.",
         std::int64_t{8}, 1, maxComponentSize},
        {"overlap",
         "Overlap",
         "o",
         "The facilities that neighbouring components share, at most half a component.",
         std::int64_t{4},
         0,
         largestOverlap,
         {},
         {},
         snapOverlap},
        {"allocation",
         "Allocation",
         "",
         "In a ring the last component overlaps the first, and in a chain it does not. Scattered is a ring "
         "over "
         "randomly placed facilities.",
         std::string("ring"),
         0,
         0,
         {"ring", "chain", "scattered"}},
        {.name = "hide",
         .label = "Hide the solution",
         .symbol = "",
         .help = "Gives both matrices the same share of high cells, in place of α and λ. The preset hidden "
                 "has the "
                 "other settings that this needs.",
         .initial = false,
         .omitted = true},
        {.name = "high-cells",
         .label = "High cells (0: auto)",
         .symbol = "h",
         .help = "With a hidden solution: the share of outside cells that are high in each matrix. 0 takes "
                 "the share that hides it best at this size: 0.3 at N = 64, 0.279 at 80 and 0.202 at 200.",
         .initial = 0.0,
         .maximum = 0.5,
         .applies = hides,
         .omitted = true},
        unlessHiding({"alpha", "High share", "α",
                      "The share of outside cells that are low in B. These are high in A, but for the share "
                      "λ; the others "
                      "are high in B.",
                      0.5, 0, 1}),
        zeta,
        unlessHiding({"lambda", "Both low", "λ",
                      "The share of outside cells that are low in both matrices, taken out of α. The "
                      "author's files have "
                      "0.08.",
                      0.0, 0, 1}),
        low,
        component,
        high,
        objectivesParameter(),
        followerInB(zeta),
        followerInB(low),
        followerInB(component),
        followerInB(high),
        unlessHiding({"provable", "Raise the high range for a proof", "",
                      "Lifts the high range just far enough for the separation certificate. Needs λ = 0.",
                      false}),
        {.name = "components",
         .label = "Own components",
         .symbol = "",
         .help =
             "Components as numbers, used in turn instead of random ones. --component-files fills this in.",
         .initial = std::string(),
         .hidden = true},
    };
    for (Parameter& each : all) {
        each.rare = each.rare || !each.follows.empty() || each.name == "allocation" || each.name == "hide" ||
                    each.name == "lambda" || each.name == "provable";
    }
    return all;
}

}  // namespace

std::shared_ptr<const Component> componentOf(const Recipe& recipe, int index) {
    const ParameterValues values = resolve(parameters(), recipe.values);
    return componentAt(values, decodeComponents(valueOf<std::string>(values, "components")), recipe.seed,
                       index, 0, {});
}

Generator compositeGenerator() {
    const Preset text{"text",
                      "What Drugan's paper recommends, in its section 4.2.1. A good place to start.",
                      {},
                      "The paper's settings"};
    const Preset published{
        "published",
        "Like the benchmark files that Drugan published, which differ from the paper's text.",
        {{"low", IntRange{1, 9}},
         {"component", IntRange{20, 24}},
         {"high", IntRange{90, 98}},
         {"zeta", 0.43},
         {"zeta-b", 0.01},
         {"lambda", 0.08}},
        "Like the author's files"};
    const Preset provable{"provable",
                          "High values so large that the planted solution can be proved optimal at once.",
                          {{"low", IntRange{1, 10}}, {"provable", true}},
                          "Provable optimum"};
    const Preset multi{"two-objectives",
                       "Two flow matrices, and one solution planted for both.",
                       {{"objectives", std::int64_t{2}}},
                       "Two objectives"};
    const Preset hard{
        "hard",
        "Proved at N = 80, and hard for local search alone: a shortcut reads the optimum off the matrices.",
        {{"component-size", std::int64_t{10}},
         {"overlap", std::int64_t{5}},
         {"alpha", 0.95},
         {"zeta", 1.0},
         {"low", IntRange{2, 11}},
         {"component", IntRange{12, 72}},
         {"provable", true}},
        "Hard for local search"};
    const Preset hidden{
        "hidden",
        "Proved at once, and missed by our shortcuts and solvers from N = 64 to 200. It has no components.",
        {{"component-size", std::int64_t{1}},
         {"overlap", std::int64_t{0}},
         {"zeta", 0.0},
         {"low", IntRange{1, 1}},
         {"component", IntRange{2, 2}},
         {"hide", true}},
        "Hidden optimum"};
    return {.name = "composite",
            .label = "Composite",
            .instancePrefix = "cqap",
            .help = "Small solved QAPs joined into a large one with a planted solution (Drugan 2015).",
            .parameters = parameters(),
            .presets = {text, published, provable, multi, hard, hidden},
            .build = buildComposite};
}

}  // namespace qap
