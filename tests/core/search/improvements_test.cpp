#include <gtest/gtest.h>

#include <algorithm>

#include "core/generate/generator.hpp"
#include "core/search/run/cost_trace.hpp"

namespace qap {
namespace {

InstancePtr uniformOf(std::int64_t size) {
    Recipe recipe = presetRecipe("uniform");
    recipe.values["size"] = size;
    return generate(recipe).instance;
}

std::vector<std::array<std::int64_t, 3>> stepsOf(const SolveResult& result) {
    std::vector<std::array<std::int64_t, 3>> steps;
    for (const Improvement& each : *result.improvements) {
        steps.push_back({each.moves, each.effort, each.cost});
    }
    return steps;
}

TEST(Improvements, EachStandsAtTheLeastBudgetThatReachesItsCost) {
    const InstancePtr instance = uniformOf(14);
    for (const char* solver : {"tabu", "descent", "grasp"}) {
        const auto run = [&](std::int64_t moves) {
            return solve(*instance, {.solver = solver, .budget = {.moves = moves}});
        };
        const SolveResult whole = run(2000);
        ASSERT_GT(whole.improvements->size(), 3) << solver;
        for (const Improvement& each : *whole.improvements) {
            if (each.effort > 1) {
                // A new start costs no move, but needs one to be left.
                EXPECT_LE(run(each.effort + 1).best.cost, each.cost) << solver;
                EXPECT_GT(run(each.effort - 1).best.cost, each.cost) << solver;
            }
        }
    }
}

TEST(Improvements, ASeedFixesThemForEverySolverOnAnyThreads) {
    const InstancePtr instance = uniformOf(16);
    for (const Solver& solver : solvers()) {
        for (const int threads : {1, 3}) {
            const SolveOptions options{.solver = solver.name, .budget = {.moves = 3000}, .threads = threads};
            CostTrace trace;
            const SolveResult watched =
                solve(*instance, options, {}, [&](const SolveProgress& now) { trace.add(now); });
            EXPECT_EQ(stepsOf(watched), stepsOf(solve(*instance, options))) << solver.name;
            EXPECT_EQ(watched.improvements->back().cost, watched.best.cost) << solver.name;
            EXPECT_TRUE(std::ranges::is_sorted(*watched.improvements, {}, &Improvement::seconds));
            EXPECT_EQ(trace.improvements().size(), watched.improvements->size());
            EXPECT_EQ(trace.improvements().back().moves, watched.improvements->back().moves);
        }
    }
}

TEST(Improvements, WorkWithoutMovesCountsAsEffort) {
    const SolveResult result = solve(*uniformOf(16), {.solver = "faq", .budget = {.moves = 3000}});
    EXPECT_EQ(result.moves, 0);
    EXPECT_EQ(result.effort, 3000);
    EXPECT_GT(result.improvements->back().effort, 0);
}

}  // namespace
}  // namespace qap
