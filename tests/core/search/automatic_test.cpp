#include <gtest/gtest.h>

#include "core/io/instance_reading.hpp"
#include "core/search/automatic/group_moves.hpp"
#include "core/search/automatic/operator_odds.hpp"
#include "core/structure/best_known.hpp"
#include "tests/core/search/small_instances.hpp"
#include "tests/support/presets.hpp"
#include "tests/support/public_data.hpp"

namespace qap::test {
namespace {

void onOneWalk(const Instance& instance, const SearchRun::Body& body) {
    const SolveOptions options;
    const std::stop_token stop;
    const SolveObserver observer;
    SearchRun(instance, options, stop, observer).walkOnce(body);
}

TEST(Automatic, BeginsWithTheShortcutsForATwentiethOfItsBudgetAtMost) {
    const InstancePtr leaky = presetInstance("composite", "hard", 80);
    const SolveResult result = solve(*leaky, {.budget = {.moves = 5000}});
    EXPECT_EQ(result.best.cost, plantedCost(*leaky));
    EXPECT_EQ(result.shortcut, "refinement");

    // Together they would take over 20,000 moves here. What is not a swap was spent on them.
    const InstancePtr tight = presetInstance("composite", "hidden", 80);
    const SolveResult searched = solve(*tight, {.budget = {.moves = 20'000}});
    EXPECT_GE(searched.moves, 19'000);
    EXPECT_LT(searched.moves, 20'000);
    EXPECT_EQ(searched.shortcut, "");
}

TEST(Automatic, FollowsOneTrajectoryWhereItsBudgetHoldsFewDescents) {
    const InstancePtr instance = presetInstance("uniform", "", 200);
    const Budget budget{.moves = 6000};
    EXPECT_LT(solve(*instance, {.budget = budget}).best.cost,
              solve(*instance, {.solver = "descent", .budget = budget}).best.cost);
}

TEST(Automatic, IsNotBehindTheAntsOnBlocksWithinBlocks) {
    for (std::uint64_t seed = 1; seed <= 2; ++seed) {
        const InstancePtr instance = presetInstance("terminal", "3x3x3x3", 54, seed);
        const Budget budget{.moves = 200'000};
        EXPECT_LE(solve(*instance, {.budget = budget}).best.cost,
                  solve(*instance, {.solver = "mmas", .budget = budget}).best.cost);
    }
}

TEST(Automatic, ReachesThePublishedCostOfAHierarchicalInstance) {
    QAP_REQUIRE_DATA(data);
    const InstancePtr instance = readInstance(data / "taillard-e/tai75e01.dat").instance;
    EXPECT_EQ(solve(*instance, {.budget = {.moves = 1'000'000, .target = 14'488}}).best.cost,
              bestKnownCost(*instance));
}

TEST(RowGroups, FindTheInnermostBlocksOfATerminal) {
    const InstancePtr instance = presetInstance("terminal", "5x3x3", 45);
    onOneWalk(*instance, [&](Walk& walk) {
        RowGroups groups(instance->a(), walk);
        for (int i = 0; i < 45; ++i) {
            const RowGroups::Group& group = groups.around(i);
            EXPECT_EQ(std::ranges::count(group.sizes, 5), 1);
            EXPECT_TRUE(std::all_of(group.nearest.begin(), group.nearest.begin() + 5,
                                    [&](int j) { return j / 5 == i / 5; }));
        }
    });
}

TEST(GroupMoves, KeepWhatParentsShareAndNeverWorsenASolution) {
    for (int shape = 0; shape < shapes; ++shape) {
        const Instance instance = randomInstance(8 + 3 * shape, shape);
        onOneWalk(instance, [&](Walk& walk) {
            GroupMoves moves(instance, walk);
            for (const auto side : {GroupMoves::Side::A, GroupMoves::Side::B}) {
                const Permutation mother = walk.nextStart();
                Permutation father = mother;
                std::rotate(father.begin(), father.begin() + 1, father.begin() + 6);
                const Permutation child = moves.crossover(mother, father, side);
                ASSERT_TRUE(isPermutation(child));
                EXPECT_TRUE(std::equal(child.begin() + 6, child.end(), mother.begin() + 6));

                walk.jumpTo(father);
                const Solution improved = moves.improve({mother, instance.cost(mother)}, side);
                EXPECT_EQ(improved.cost, instance.cost(improved.permutation));
                EXPECT_LE(improved.cost, instance.cost(mother));
            }
        });
    }
}

TEST(OperatorOdds, FollowWhatPaysAndDropNothing) {
    OperatorOdds odds(3, 10);
    Random random(1);
    for (const int paying : {2, 0}) {
        std::array<int, 3> draws{};
        for (int round = 0; round < 6000; ++round) {
            const int drawn = odds.draw(random);
            odds.credit(drawn, drawn == paying ? 1 : 0, 10);
            draws.at(drawn) += round >= 4000 ? 1 : 0;
            if (round % 20 == 0) {
                odds.age();
            }
        }
        EXPECT_GT(draws.at(paying), 1800);
        EXPECT_GT(draws[1], 10);
    }
}

}  // namespace
}  // namespace qap::test
