#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "core/generate/composite/component.hpp"
#include "core/generate/composite/component_solver.hpp"
#include "core/generate/generator.hpp"
#include "core/structure/exact_measures.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

using Whole = std::int64_t;

Recipe recipeWith(const ParameterValues& values) {
    return {"composite", values, 1, false};
}

InstancePtr make(const ParameterValues& values) {
    return generate(recipeWith(values)).instance;
}

ParameterValues layout(const std::string& allocation, Whole size, Whole componentSize, Whole overlap) {
    return {
        {"allocation", allocation}, {"size", size}, {"component-size", componentSize}, {"overlap", overlap}};
}

std::string refusal(const ParameterValues& values) {
    try {
        make(values);
    } catch (const InputError& error) {
        return error.parameter() + ": " + error.cause();
    }
    return {};
}

Solution firstOptimumByEnumeration(const Matrix& a, const Matrix& b) {
    const Instance instance({.a = a, .flows = {b}});
    Permutation p = identity(a.size());
    Solution best{p, instance.cost(p)};
    while (std::next_permutation(p.begin(), p.end())) {
        if (const Cost cost = instance.cost(p); cost < best.cost) {
            best = {p, cost};
        }
    }
    return best;
}

TEST(Component, AgreesWithEnumerationTiesIncluded) {
    Random random(1);
    for (int size = 1; size <= 8; ++size) {
        for (const IntRange range : {IntRange{21, 39}, {0, 1}, {20, 24}, {5, 5}, {0, 1'000'000}}) {
            for (int trial = 0; trial < (size < 7 ? 10 : 1); ++trial) {
                const auto component = makeComponent(size, range, range, random.next());
                const Matrix b = permuted(component->b, randomPermutation(size, random));
                const Solution optimum = firstOptimumByEnumeration(component->a, b);
                EXPECT_EQ(solveComponent(component->a, b), optimum);
                EXPECT_EQ(component->cost, optimum.cost);
                EXPECT_EQ(Instance({.a = component->a, .flows = {component->b}}).cost(identity(size)),
                          optimum.cost);
            }
        }
    }
}

TEST(Component, LargestOptimumDoesNotDependOnTheNames) {
    Random random(2);
    const auto component = makeComponent(12, {21, 39}, {21, 39}, 7);
    const Matrix a = permuted(component->a, randomPermutation(12, random));
    EXPECT_EQ(solveComponent(component->b, a).value_or(Solution{}).cost, component->cost);
    EXPECT_EQ(makeComponent(12, {21, 39}, {21, 39}, 7), component) << "the cache should hold it";
}

TEST(Composite, OutsideRegionHasItsSharesAndObeysTheRearrangementInequality) {
    for (const double alpha : {0.0, 0.05, 0.5, 0.8, 1.0}) {
        for (const double lambda : {0.0, 0.08, 1.0}) {
            const InstancePtr instance =
                make({{"size", Whole{152}}, {"alpha", alpha}, {"lambda", lambda}, {"zeta-b", 0.1}});
            ASSERT_TRUE(instance->a().symmetric() && instance->b().symmetric());
            std::vector<Cost> a;
            std::vector<Cost> b;
            for (int i = 0; i < instance->size(); ++i) {
                EXPECT_EQ(instance->a()(i, i) + instance->b()(i, i), 0);
                for (int j = 0; j < i; ++j) {
                    if (instance->blocks()->coverage(i, j) == 0) {
                        a.push_back(instance->a()(i, j));
                        b.push_back(instance->b()(i, j));
                    }
                }
            }
            const Cost paired = std::inner_product(a.begin(), a.end(), b.begin(), Cost{0});
            std::sort(a.begin(), a.end());
            std::sort(b.begin(), b.end());
            EXPECT_EQ(paired, std::inner_product(a.begin(), a.end(), b.rbegin(), Cost{0}));
            const auto shareUpTo = [](const std::vector<Cost>& sorted, Cost value) {
                return static_cast<double>(std::upper_bound(sorted.begin(), sorted.end(), value) -
                                           sorted.begin()) /
                       static_cast<double>(sorted.size());
            };
            EXPECT_NEAR(1 - shareUpTo(a, 20), std::max(0.0, alpha - lambda), 1e-4);
            EXPECT_NEAR(shareUpTo(b, 20), alpha, 1e-4);
            EXPECT_NEAR(shareUpTo(a, 0), 0.5 * shareUpTo(a, 20), 0.02);
            EXPECT_NEAR(shareUpTo(b, 0), 0.1 * alpha, 0.02);
            EXPECT_EQ(shareUpTo(a, 20), shareUpTo(a, 79));
            EXPECT_EQ(shareUpTo(a, 99), 1);
        }
    }
}

TEST(Composite, AlphaMovesOnlyCellsThatChangeClass) {
    const InstancePtr before = make({{"alpha", 0.5}});
    const InstancePtr after = make({{"alpha", 0.6}});
    int moved = 0;
    for (int i = 0; i < 80; ++i) {
        for (int j = 0; j < 80; ++j) {
            if (before->a()(i, j) != after->a()(i, j) || before->b()(i, j) != after->b()(i, j)) {
                ++moved;
                EXPECT_EQ(before->blocks()->coverage(i, j), 0);
                EXPECT_TRUE(before->a()(i, j) <= 20 && after->a()(i, j) >= 80);
            }
        }
    }
    EXPECT_EQ(moved, 80 * 68 / 10);
}

TEST(Composite, AcceptsExactlyTheSizesThatItsComponentsFill) {
    for (const std::string allocation : {"ring", "chain", "scattered"}) {
        for (int n = 1; n <= 5; ++n) {
            for (int overlap = 0; overlap <= n / 2; ++overlap) {
                for (int size = 2; size <= 14; ++size) {
                    const ParameterValues values = layout(allocation, size, n, overlap);
                    const int tail = allocation == "chain" ? overlap : 0;
                    const bool valid = size >= n && (size - tail) % (n - overlap) == 0;
                    ASSERT_EQ(refusal(values).empty(), valid)
                        << allocation << size << ' ' << n << ' ' << overlap;
                    const Whole snapped =
                        findGenerator("composite")
                            .parameters[0]
                            .snap(resolve(findGenerator("composite").parameters, values), size);
                    EXPECT_EQ(snapped == size, valid);
                    const InstancePtr instance = make(layout(allocation, snapped, n, overlap));
                    std::vector<int> uses(snapped);
                    for (const auto& indices : instance->blocks()->components) {
                        for (const int index : indices) {
                            ++uses[index];
                        }
                    }
                    const auto joints =
                        std::ssize(instance->blocks()->components) - (allocation == "chain" ? 1 : 0);
                    EXPECT_EQ(std::count(uses.begin(), uses.end(), 2), joints * overlap);
                    EXPECT_EQ(std::count(uses.begin(), uses.end(), 1), snapped - joints * overlap);
                }
            }
        }
    }
}

TEST(Composite, OnlyOverlapsLeaveAResidue) {
    const InstancePtr scattered = make(layout("scattered", 24, 6, 0));
    EXPECT_NE(scattered->blocks()->components[0], identity(6));
    EXPECT_EQ(splitPlantedCost(*scattered).value_or(CostSplit{0, 1, 0}).overlapResidue, 0);
    const InstancePtr ring = make(layout("ring", 12, 6, 3));
    EXPECT_EQ(ring->blocks()->components.back(), (std::vector{9, 10, 11, 0, 1, 2}));
    EXPECT_GT(splitPlantedCost(*ring).value_or(CostSplit{}).overlapResidue, 0);
}

TEST(Composite, ErrorsNameTheNearestValidValues) {
    EXPECT_TRUE(refusal({{"size", Whole{81}}}).starts_with("size:"));
    EXPECT_TRUE(refusal({{"size", Whole{81}}}).ends_with("sizes are 80 and 84"));
    EXPECT_TRUE(refusal({{"size", Whole{4}}}).ends_with("size is 8"));
    EXPECT_TRUE(refusal(layout("ring", 4000, 7, 0)).ends_with("size is 3997"));
    EXPECT_TRUE(refusal({{"overlap", Whole{5}}}).ends_with("overlap is 4"));
    EXPECT_TRUE(refusal({{"low", IntRange{20, 1}}}).ends_with("1:20"));
    EXPECT_THROW(presetRecipe("composite", "unknown"), InputError);
    EXPECT_THROW(findGenerator("unknown"), InputError);
}

TEST(Composite, WarnsOfRangesOutOfThePapersOrder) {
    const auto warnings = [](const ParameterValues& values) { return generate(recipeWith(values)).warnings; };
    EXPECT_TRUE(warnings({}).empty());
    EXPECT_TRUE(generate(presetRecipe("composite", "published")).warnings.empty());
    EXPECT_TRUE(warnings({{"low", IntRange{1, 21}}}).at(0).ends_with("(Inequality 8)."));
    EXPECT_TRUE(warnings({{"high", IntRange{78, 99}}}).at(0).ends_with("(Inequality 13)."));
    EXPECT_TRUE(warnings({{"high", IntRange{78, 99}}, {"overlap", Whole{0}}}).empty());
    EXPECT_TRUE(warnings({{"high-b", IntRange{30, 99}}}).at(0).starts_with("In B"));
    EXPECT_EQ(warnings({{"alpha", 0.1}, {"lambda", 0.2}}).size(), 1U);
}

TEST(Composite, RenamingHidesBAndRecordsThePlantedSolution) {
    const InstancePtr plain = make({});
    const InstancePtr renamed = generate(presetRecipe("composite")).instance;
    EXPECT_EQ(plain->planted(), identity(80));
    EXPECT_EQ(renamed->name(), "cqap80");
    EXPECT_EQ(renamed->a(), plain->a());
    EXPECT_NE(renamed->b(), plain->b());
    EXPECT_EQ(permuted(renamed->b(), renamed->planted().value_or(Permutation{})), plain->b());
}

TEST(Composite, StoppingGivesNoInstanceAndSpoilsNoLaterOne) {
    std::stop_source source;
    const Recipe recipe{"composite", {}, 77};
    EXPECT_EQ(generate(recipe, source.get_token(), [&source](double) { source.request_stop(); }).instance,
              nullptr);
    const InstancePtr later = generate(recipe).instance;
    for (const Cost cost : later->blocks()->componentCosts) {
        EXPECT_GE(cost, 56 * 21 * 21);
    }
}

// The author's files of size 80 have planted costs of 2.16 to 2.21 million and dominances of 109 and 92.
TEST(Composite, PublishedPresetHasTheStatisticsOfTheAuthorsFiles) {
    constexpr int seeds = 20;
    Recipe recipe = presetRecipe("composite", "published");
    recipe.rename = false;
    double cost = 0;
    double dominanceA = 0;
    double dominanceB = 0;
    for (recipe.seed = 1; recipe.seed <= seeds; ++recipe.seed) {
        const InstancePtr instance = generate(recipe).instance;
        const ExactMeasures measures = exactMeasures(*instance);
        cost += static_cast<double>(instance->cost(identity(80))) / seeds;
        dominanceA += measures.dominanceA.value_or(0) / seeds;
        dominanceB += measures.dominanceB.value_or(0) / seeds;
    }
    EXPECT_NEAR(cost, 2.185e6, 0.025e6);
    EXPECT_NEAR(dominanceA, 109, 1.5);
    EXPECT_NEAR(dominanceB, 92, 1.5);
}

// If this fails, saved recipes no longer give the instances that they were saved with.
TEST(Composite, RecipesStayStable) {
    const auto checksum = [](const Recipe& recipe) {
        const InstancePtr instance = generate(recipe).instance;
        std::uint64_t hash = 0;
        for (const Matrix* m : {&instance->a(), &instance->b()}) {
            for (const Cost cell : m->cells()) {
                hash = hash * 1'000'003 + cell;
            }
        }
        return hash;
    };
    EXPECT_EQ(checksum(presetRecipe("composite", "text")), 6825755710036953466U);
    EXPECT_EQ(checksum(presetRecipe("composite", "published")), 15643265400424646920U);
    EXPECT_EQ(checksum({"composite", layout("scattered", 30, 7, 2), 5}), 17205740709753294028U);
}

}  // namespace
}  // namespace qap
