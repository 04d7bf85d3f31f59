#include "core/model/fixed.hpp"

#include "core/prove/prove.hpp"
#include "core/prove/verdict.hpp"
#include "core/search/solver.hpp"
#include "tests/support/people_files.hpp"

namespace qap::test {
namespace {

Instance withAnyFixed(int size, int shape, int count, Random& random) {
    const Permutation rows = randomPermutation(size, random);
    const Permutation columns = randomPermutation(size, random);
    FixedAssignments fixed(count);
    for (int k = 0; k < count; ++k) {
        fixed[k] = {rows[k], columns[k]};
    }
    return withFixed(randomInstance(size, shape), fixed);
}

TEST(FixedAssignments, TheProverFindsTheBestOfTheSolutionsThatKeepThem) {
    Random random(1);
    for (int shape = 0; shape < shapes; ++shape) {
        for (int count = 1; count <= 6; ++count) {
            const Instance instance = withAnyFixed(6, shape, count, random);
            const FreePart part(instance);
            Cost least = INT64_MAX;
            forEachPermutation(6, [&](const Permutation& p) {
                if (keepsFixed(instance.fixed(), p)) {
                    least = std::min(least, instance.cost(p));
                    ASSERT_EQ(part.instance().cost(part.restricted(p)), instance.cost(p));
                }
            });
            const Proof proof = prove(instance, {.seconds = 600, .threads = 1});
            EXPECT_EQ(proof.lowerBound, least);
            EXPECT_EQ(instance.cost(proof.best.permutation), least);
            EXPECT_TRUE(keepsFixed(instance.fixed(), proof.best.permutation));
        }
    }
}

TEST(FixedAssignments, EverySolverKeepsThemInAllThatItReports) {
    Random random(2);
    for (const Solver& solver : solvers()) {
        for (const int count : {1, 5, 7, 8, 9}) {
            const Instance instance = withAnyFixed(9, count % shapes, count, random);
            const auto check = [&](const Solution& solution) {
                EXPECT_TRUE(keepsFixed(instance.fixed(), solution.permutation)) << solver.name;
                EXPECT_EQ(instance.cost(solution.permutation), solution.cost) << solver.name;
            };
            check(
                solve(
                    instance,
                    {.solver = solver.name, .budget = {.moves = 300}, .start = identity(9), .inspect = true},
                    {},
                    [&](const SolveProgress& now) {
                        check(*now.solution);
                        EXPECT_TRUE(!now.insight || !now.insight->weights ||
                                    now.insight->weights->size() == 9);
                    })
                    .best);
        }
    }
}

TEST(FixedAssignments, AVerdictSaysThatItHoldsUnderThemAndCountsNoOtherSolution) {
    const InstancePtr base = readInstance(peopleFile("base.dat")).instance;
    const Instance instance = withFixed(*base, {{0, 0}});
    const Solution free{{1, 2, 0}, 64};
    Verdict verdict = Verdict::initial(instance, free);
    EXPECT_FALSE(verdict.offer(free) || verdict.best);
    const Proof proof = prove(instance, {});
    verdict.offer(proof.best);
    verdict.raise(proof.lowerBound, "x");
    EXPECT_EQ(verdict.describe(), "proved optimal by x under 1 fixed assignment");
    EXPECT_SAYS(refusalOf([&] { prove(instance, {.candidate = free}); }), "does not keep");
}

TEST(FixedAssignments, AreReadByNameAndAContradictionNamesBoth) {
    const InstancePtr plant = joinFiles({"plant-distances.csv", "plant-flows.csv"}).instance;
    for (const char* text : {"Sawing=Bay A2", " bay a2 = SAWING", "2=3"}) {
        EXPECT_EQ(parseFixed(text, *plant), (FixedAssignment{1, 2})) << text;
    }
    EXPECT_SAYS(refusalOf([&] { parseFixed("Saw=Bay A2", *plant); }), "'Saw' is no label");
    EXPECT_SAYS(refusalOf([&] { parseFixed("Sawing=Turning", *plant); }), "of one kind");
    EXPECT_SAYS(refusalOf([&] {
                    withFixed(*plant, {{1, 2}, {1, 3}});
                }),
                "contradict each other: Sawing at Bay A2, and Turning at Bay A2");
    EXPECT_SAYS(refusalOf([&] { withFixed(*plant, {{1, 2}, {0, 2}}); }), "contradict");
    const InstancePtr numbered =
        importInstance({{"metres,0,1\n0,0,1\n1,1,0\n\nflow,0,1\n0,0,2\n1,3,0", "x"}}, {}).instance;
    EXPECT_EQ(parseFixed("0=1", *numbered), (FixedAssignment{1, 0}));
    EXPECT_SAYS(refusalOf([&] { parseFixed("1=2", *numbered); }), "'2' is no label");
    EXPECT_EQ(withFixed(*plant, {{1, 2}, {1, 2}}).fixed().size(), 1U);
}

}  // namespace
}  // namespace qap::test
