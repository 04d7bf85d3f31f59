#include "core/prove/prove.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <limits>

#include "core/generate/composite/own_components.hpp"
#include "core/generate/generator.hpp"
#include "core/io/instance_reading.hpp"
#include "core/project/project_files.hpp"
#include "core/prove/branch_and_bound.hpp"
#include "core/prove/conditions.hpp"
#include "core/prove/gilmore_lawler.hpp"
#include "core/prove/verified.hpp"
#include "core/search/solver.hpp"
#include "core/structure/best_known.hpp"
#include "core/util/error.hpp"
#include "core/util/linear_assignment.hpp"
#include "tests/support/public_data.hpp"

namespace qap {
namespace {

/// Every permutation, with the cost built up one assignment at a time.
Cost enumerate(const Instance& instance, Permutation& p, int i, Cost sofar) {
    Cost best = i == instance.size() ? sofar : std::numeric_limits<Cost>::max();
    for (int k = i; k < instance.size(); ++k) {
        std::swap(p[i], p[k]);
        const std::optional<Matrix>& linear = instance.linear();
        Cost cost = sofar + instance.a()(i, i) * instance.b()(p[i], p[i]) + (linear ? (*linear)(i, p[i]) : 0);
        for (int j = 0; j < i; ++j) {
            cost +=
                instance.a()(i, j) * instance.b()(p[i], p[j]) + instance.a()(j, i) * instance.b()(p[j], p[i]);
        }
        best = std::min(best, enumerate(instance, p, i + 1, cost));
        std::swap(p[i], p[k]);
    }
    return best;
}

Cost optimumOf(const Instance& instance) {
    Permutation p = identity(instance.size());
    return enumerate(instance, p, 0, 0);
}

Matrix randomMatrix(int n, Random& random) {
    const Cost high = std::vector<Cost>{1, 9, 100, 30'000'000}[random.below(4)];
    const Cost low = random.below(3) == 0 ? -high : 0;
    const bool symmetric = random.below(3) > 0;
    const bool hollow = random.below(3) > 0;
    Matrix m(n);
    for (int i = 0; i < n; ++i) {
        for (int j = 0; j < n; ++j) {
            m(i, j) = symmetric && j < i ? m(j, i) : hollow && i == j ? 0 : random.between(low, high);
        }
    }
    return m;
}

InstancePtr composite(const ParameterValues& values, std::uint64_t seed, const std::string& preset = "text") {
    Recipe recipe = presetRecipe("composite", preset);
    for (const auto& entry : values) {
        recipe.values[entry.first] = entry.second;
    }
    recipe.seed = seed;
    return generate(recipe).instance;
}

InstancePtr hostileComposite(int n, Random& random) {
    const auto range = [&](Cost most) {
        const Cost low = random.between(1, most);
        return IntRange{low, low + random.between(0, 12)};
    };
    const bool overlapping = random.below(2) == 0;
    const Cost size = n % 2 == 0 && n > 4 ? (overlapping ? 4 : 2)
                      : n == 9            ? 3
                      : n < 3             ? 1
                      : overlapping       ? 2
                                          : 1;
    return composite({{"size", Cost{n}},
                      {"component-size", size},
                      {"overlap", overlapping && n != 9 ? size / 2 : 0},
                      {"alpha", random.below(5) / 4.0},
                      {"zeta", random.below(3) / 2.0},
                      {"low", range(5)},
                      {"component", range(40)},
                      {"high", range(random.below(2) == 0 ? 60 : 3000)}},
                     random.next());
}

Solution candidateOf(const Instance& instance) {
    const Permutation p = instance.planted().value_or(identity(instance.size()));
    return {p, instance.cost(p)};
}

}  // namespace

TEST(LinearAssignment, EqualsEnumerationWithValidReducedCosts) {
    Random random(1);
    LinearAssignment<Cost> solver;
    for (int round = 0; round < 500; ++round) {
        const int n = 1 + round % 7;
        Matrix cost = randomMatrix(n, random);
        const Instance linear({.a = Matrix(n), .flows = {Matrix(n)}, .linear = cost});
        const Cost total = solver.reduce(cost.cells(), n).value_or(-1);
        ASSERT_EQ(total, optimumOf(linear));
        ASSERT_EQ(total, linear.cost(solver.columnOfRow()));
        ASSERT_EQ(*std::min_element(cost.cells().begin(), cost.cells().end()), 0);
    }
}

/// An empty optional compares below every number, so `<=` alone would pass a missing bound.
template <class Number>
bool boundsFromBelow(const std::optional<Number>& bound, Cost cost) {
    return bound && static_cast<long double>(*bound) <= static_cast<long double>(cost);
}

bool isSymmetricAndHollow(const Matrix& m) {
    const Permutation all = identity(m.size());
    return m.symmetric() && std::all_of(all.begin(), all.end(), [&](int i) { return m(i, i) == 0; });
}

TEST(Prove, NoBoundExceedsTheOptimumAndNoStatusIsWrong) {
    Random random(2);
    int certified = 0;
    int beaten = 0;
    for (int round = 0; round < 3000; ++round) {
        SCOPED_TRACE(round);
        const int n = round % 100 < 2 ? 9 : 1 + round / 2 % 8;
        InstanceData data{.a = randomMatrix(n, random), .flows = {randomMatrix(n, random)}};
        data.linear = round % 10 == 0 ? std::optional(randomMatrix(n, random)) : std::nullopt;
        const InstancePtr instance =
            round % 2 == 0 || n == 1 ? std::make_shared<Instance>(data) : hostileComposite(n, random);
        const Cost optimum = optimumOf(*instance);
        const Solution candidate = candidateOf(*instance);
        ASSERT_TRUE(boundsFromBelow(gilmoreLawlerBound(*instance), optimum));
        const std::optional<double> projection = projectionBound(*instance).value;
        ASSERT_TRUE(instance->a().symmetric() || instance->b().symmetric()
                        ? boundsFromBelow(projection, optimum)
                        : !projection);
        const Certificate certificate = separationCertificate(*instance, candidate);
        const bool applies =
            !instance->linear() && isSymmetricAndHollow(instance->a()) && isSymmetricAndHollow(instance->b());
        ASSERT_TRUE(applies ? boundsFromBelow(certificate.sortedProduct, optimum)
                            : !certificate.sortedProduct);
        if (certificate.optimum) {
            ASSERT_EQ(instance->cost(certificate.optimum->permutation), optimum);
            certified += certificate.slack > 0 ? 1 : 0;
        }
        const auto tree = [&](const TreeOptions& options) {
            return branchAndBound(*instance, gilmoreLawlerRoot(*instance), candidate, options);
        };
        ASSERT_TRUE(boundsFromBelow(tree({.threads = 2, .nodes = 1 + round % 7}).lowerBound, optimum));
        ASSERT_EQ(tree({.threads = 1 + round % 3}).lowerBound, optimum);

        const Proof proof = prove(*instance, {.candidate = candidate, .seconds = 60, .threads = 1});
        ASSERT_EQ(instance->cost(proof.best.permutation), optimum);
        Verdict verdict = Verdict::initial(*instance, candidate);
        verdict.offer(proof.best);
        verdict.raise(proof.lowerBound, proof.method);
        ASSERT_EQ(verdict.status(), candidate.cost == optimum ? Status::Proved : Status::Beaten);
        beaten += instance->planted() && candidate.cost > optimum ? 1 : 0;
    }
    EXPECT_GT(certified, 50);
    EXPECT_GT(beaten, 50);
}

TEST(Prove, ACancelledProofClaimsNothing) {
    const InstancePtr instance = composite({}, 1);
    std::stop_source stop;
    const Proof proof = prove(*instance, {.candidate = candidateOf(*instance), .seconds = 600},
                              stop.get_token(), [&](const Proof& sofar) {
                                  if (sofar.nodes > 0) {
                                      stop.request_stop();
                                  }
                              });
    EXPECT_FALSE(proof.proved());
    EXPECT_TRUE(boundsFromBelow(proof.lowerBound, proof.best.cost));
    EXPECT_TRUE(boundsFromBelow(gilmoreLawlerBound(*instance), proof.lowerBound.value_or(INT64_MIN)));
}

TEST(Prove, BelievesNoCostThatItIsTold) {
    Random random(3);
    for (int round = 0; round < 40; ++round) {
        SCOPED_TRACE(round);
        const InstancePtr instance = hostileComposite(7, random);
        const Cost optimum = optimumOf(*instance);
        const Solution tooGood{randomPermutation(instance->size(), random), optimum - 1};
        for (const ProofOptions& options :
             {ProofOptions{.candidate = tooGood, .seconds = 60},
              ProofOptions{.seconds = 60, .heuristic = [&] { return Solution(tooGood); }}}) {
            const Proof proof = prove(*instance, options, {}, [&](const Proof& sofar) {
                EXPECT_EQ(sofar.best.cost, instance->cost(sofar.best.permutation));
            });
            EXPECT_TRUE(proof.proved());
            EXPECT_EQ(proof.best.cost, optimum);
            EXPECT_EQ(instance->cost(proof.best.permutation), optimum);
        }
        EXPECT_EQ(branchAndBound(*instance, gilmoreLawlerRoot(*instance), tooGood, {}).best.cost, optimum);
        if (const auto certified = separationCertificate(*instance, tooGood).optimum) {
            EXPECT_EQ(certified->cost, optimum);
        }
    }
}

TEST(Verdict, FollowsASearchWhileItRuns) {
    const InstancePtr instance = composite({{"size", Cost{16}}, {"zeta", 0.0}}, 1);
    for (const char* solver : {"tabu", "descent"}) {
        Verdict verdict = Verdict::initial(*instance);
        solve(*instance, {.solver = solver, .budget = {.moves = 50'000}, .threads = 2}, {},
              [&](const SolveProgress& now) {
                  EXPECT_EQ(instance->cost(now.solution->permutation), now.best);
                  verdict.offer(*now.solution);
              });
        EXPECT_EQ(verdict.status(), Status::Beaten);
    }
}

TEST(Provable, RaisesTheHighRangeJustFarEnough) {
    const InstancePtr instance = composite({{"size", Cost{48}}}, 3, "provable");
    EXPECT_TRUE(separationCertificate(*instance, candidateOf(*instance)).optimum);
    const IntRange high = instance->blocks()->rangesA.high;
    const InstancePtr lower = composite(
        {{"size", Cost{48}}, {"provable", false}, {"high", IntRange{high.low - 20, high.high - 20}}}, 3,
        "provable");
    EXPECT_FALSE(separationCertificate(*lower, candidateOf(*lower)).optimum);
}

TEST(OwnComponents, ShiftingAndScalingKeepTheOptimum) {
    const InstancePtr own =
        composite({{"size", Cost{7}}, {"component-size", Cost{7}}, {"overlap", Cost{0}}}, 5);
    const std::string text = encodeComponent(*own, candidateOf(*own).permutation);
    ParameterValues values{
        {"components", text}, {"size", Cost{7}}, {"overlap", Cost{0}}, {"component", IntRange{100, 170}}};
    const InstancePtr fitted = composite(values, 1);
    EXPECT_EQ(candidateOf(*fitted).cost, optimumOf(*fitted));
    EXPECT_GT(spreadOf(fitted->a()), 2 * spreadOf(own->a()));
    EXPECT_LE(*std::max_element(fitted->a().cells().begin(), fitted->a().cells().end()), 170);
    values["component"] = IntRange{21, 23};
    EXPECT_THROW(composite(values, 1), InputError);
}

TEST(Verify, PassesOverBeatenSeeds) {
    Recipe recipe = presetRecipe("composite");
    recipe.values["size"] = Cost{8};
    recipe.values["component-size"] = Cost{4};
    recipe.values["overlap"] = Cost{2};
    int passedOver = 0;
    for (recipe.seed = 1; recipe.seed <= 10; ++recipe.seed) {
        const CheckedInstance made = generateChecked(recipe, 60, 1000);
        EXPECT_EQ(made.verdict.status(), Status::Proved);
        EXPECT_EQ(candidateOf(*made.generated.instance).cost, optimumOf(*made.generated.instance));
        passedOver += made.beaten;
    }
    EXPECT_GT(passedOver, 0);
}

TEST(Conditions, ThePapersOwnBoundsFailInequalities9And14) {
    const std::vector<Condition> conditions = paperConditions(*composite({}, 1));
    ASSERT_EQ(conditions.size(), 5U);
    EXPECT_EQ(conditions[0].holds, true);
    EXPECT_EQ(conditions[1].values, "1701 ≤ 3121");  // 21 × 81 against 39² + 80 × 20
    EXPECT_EQ(conditions[2].holds, true);
    EXPECT_EQ(conditions[3].values, "1701 ≤ 7684");
    EXPECT_FALSE(conditions[4].holds.has_value());
}

TEST(Conditions, TwoBlocksHaveOneOtherArrangement) {
    const InstancePtr instance = composite({{"size", Cost{16}}, {"overlap", Cost{0}}}, 1);
    const Solution planted = candidateOf(*instance);
    Permutation exchanged = planted.permutation;
    std::rotate(exchanged.begin(), exchanged.begin() + 8, exchanged.end());
    EXPECT_EQ(paperConditions(*instance)[4].values,
              std::to_string(instance->cost(exchanged)) + " > " + std::to_string(planted.cost));
    const Departure departure = compareSolutions(*instance, planted.permutation, exchanged);
    EXPECT_EQ(departure.moved.size(), 16U);
    EXPECT_EQ(departure.overlap, 0);
}

TEST(Bounds, ReproduceDrugansTable3) {
    QAP_REQUIRE_DATA(data);
    struct Row {
        const char* name;
        double best, gilmoreLawler, projection;
    };
    const Row rows[] = {
        {"qaplib/tai12a.dat", 224416, 12.70, 13.94},         {"qaplib/tai15a.dat", 388214, 15.64, 16.28},
        {"qaplib/tai17a.dat", 491812, 16.08, 16.86},         {"qaplib/tai20a.dat", 703482, 17.46, 18.15},
        {"qaplib/tai25a.dat", 1167256, 17.55, 18.04},        {"qaplib/tai30a.dat", 1818146, 17.24, 17.48},
        {"qaplib/tai35a.dat", 2422002, 19.44, 19.83},        {"qaplib/tai40a.dat", 3139370, 20.59, 20.86},
        {"qaplib/tai50a.dat", 4938796, 21.96, 22.23},        {"qaplib/tai60a.dat", 7205962, 22.91, 23.15},
        {"qaplib/tai80a.dat", 13499184, 23.48, 23.63},       {"qaplib/tai100a.dat", 21052466, 24.83, 24.96},
        {"cqap/adqap_80.4.0.5.0.5.0", 2162198, 16.46, 89.62}};
    for (const Row& row : rows) {
        const InstancePtr instance = openInstance(data / row.name).instance;
        EXPECT_NEAR(100 - 100 * gilmoreLawlerBound(*instance).value_or(0) / row.best, row.gilmoreLawler,
                    0.011)
            << row.name;
        EXPECT_NEAR(100 - 100 * projectionBound(*instance).value.value_or(0) / row.best, row.projection,
                    0.011)
            << row.name;
    }
}

TEST(BestKnown, GoesByContentAndIsNeverAProof) {
    QAP_REQUIRE_DATA(data);
    const OpenedInstance nug = openInstance(data / "qaplib/nug12.dat");
    EXPECT_EQ(Verdict::initial(*nug.instance, nug.solution).status(), Status::BestKnown);
    InstanceData changed = nug.instance->data();
    std::swap(changed.a, changed.flows[0]);
    EXPECT_EQ(bestKnownCost(Instance(changed)), 578);
    ++changed.a(0, 1);
    EXPECT_EQ(Verdict::initial(Instance(changed)).status(), Status::BestFound);
}

}  // namespace qap
