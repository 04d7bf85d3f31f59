#include "core/search/run/race.hpp"

#include <gtest/gtest.h>

#include <thread>

#include "core/generate/generator.hpp"
#include "core/search/run/scheduler.hpp"
#include "core/util/error.hpp"
#include "tests/core/search/small_instances.hpp"

namespace qap::test {
namespace {

TEST(Race, EveryReportOnATinyInstanceHoldsARealSolution) {
    for (int size = 3; size <= 8; ++size) {
        Recipe recipe = presetRecipe("uniform");
        recipe.values["size"] = std::int64_t{size};
        const InstancePtr instance = generate(recipe).instance;
        for (const Solver& solver : solvers()) {
            for (const std::int64_t moves : {1, 300}) {
                SCOPED_TRACE(solver.name + " at size " + std::to_string(size));
                const auto check = [&](const SolveProgress& now) {
                    ASSERT_EQ(std::ssize(now.solution->permutation), size);
                    EXPECT_EQ(instance->cost(now.solution->permutation), now.best);
                };
                solve(*instance, {.solver = solver.name, .budget = {.moves = moves}}, {}, check);
            }
        }
    }
}

TEST(Race, EachRunIsTheLoneRunOfItsSeed) {
    const Instance instance = randomInstance(30, 0);
    const RaceOptions options{.entrants = {{"tabu"}, {"mmas", {{"ants", std::int64_t{3}}}}},
                              .repeats = 3,
                              .budget = {.moves = 300},
                              .seed = 7,
                              .cores = 1};
    const RaceState state = race(instance, options);
    Cost best = 0;
    for (std::size_t k = 0; k < options.entrants.size(); ++k) {
        const Standing& standing = state.standings.at(k);
        std::vector<Cost> costs;
        for (std::uint64_t repeat = 0; repeat < 3; ++repeat) {
            const Entrant& entrant = options.entrants[k];
            costs.push_back(
                solve(instance, {entrant.solver, entrant.values, options.budget, 7 + repeat}).best.cost);
            EXPECT_EQ(standing.runs.at(repeat).best, costs.back());
        }
        std::sort(costs.begin(), costs.end());
        best = std::min(best, costs[0]);
        for (const Band& band : {standing.overTime, standing.overMoves}) {
            EXPECT_TRUE(std::is_sorted(band.x.begin(), band.x.end()));
            EXPECT_TRUE(std::is_sorted(band.median.rbegin(), band.median.rend()));
            EXPECT_EQ(std::vector({band.low.back(), band.median.back(), band.high.back()}),
                      std::vector<double>(costs.begin(), costs.end()));
        }
        EXPECT_EQ(standing.overMoves.x.back(), 300);
    }
    EXPECT_EQ(instance.cost(state.best->permutation), best);
    EXPECT_DOUBLE_EQ(state.share, 1);
}

TEST(Race, NoMoreClocksGoAtOnceThanThereArePlaces) {
    Scheduler scheduler(2, nullptr, {});
    std::atomic<int> going = 0;
    std::atomic<int> excess = 0;
    const auto start = std::chrono::steady_clock::now();
    std::vector<std::jthread> runs(6);
    for (std::jthread& run : runs) {
        run = std::jthread([&] {
            for (Scheduler::Clock clock(scheduler); clock.seconds() < 0.03; --going) {
                excess += ++going > 2 ? 1 : 0;
                std::this_thread::yield();
            }
        });
    }
    runs.clear();
    EXPECT_EQ(excess, 0);
    EXPECT_GE(std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count(), 6 * 0.03 / 2);
}

TEST(Race, APauseHoldsTheClocksAndAStopEndsIt) {
    const Instance instance = randomInstance(20, 3);
    const auto paused = std::make_shared<std::atomic<bool>>(false);
    std::stop_source stop;
    std::vector<double> times;
    const RaceState last = race(instance, {.entrants = {{"bls"}}, .repeats = 3, .cores = 1, .paused = paused},
                                stop.get_token(), [&](const RaceState& state) {
                                    if (state.standings[0].runs.size() < 3) {
                                        return;
                                    }
                                    *paused = true;
                                    times.push_back(0);
                                    for (const RunState& run : state.standings[0].runs) {
                                        times.back() += run.seconds;
                                    }
                                    if (times.size() > 3 && times.back() == times[times.size() - 4]) {
                                        stop.request_stop();  // Never reached if the clocks go on.
                                    }
                                });
    EXPECT_EQ(instance.cost(last.best->permutation), last.best->cost);
}

TEST(Race, RefusesBadOptions) {
    const Instance instance = randomInstance(5, 0);
    EXPECT_THROW(race(instance, {}), InputError);
    EXPECT_THROW(race(instance, {.entrants = {{"tabu"}}, .repeats = 0}), InputError);
    EXPECT_THROW(race(instance, {.entrants = {{"tabu"}, {"none"}}}), InputError);
}

TEST(Race, ScoresFollowTheirDefinitions) {
    const Score score = scoreOf({{100, 1, 2, 50}, {130, 3, 2, 150}}, 100, 400);
    EXPECT_EQ(score.best, 100);
    EXPECT_EQ(score.gap, 15);
    EXPECT_EQ(score.k, 5);
    EXPECT_EQ(score.hits, 1);
    EXPECT_EQ(score.secondsToBest, 2);
    EXPECT_EQ(score.movesPerSecond, 50);
    const Score flat = scoreOf({{}}, 0, 0);
    EXPECT_FALSE(flat.gap || flat.k);
}

TEST(CostTrace, StaysSmallOverAnHourAndEndsAtTheLatestImprovement) {
    CostTrace trace;
    for (int ms = 1; ms <= 3'600'000; ++ms) {
        trace.add({ms / 1000.0, ms, 0, -ms});
    }
    EXPECT_GT(trace.improvements().size(), 1000U);
    EXPECT_LE(trace.improvements().size(), 7U * 463);
    EXPECT_EQ(trace.improvements().front().moves, 1);
    EXPECT_EQ(trace.improvements().back().best, -3'600'000);
}

}  // namespace
}  // namespace qap::test
