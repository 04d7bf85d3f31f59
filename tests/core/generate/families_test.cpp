#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

#include "core/generate/bicoloring.hpp"
#include "core/generate/hybrid.hpp"
#include "core/generate/parts.hpp"
#include "core/io/recipe_format.hpp"
#include "core/model/editing.hpp"
#include "core/model/objective.hpp"
#include "core/prove/verified.hpp"
#include "core/search/solver.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

using Whole = std::int64_t;

InstancePtr make(const std::string& family, const ParameterValues& values, std::uint64_t seed = 1) {
    return generate({family, values, seed}).instance;
}

Cost enumerated(const Instance& instance) {
    Permutation p = identity(instance.size());
    Cost least = INT64_MAX;
    do {
        least = std::min(least, instance.cost(p));
    } while (std::next_permutation(p.begin(), p.end()));
    return least;
}

Cost sumOf(const Matrix& m) {
    return std::accumulate(m.cells().begin(), m.cells().end(), Cost{0});
}

auto countOf(const Matrix& m, Cost low, Cost high) {
    return std::count_if(m.cells().begin(), m.cells().end(),
                         [=](Cost cell) { return cell >= low && cell <= high; });
}

Cost costOf(const SignedGraph& graph, const std::vector<Point>& points) {
    Matrix flows(static_cast<int>(points.size()));
    graph.addTo(flows);
    Cost total = 0;
    for (int i = 0; i < flows.size(); ++i) {
        for (int j = 0; j < i; ++j) {
            total += flows(i, j) *
                     std::llround(std::abs(points[i].x - points[j].x) + std::abs(points[i].y - points[j].y));
        }
    }
    return total;
}

std::string refusal(const std::string& family, const ParameterValues& values) {
    try {
        make(family, values);
    } catch (const InputError& error) {
        return error.parameter() + ": " + error.what();
    }
    return {};
}

TEST(Bicoloring, ExampleOneOfThePaper) {
    std::vector<Point> points{{1, 1}, {1, 3}, {1, 6}, {2, 8}, {4, 4}, {5, 6},
                              {6, 4}, {6, 5}, {6, 7}, {8, 1}, {8, 2}};
    Random random(1);
    for (int trial = 0; trial < 20; ++trial) {
        points[8] = {6, 7};
        EXPECT_FALSE(bicolor(points, identity(11), random));
        points[8] = {6, 8};
        const SignedGraph graph = bicolor(points, identity(11), random).value_or(SignedGraph{});
        EXPECT_EQ(graph.red.size(), 6U);
        EXPECT_EQ(costOf(graph, points), 0);
    }
    EXPECT_EQ(costOf({{0, 2, 4, 7, 8, 10}, {1, 3, 5, 6, 9}}, points), 0);
}

TEST(Bicoloring, SucceedsExactlyWhenSomeColouringCostsNothing) {
    Random random(2);
    int successes = 0;
    for (int trial = 0; trial < 400; ++trial) {
        const int size = 3 + 2 * random.below(4);
        std::vector<Point> points;
        for (const int cell : randomPermutation(36, random)) {
            const int row = cell / 6;
            points.push_back({cell % 6 + 1.0, row + 1.0});
        }
        points.resize(size);
        bool possible = false;
        for (unsigned reds = 0; reds < 1U << size; ++reds) {
            SignedGraph graph;
            for (int k = 0; k < size; ++k) {
                ((reds >> k & 1U) != 0 ? graph.red : graph.blue).push_back(k);
            }
            possible = possible || (graph.red.size() == graph.blue.size() + 1 && costOf(graph, points) == 0);
        }
        const std::optional<SignedGraph> found = bicolor(points, identity(size), random);
        ASSERT_EQ(found.has_value(), possible) << trial;
        EXPECT_EQ(costOf(found.value_or(SignedGraph{}), points), 0);
        successes += possible ? 1 : 0;
    }
    EXPECT_TRUE(successes > 50 && successes < 350) << successes;
}

TEST(Families, EnumerationConfirmsEveryOptimumByConstruction) {
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        const Whole size = 5 + static_cast<Whole>(seed % 3) + (seed % 30 == 2 ? 1 : 0);
        const Whole graphs = 1 + static_cast<Whole>(seed % 11);
        for (const InstancePtr& instance :
             {make("palubeckis", {{"size", size}, {"graphs", graphs}}, seed),
              make("drezner", {{"size", size}, {"symmetric", seed % 2 == 0}}, seed)}) {
            const Verdict verdict = Verdict::initial(*instance);
            ASSERT_EQ(verdict.describe(), "proved optimal by construction");
            ASSERT_EQ(verdict.lowerBound, enumerated(*instance)) << instance->name() << " " << seed;
        }
    }
}

TEST(Families, NoSolverBeatsALargeConstruction) {
    for (const char* family : {"palubeckis", "drezner", "qap-sat"}) {
        const InstancePtr instance = make(family, {{"size", Whole{42}}});
        for (const Solver& solver : solvers()) {
            EXPECT_GE(solve(*instance, {.solver = solver.name, .budget = {.moves = 20'000}}).best.cost,
                      instance->construction()->lowerBound);
        }
    }
}

TEST(Families, AnEditOrAForeignPartWithdrawsTheProof) {
    EXPECT_FALSE(Verdict::initial(edited(*make("drezner", {}), {{0, 0, 1, {0, 0}, true}})).lowerBound);
    EXPECT_FALSE(Verdict::initial(*make("hybrid", {{"flows", std::string("drezner")}})).lowerBound);
}

TEST(Families, EveryPresetBuildsAndItsStoredRecipeRebuildsIt) {
    for (const Generator& family : generators()) {
        EXPECT_EQ(presetRecipe(family.name, family.presets.front().name), presetRecipe(family.name))
            << family.name;
        for (const Preset& preset : family.presets) {
            const Recipe recipe = presetRecipe(family.name, preset.name);
            const InstancePtr instance = generate(recipe).instance;
            EXPECT_EQ(snapped(recipe), recipe);
            EXPECT_EQ(generate(parseRecipe(formatRecipe(recipe), "x")).instance->data().flows,
                      instance->data().flows);
        }
    }
}

// Stored recipes depend on these matrices: a new family or preset may join, and none may change.
TEST(Families, RecipesKeepGivingTheSameMatrices) {
    const auto digest = [](const std::string& family, const std::vector<std::string>& presets) {
        std::uint64_t hash = 0;
        for (const std::string& preset : presets) {
            const InstancePtr instance = generate(presetRecipe(family, preset)).instance;
            for (int k = -1; k < instance->objectives(); ++k) {
                for (const Cost cell : (k < 0 ? instance->a() : instance->b(k)).cells()) {
                    hash = (hash * 1'000'003 + static_cast<std::uint64_t>(cell)) % 1'000'000'007;
                }
            }
        }
        return hash;
    };
    EXPECT_EQ(digest("composite", {"two-objectives"}), 919495019U);
    EXPECT_EQ(digest("palubeckis", {"table-3-20", "table-3-70"}), 216001202U);
    EXPECT_EQ(digest("drezner", {"dre30"}), 858908535U);
    EXPECT_EQ(digest("uniform", {"asymmetric", "conflicting"}), 743598978U);
    EXPECT_EQ(digest("taillard", {"tilted"}), 509708131U);
    EXPECT_EQ(digest("stuetzle-fernandes", {"euclidean-random", "manhattan-structured-plus"}), 59772181U);
    EXPECT_EQ(digest("terminal", {"3x5x7"}), 415502277U);
    EXPECT_EQ(digest("hypercube", {"2^5"}), 915407315U);
    EXPECT_EQ(digest("qap-sat", {"hard"}), 952323601U);
    EXPECT_EQ(
        digest("flow-cluster", {"hypercube-triangle", "drezner-tree", "drezner-square", "drezner-cluster"}),
        668927576U);
    EXPECT_EQ(digest("hybrid", {"hypercube-palubeckis"}), 920794329U);
}

TEST(Families, EveryHybridBuildsAtAwkwardSizesAndKeepsItsDistances) {
    const Parts& parts = *findGenerator("hybrid").parts;
    for (const Part& distances : std::span(parts.distances).first(parts.distances.size() - 1)) {
        for (const Whole size : {5, 9, 16, 23}) {
            std::map<int, Matrix> seen;
            for (const Part& flows : parts.flows) {
                const InstancePtr instance =
                    generate(
                        snapped({"hybrid",
                                 {{"size", size}, {"distances", distances.name}, {"flows", flows.name}}}))
                        .instance;
                EXPECT_EQ(seen.try_emplace(instance->size(), instance->a()).first->second, instance->a());
                EXPECT_EQ(countOf(instance->b(), INT64_MIN, -1), 0) << flows.name;
            }
        }
    }
}

TEST(Families, AHybridFindsTheDistancesOfAFileInEitherMatrix) {
    const InstancePtr source = make("stuetzle-fernandes", {{"size", Whole{20}}});
    const Recipe recipe =
        withDistancesOf(presetRecipe("hybrid"), Instance({.a = source->b(), .flows = {source->a()}}));
    EXPECT_EQ(generate(parseRecipe(formatRecipe(recipe), "x")).instance->a(), source->a());
}

TEST(Families, CellsAreThoseOfTheirDefinitions) {
    const InstancePtr cube = make("hypercube", {{"size", Whole{32}}});
    EXPECT_EQ(countOf(cube->a(), 1, 20), 32 * 5);
    EXPECT_EQ(countOf(cube->a(), 41, 50), 32 * 10);
    EXPECT_EQ(countOf(cube->a(), 81, 90), 32 * 16);
    EXPECT_EQ(countOf(cube->b(), 21, 30), 32 * 5);

    const InstancePtr sat = make("qap-sat", {{"size", Whole{25}}});
    EXPECT_EQ(sumOf(sat->b()), 140);
    const double ones = static_cast<double>(countOf(sat->a(), 1, 1));
    EXPECT_EQ(countOf(sat->a(), 2, 2), std::lround(ones / 600 * (600 - ones)));

    const InstancePtr terminal = make("terminal", {});
    EXPECT_GE(countOf(terminal->b(), 1, 99), 75 * 4 + 2 * 12);
    EXPECT_TRUE(terminal->a()(0, 4) <= 20 && terminal->a()(0, 24) <= 50 && terminal->a()(0, 74) > 60);

    const InstancePtr real = make("taillard", {{"size", Whole{200}}, {"tilt", 0.2}});
    EXPECT_NEAR(static_cast<double>(countOf(real->b(), 0, 0)) / 40'000, 7.5 / 12.5, 0.01);
    EXPECT_FALSE(real->a().symmetric());
    EXPECT_TRUE(make("taillard", {})->a().symmetric());
    EXPECT_NEAR(
        static_cast<double>(countOf(make("stuetzle-fernandes", {{"sparsity", 0.8}})->b(), 1, 100)) / 6320,
        0.2, 0.02);
}

TEST(Families, ClusterFlowsAreThoseOfTheirDefinitions) {
    const auto flowsOf = [](const char* name, ParameterValues values = {}) {
        values["flows"] = std::string(name);
        return make("flow-cluster", values)->b();
    };
    EXPECT_EQ(countOf(flowsOf("square"), 10'000, 10'000), 13 * 8);
    EXPECT_EQ(countOf(flowsOf("tree"), 21, 30), 2 * (81 - 30));
    EXPECT_EQ(countOf(flowsOf("triangle", {{"triangles", Whole{1}}}), 21, 30), 3);
    EXPECT_EQ(countOf(flowsOf("cluster", {{"clusters", 0.0}, {"density", 0.0}, {"noise", 0.0}}), 1, 9999),
              2 * 80);
    EXPECT_EQ(sumOf(flowsOf("cluster", {{"noise", 1.0}, {"noise-height", 0.0}})) -
                  sumOf(flowsOf("cluster", {{"noise", 0.0}})),
              656);
}

TEST(Families, ARefusalNamesTheParameterToChange) {
    EXPECT_TRUE(refusal("palubeckis", {{"trials", Whole{1}}}).starts_with("trials: "));
    EXPECT_TRUE(refusal("palubeckis", {{"grid-width", Whole{2}}}).starts_with("grid-width: "));
    EXPECT_TRUE(refusal("palubeckis", {{"smallest-graph", Whole{31}}}).starts_with("smallest-graph: "));
    EXPECT_TRUE(refusal("hypercube", {{"size", Whole{80}}}).ends_with("is 81"));
    EXPECT_TRUE(refusal("terminal", {{"branching", std::string("5,3")}}).starts_with("branching: "));
    EXPECT_TRUE(refusal("hybrid", {{"distances", std::string("file")}}).starts_with("distances: "));
}

TEST(Families, CompositeObjectivesShareAAndThePlantedSolution) {
    const InstancePtr many = make("composite", {{"objectives", Whole{3}}});
    EXPECT_EQ(many->a(), make("composite", {})->a());
    EXPECT_EQ(many->b(), make("composite", {})->b());
    EXPECT_NE(many->b(1), many->b(2));
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        const InstancePtr small = make("composite",
                                       {{"size", Whole{6}},
                                        {"component-size", Whole{6}},
                                        {"overlap", Whole{0}},
                                        {"objectives", Whole{3}}},
                                       seed);
        for (int k = 0; k < 3; ++k) {
            const Instance single = objectiveOf(*small, k);
            EXPECT_EQ(single.cost(single.planted().value_or(Permutation())), enumerated(single));
            EXPECT_EQ(splitPlantedCost(single).value_or(CostSplit{}).components, enumerated(single));
        }
    }
    Recipe provable = presetRecipe("composite", "provable");
    provable.values["objectives"] = Whole{4};
    const CheckedInstance checked = generateChecked(provable, 600, 1);
    EXPECT_EQ(checked.objectives.size(), 4U);
    EXPECT_EQ(checked.verdict.status(), Status::Proved);
}

}  // namespace
}  // namespace qap
