#include "core/search/match.hpp"

#include <gtest/gtest.h>

#include <bit>

#include "core/io/instance_reading.hpp"
#include "core/search/run/race.hpp"
#include "core/structure/best_known.hpp"
#include "tests/core/search/small_instances.hpp"
#include "tests/support/presets.hpp"
#include "tests/support/public_data.hpp"

namespace qap::test {
namespace {

SolveResult matched(const Instance& instance, const std::string& shortcut = "all",
                    const Budget& budget = {}) {
    return solve(instance, {.solver = "match", .values = {{"shortcut", shortcut}}, .budget = budget});
}

template <class Change>
Matrix changed(Matrix m, const Change& change) {
    for (int i = 0; i < m.size(); ++i) {
        for (int j = 0; j < m.size(); ++j) {
            m(i, j) = change(i, j);
        }
    }
    return m;
}

/// A and its negative, renamed: by the Cauchy-Schwarz inequality the renaming is optimal.
Instance withRenamedNegative(const Matrix& a, Random& random) {
    const Permutation names = randomPermutation(a.size(), random);
    return Instance({.a = a,
                     .flows = {permuted(changed(a, [&](int i, int j) { return -a(i, j); }), names)},
                     .planted = inverse(names)});
}

TEST(Match, EachShortcutAloneSolvesTheCompositePresetsAndIsNamed) {
    for (const char* preset : {"text", "provable", "hard"}) {
        const InstancePtr instance = presetInstance("composite", preset, 60, 7);
        for (const Shortcut& shortcut : shortcuts()) {
            const SolveResult result = matched(*instance, shortcut.name);
            EXPECT_EQ(result.best.cost, plantedCost(*instance)) << preset << ", " << shortcut.name;
            EXPECT_EQ(result.shortcut, shortcut.name);
        }
        EXPECT_EQ(matched(*instance).shortcut, "refinement");
    }
}

TEST(Match, IsNotMisledByChangesThatKeepTheBestSolution) {
    for (const InstancePtr& plain :
         {presetInstance("composite", "hard", 60), presetInstance("drezner", "", 56),
          presetInstance("drezner", "", 56, 1, {{"symmetric", false}})}) {
        const Matrix& a = plain->a();
        const Matrix& b = plain->b();
        const Permutation p = plain->planted().value_or(Permutation());
        Random random(1);
        const Matrix noise = randomMatrix(a.size(), 500, false, random);
        std::vector<InstanceData> variants{
            {.a = b, .flows = {a}, .planted = inverse(p)},
            {.a = changed(a, [&](int i, int j) { return 7 * a(i, j) - 1000; }),
             .flows = {changed(b, [&](int i, int j) { return 3 * b(i, j) + (i == j ? 0 : 41); })}},
            {.a = changed(a, [&](int i, int j) { return -a(i, j); }),
             .flows = {changed(b, [&](int i, int j) { return -b(i, j); })}},
            {.a = changed(a, [&](int i, int j) { return i == j ? noise(i, i) : a(i, j); }), .flows = {b}}};
        if (a.symmetric()) {
            variants.push_back(
                {.a = a, .flows = {changed(b, [&](int i, int j) { return i < j ? b(i, j) : 0; })}});
            variants.push_back(
                {.a = changed(a, [&](int i, int j) { return a(i, j) + noise(i, j) - noise(j, i); }),
                 .flows = {b}});
        }
        for (std::size_t k = 0; k < variants.size(); ++k) {
            variants[k].planted = variants[k].planted.value_or(p);
            const Instance instance(variants[k]);
            EXPECT_EQ(matched(instance, "refinement").best.cost, plantedCost(instance))
                << plain->name() << ", " << k;
        }
    }
}

TEST(Match, PairsDirectedGraphsWhoseSymmetricPartIsConstant) {
    Random random(2);
    const Matrix drawn = randomMatrix(40, 1000, true, random);
    const Instance instance = withRenamedNegative(
        changed(drawn, [&](int i, int j) { return i == j                         ? 0
                                                  : (i < j) == (drawn(i, j) > 0) ? 1
                                                                                 : -1; }),
        random);
    for (const char* shortcut : {"refinement", "profiles", "growth", "softassign"}) {
        EXPECT_EQ(matched(instance, shortcut).best.cost, plantedCost(instance)) << shortcut;
    }
}

TEST(Match, RefinementPairsRegularPatternsWithVeryManySymmetries) {
    const std::vector<std::function<bool(int, int)>> graphs{
        [](int i, int j) { return i / 8 == j / 8; },                                     // Cliques.
        [](int i, int j) { return std::has_single_bit(static_cast<unsigned>(i ^ j)); },  // A hypercube.
        [](int i, int j) { return i / 8 == j / 8 || i % 8 == j % 8; },                   // A rook's moves.
        // Cycles of two lengths, which refinement alone cannot tell apart.
        [](int i, int j) {
            const int length = i < 32 ? 4 : 8;
            return i / length == j / length && (std::abs(i - j) == 1 || std::abs(i - j) == length - 1);
        }};
    Random random(3);
    for (const auto& joined : graphs) {
        const Instance instance = withRenamedNegative(
            changed(Matrix(64), [&](int i, int j) { return i != j && joined(i, j) ? 1 : 0; }), random);
        EXPECT_EQ(matched(instance, "refinement").best.cost, plantedCost(instance));
    }
}

TEST(Match, GrowthSurvivesChangedCellsThatDefeatRefinement) {
    for (std::uint64_t seed = 1; seed <= 4; ++seed) {
        InstanceData data = presetInstance("drezner", "", 132, seed)->data();
        Random random(seed);
        for (int changes = 0; changes < 2;) {
            const int i = random.below(132);
            if (const int j = random.below(132); i != j && data.flows[0](i, j) == 0) {
                data.flows[0](i, j) = data.flows[0](j, i) = 1;
                ++changes;
            }
        }
        const Instance instance(data);
        EXPECT_GT(matched(instance, "refinement").best.cost, plantedCost(instance));
        EXPECT_LE(matched(instance, "growth").best.cost, plantedCost(instance));
    }
}

TEST(Match, SaysWhetherItsBudgetCutItShort) {
    const InstancePtr instance = presetInstance("composite", "hidden", 40);
    EXPECT_TRUE(matched(*instance, "all", {.moves = 500}).cutShort);
    EXPECT_FALSE(matched(*instance, "all", {.moves = 1'000'000}).cutShort);
}

TEST(Match, SoftassignFindsAHiddenSolutionWithTooManyHighCells) {
    int hits = 0;
    for (std::uint64_t seed = 1; seed <= 5; ++seed) {
        const InstancePtr instance = presetInstance("composite", "hidden", 80, seed, {{"high-cells", 0.45}});
        hits += matched(*instance, "softassign").best.cost == plantedCost(*instance) ? 1 : 0;
    }
    EXPECT_GE(hits, 4);
}

TEST(Match, EndsInALocalOptimumOnAnyInstance) {
    for (int size = 1; size <= 9; ++size) {
        for (int shape = 0; shape < shapes; ++shape) {
            const Instance instance = randomInstance(size, shape, 1 + shape % 3 * 4);
            const Solution best = matched(instance).best;
            ASSERT_EQ(instance.cost(best.permutation), best.cost);
            for (int pair = 0; pair < size * size; ++pair) {
                EXPECT_GE(bruteDelta(instance, best.permutation, pair / size, pair % size), 0);
            }
        }
    }
}

TEST(Match, ReadsTheClockNoMoreOnceItsTimeIsUp) {
    const InstancePtr instance = presetInstance("hypercube", "", 64);
    for (const double limit : {1, 5, 20, 100, 400, 2000}) {
        double ticks = 0;
        solve(*instance,
              {.solver = "match", .budget = {.seconds = limit}, .clock = [&] { return ticks += 1; }});
        EXPECT_LE(ticks, limit + 10);
    }
}

TEST(Match, SolvesDreznersAndDrugansFiles) {
    QAP_REQUIRE_DATA(data);
    for (const auto& file : std::filesystem::directory_iterator(data / "drezner")) {
        const InstancePtr instance = readInstance(file.path()).instance;
        EXPECT_EQ(matched(*instance, "refinement").best.cost, bestKnownCost(*instance)) << file.path();
    }
    const InstancePtr file = readInstance(data / "cqap/adqap_80.4.0.5.0.5.3").instance;
    Random random(1);
    const Instance renamed({.a = file->a(), .flows = {permuted(file->b(), randomPermutation(80, random))}});
    EXPECT_EQ(matched(renamed).best.cost, file->cost(identity(80)));
}

TEST(Match, ARaceNamesTheShortcutOnlyIfItReachedTheBestCost) {
    const RaceOptions options{.entrants = {{"tabu"}, {"match"}}, .budget = {.moves = 30'000}};
    EXPECT_EQ(race(*presetInstance("composite", "hard", 60), options).shortcut, "refinement");
    EXPECT_EQ(race(*presetInstance("uniform", "", 40), options).shortcut, "");
}

}  // namespace
}  // namespace qap::test
