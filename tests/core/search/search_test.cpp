#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <cmath>
#include <limits>
#include <set>

#include "core/model/error.hpp"
#include "core/search/solver.hpp"
#include "core/search/swap_kernel.hpp"
#include "core/search/swap_neighbourhood.hpp"
#include "tests/core/search/small_instances.hpp"

namespace qap::test {
namespace {

void onEachInstructionSet(const std::function<void()>& check) {
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        SCOPED_TRACE(kernel::select().instructionSet);
        check();
    }
    hwy::SetSupportedTargetsForTest(0);
}

/// Checks all that every lane and instruction set says along one random walk.
void checkAgainstBruteForce(const Instance& instance) {
    const int size = instance.size();
    Random random(1);
    Permutation p = randomPermutation(size, random);
    std::vector<std::unique_ptr<SwapNeighbourhood>> all;
    onEachInstructionSet([&] {
        for (const Lane lane : {Lane::Float, Lane::Double, Lane::Integer}) {
            all.push_back(SwapNeighbourhood::create(instance, lane));
            ASSERT_TRUE(all.back()->reset(p, [] { return true; }));
        }
    });
    SquareMatrix<int> stamps(size);
    for (int step = 0; step < 8; ++step) {
        const int r = random.below(size);
        const int s = (r + 1 + random.below(size - 1)) % size;
        std::swap(p[r], p[s]);
        for (int j = 0; j < size; ++j) {
            stamps(r, j) = stamps(j, r) = random.below(9) - 4;
        }
        for (const auto& each : all) {
            each->apply(r, s);
            each->stamp(r, stamps.cells().subspan(r * size, size));
        }
        const int before = step % 3 - 1;
        const Cost aspiration = bruteDelta(instance, p, 0, 1) - (step % 2) * (Cost{1} << 60);
        std::optional<Move> improving;
        std::optional<Move> admissible;
        int oldest = std::numeric_limits<int>::max();
        for (int i = 0; i < size; ++i) {
            for (int j = i + 1; j < size; ++j) {
                const Move move{i, j, bruteDelta(instance, p, i, j)};
                oldest = std::min(oldest, stamps(i, j));
                if (move.delta < (improving ? improving->delta : 0)) {
                    improving = move;
                }
                if ((stamps(i, j) < before || move.delta < aspiration) &&
                    (!admissible || move.delta < admissible->delta)) {
                    admissible = move;
                }
                for (const auto& each : all) {
                    ASSERT_EQ(each->delta(i, j), move.delta);
                }
            }
        }
        for (const auto& each : all) {
            ASSERT_EQ(each->solution(), (Solution{p, instance.cost(p)}));
            ASSERT_EQ(each->bestImprovement(), improving);
            ASSERT_EQ(each->bestAdmissible(before, aspiration).move, admissible);
            ASSERT_EQ(each->bestAdmissible(before, aspiration).oldestStamp, oldest);
        }
    }
}

TEST(SwapNeighbourhood, TheTestsReachSeveralInstructionSets) {
    std::set<std::string> names;
    onEachInstructionSet([&] { names.insert(kernel::select().instructionSet); });
    EXPECT_GE(names.size() + 1, hwy::SupportedAndGeneratedTargets().size());  // SSSE3 is not compiled.
}

TEST(SwapNeighbourhood, AgreesWithBruteForceAndBreaksTiesByIndex) {
    for (const int size : {2, 3, 8, 16, 17, 35}) {
        for (int shape = 0; shape < shapes; ++shape) {
            SCOPED_TRACE(testing::Message() << "size " << size << ", shape " << shape);
            checkAgainstBruteForce(randomInstance(size, shape, size > 8 ? 1 : 9));
        }
    }
    checkAgainstBruteForce(flatInstance(9));
}

TEST(SwapNeighbourhood, StaysExactAtEveryMagnitude) {
    std::set<Lane> lanes;
    for (Cost largest = 100; largest < 160'000'000; largest += largest / 2) {
        for (const int shape : {0, 3, 5, 6}) {
            const Instance instance = randomInstance(5, shape, largest);
            lanes.insert(narrowestLane(instance));
            checkAgainstBruteForce(instance);
        }
    }
    EXPECT_EQ(lanes.size(), 3U);
}

TEST(SwapNeighbourhood, StaysExactWithLoneHugeCells) {
    Matrix m(4);
    m(0, 1) = 500'000'001;
    m(1, 0) = -500'000'003;
    checkAgainstBruteForce(Instance({.a = m, .flows = {m}}));
    m(2, 3) = (Cost{1} << 58) + 1;
    checkAgainstBruteForce(Instance({.a = m, .flows = {Matrix(4)}}));
}

TEST(SwapNeighbourhood, SetUpCanBeInterruptedPartWay) {
    const Instance instance = randomInstance(150, 0);
    const auto neighbourhood = SwapNeighbourhood::create(instance);
    const Permutation p = identity(150);
    for (const int limit : {20, 200}) {  // While the tables are filled, and then among the deltas.
        int asked = 0;
        EXPECT_FALSE(neighbourhood->reset(p, [&] { return ++asked < limit; }));
        EXPECT_EQ(asked, limit);
        EXPECT_EQ(neighbourhood->solution().cost, instance.cost(p));
    }
    ASSERT_TRUE(neighbourhood->reset(p, [] { return true; }));
    for (int i = 0; i < 149; ++i) {
        EXPECT_EQ(neighbourhood->delta(i, 149), bruteDelta(instance, p, i, 149));
    }
}

SolveOptions withMoves(const std::string& solver, std::int64_t moves, int threads = 1) {
    return {.solver = solver, .budget = {.moves = moves}, .threads = threads};
}

TEST(Solvers, ReachTheEnumeratedOptimum) {
    for (int size = 1; size <= 7; ++size) {
        for (int shape = 0; shape < shapes; ++shape) {
            const Instance instance = randomInstance(size, shape);
            Cost optimum = std::numeric_limits<Cost>::max();
            forEachPermutation(size, [&](const auto& p) { optimum = std::min(optimum, instance.cost(p)); });
            for (const Solver& solver : solvers()) {
                const Solution best = solve(instance, withMoves(solver.name, 3000, 1 + shape % 2)).best;
                EXPECT_EQ(best.cost, optimum) << solver.name << ", size " << size << ", shape " << shape;
                EXPECT_EQ(instance.cost(best.permutation), best.cost);
            }
        }
    }
}

TEST(Solvers, EndOnFlatLandscapes) {
    for (const int size : {1, 2, 3, 12}) {
        const Instance instance = flatInstance(size);
        for (const Solver& solver : solvers()) {
            const SolveResult result = solve(instance, withMoves(solver.name, 200, 2));
            EXPECT_EQ(instance.cost(result.best.permutation), result.best.cost);
            EXPECT_LE(result.moves, 200);
        }
    }
}

TEST(Solvers, FollowOneTrajectoryOnEveryInstructionSet) {
    const Instance instance = randomInstance(37, 4, 2);
    for (const Solver& solver : solvers()) {
        const SolveOptions options = withMoves(solver.name, 1001, 2);
        const SolveResult expected = solve(instance, options);
        EXPECT_EQ(expected.moves, 1001);
        onEachInstructionSet([&] { EXPECT_EQ(solve(instance, options).best, expected.best); });
    }
}

TEST(Solvers, DescentIgnoresTheThreadCount) {
    const Instance instance = randomInstance(30, 0);
    for (const int moves : {1, 5, 30, 77, 500, 4000}) {
        const SolveResult alone = solve(instance, withMoves("descent", moves));
        for (const int threads : {2, 5}) {
            SolveOptions options = withMoves("descent", moves, threads);
            const SolveResult together = solve(instance, options);
            EXPECT_EQ(together.best, alone.best);
            EXPECT_EQ(together.moves, moves);
            options.budget = {.target = alone.best.cost};
            EXPECT_EQ(solve(instance, options).best, alone.best);
        }
    }
}

TEST(Solvers, ProgressNeverGoesBackAndEndsAtTheResult) {
    const Instance instance = randomInstance(30, 3);
    for (const Solver& solver : solvers()) {
        std::vector<SolveProgress> reports;
        const SolveResult result = solve(instance, withMoves(solver.name, 5000, 3), {},
                                         [&](const SolveProgress& report) { reports.push_back(report); });
        ASSERT_GE(reports.size(), 2U);
        for (std::size_t k = 1; k < reports.size(); ++k) {
            EXPECT_GE(reports[k].moves, reports[k - 1].moves);
            EXPECT_LE(reports[k].best, std::min(reports[k - 1].best, reports[k].current));
        }
        EXPECT_EQ(reports.back().best, result.best.cost);
        EXPECT_EQ(reports.back().moves, result.moves);
    }
}

TEST(Solvers, EachLimitEndsTheSearchWithASolution) {
    const Instance instance = randomInstance(20, 4);
    for (const Solver& solver : solvers()) {
        const auto check = [&](const Budget& budget, const std::stop_token& stop,
                               const SolveObserver& observer) {
            const Solution best =
                solve(instance, {.solver = solver.name, .budget = budget, .threads = 2}, stop, observer).best;
            EXPECT_EQ(instance.cost(best.permutation), best.cost);
            return best.cost;
        };
        std::stop_source source;
        check({}, source.get_token(), [&](const SolveProgress&) { source.request_stop(); });
        check({}, source.get_token(), {});
        check({.seconds = 0.005}, {}, {});
        EXPECT_LE(check({.target = -2000}, {}, {}), -2000);
        EXPECT_THROW(check({}, {}, [](const SolveProgress&) { throw InputError("observer"); }), InputError);
    }
}

TEST(Solvers, RefuseInvalidOptions) {
    const Instance instance = randomInstance(4, 0);
    EXPECT_THROW(solve(instance, withMoves("unknown", 1)), InputError);
    EXPECT_THROW(solve(instance, withMoves("tabu", 0)), InputError);
    EXPECT_THROW(solve(instance, withMoves("tabu", 1, -1)), InputError);
    EXPECT_THROW(solve(instance, {.solver = "tabu", .values = {{"tenure", -1.0}}}), InputError);
    for (const double seconds : {0.0, -1.0, std::nan(""), HUGE_VAL}) {
        EXPECT_THROW(solve(instance, {.budget = {.seconds = seconds}}), InputError);
    }
}

}  // namespace
}  // namespace qap::test
