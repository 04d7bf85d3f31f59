#include <cmath>
#include <limits>

#include "core/search/crossover.hpp"
#include "core/search/solver.hpp"
#include "core/util/error.hpp"
#include "tests/bench/baseline_tabu.hpp"
#include "tests/core/search/instruction_sets.hpp"
#include "tests/core/search/small_instances.hpp"

namespace qap::test {
namespace {

/// All but `match`, which ends after its shortcuts, whatever they have found.
auto searchingSolvers() {
    std::vector<Solver> searching = solvers();
    std::erase_if(searching, [](const Solver& solver) { return solver.name == "match"; });
    return searching;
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
            for (const Solver& solver : searchingSolvers()) {
                SolveOptions options = withMoves(solver.name, 100'000, 1 + shape % 2);
                options.budget.target = optimum;
                if (solver.name == "faq") {  // Its relaxation need not lead to every optimum.
                    options.values = {{"descend", true}, {"steps", std::int64_t{1}}};
                }
                const Solution best = solve(instance, options).best;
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
        if (solver.name != "auto" && solver.name != "match") {  // Shortcuts use up moves without swaps.
            EXPECT_EQ(expected.moves, solver.name == "faq" ? 0 : 1001) << solver.name;
        }
        onEachInstructionSet([&] { EXPECT_EQ(solve(instance, options).best, expected.best); });
    }
}

TEST(Solvers, TabuSearchTakesTheMovesOfThePlainProgram) {
    for (const int size : {2, 3, 6, 19}) {
        for (const Cost largest : {2, 1'000'000}) {
            for (int shape = 0; shape < 4; ++shape) {
                const Instance instance = randomInstance(size, shape, largest);
                BaselineTabu plain(instance, 1);
                plain.run(4000);  // Past the horizon of 5 N² moves.
                SolveOptions options = withMoves("tabu", 4000);
                double ticks = 0;
                options.clock = [&] { return ticks += 1; };
                std::vector<std::pair<std::int64_t, Cost>> course;
                const Solution best = solve(instance, options, {}, [&](const SolveProgress& now) {
                                          course.emplace_back(now.moves, now.current);
                                      }).best;
                EXPECT_EQ(best, plain.best());
                course.pop_back();
                BaselineTabu again(instance, 1);
                again.run(course.back().first);
                EXPECT_EQ(again.cost(), course.back().second) << "after " << course.back().first << " moves";
            }
        }
    }
}

TEST(Solvers, RestartsIgnoreTheThreadCount) {
    const Instance instance = randomInstance(14, 4);
    for (const char* name : {"annealing", "grasp", "faq"}) {
        for (const int moves : {3, 100, 2500}) {
            const SolveResult alone = solve(instance, withMoves(name, moves));
            const SolveResult together = solve(instance, withMoves(name, moves, 3));
            EXPECT_EQ(together.best, alone.best) << name;
            EXPECT_EQ(together.moves, alone.moves) << name;
        }
    }
}

TEST(Solvers, WorkAtTheLimitsOfEveryParameter) {
    for (const Solver& solver : solvers()) {
        for (const Parameter& parameter : solver.parameters) {
            std::vector<ParameterValue> values(parameter.choices.begin(), parameter.choices.end());
            if (std::holds_alternative<bool>(parameter.initial)) {
                values = {true, false};
            } else if (std::holds_alternative<double>(parameter.initial)) {
                values = {parameter.minimum, parameter.maximum};
            } else if (values.empty()) {
                values = {static_cast<std::int64_t>(parameter.minimum),
                          static_cast<std::int64_t>(parameter.maximum)};
            }
            for (const ParameterValue& value : values) {
                for (const Instance& instance :
                     {randomInstance(2, 4), randomInstance(9, 4), flatInstance(5)}) {
                    SolveOptions options = withMoves(solver.name, 1500);
                    if (solver.name == "bma") {  // Short enough to reach crossover and mutation.
                        options.values = {{"short-run", std::int64_t{2}}, {"long-run", std::int64_t{2}}};
                    }
                    options.values[parameter.name] = value;
                    const SolveResult result = solve(instance, options);
                    EXPECT_EQ(instance.cost(result.best.permutation), result.best.cost) << parameter.name;
                    EXPECT_LE(result.moves, 1500) << parameter.name;
                }
            }
        }
    }
}

TEST(Solvers, BeginAtAGivenStart) {
    const Instance instance = randomInstance(25, 3);
    const Solution good = solve(instance, withMoves("tabu", 5000)).best;
    for (const Solver& solver : solvers()) {
        SolveOptions options = withMoves(solver.name, 2);
        EXPECT_GT(solve(instance, options).best.cost, good.cost) << solver.name;
        options.start = good.permutation;
        EXPECT_LE(solve(instance, options).best.cost, good.cost) << solver.name;
        options.start = identity(24);
        EXPECT_THROW(solve(instance, options), InputError);
    }
}

TEST(Solvers, ShowTheirInsideWithoutChangingTheirCourse) {
    const Instance instance = randomInstance(12, 3);
    for (const Solver& solver : solvers()) {
        SolveOptions options = withMoves(solver.name, 20'000);
        if (solver.name == "bma") {
            options.values = {{"short-run", std::int64_t{20}}};
        }
        const Solution unwatched = solve(instance, options).best;
        options.inspect = true;
        std::shared_ptr<const SolverTrace> insight;
        EXPECT_EQ(solve(instance, options, {}, [&](const SolveProgress& now) { insight = now.insight; }).best,
                  unwatched);
        ASSERT_TRUE(insight && !insight->readings.empty()) << solver.name;
        EXPECT_LE(insight->readings.size(), 400U);
        EXPECT_EQ(insight->weights != nullptr, !solver.inside.weights.empty()) << solver.name;
        if (const auto& costs = insight->readings.back().population) {
            EXPECT_TRUE(std::is_sorted(costs->begin(), costs->end()));
            EXPECT_GE(costs->front(), unwatched.cost);
        }
    }
}

TEST(Solvers, FirstImprovementEndsInALocalOptimum) {
    const Instance instance = randomInstance(15, 4);
    SolveOptions options = withMoves("descent", 2000);
    options.values = {{"improvement", std::string("first")}};
    const Permutation p = solve(instance, options).best.permutation;
    for (int i = 0; i < 15; ++i) {
        for (int j = 0; j < i; ++j) {
            EXPECT_GE(bruteDelta(instance, p, i, j), 0);
        }
    }
}

/// With B = -A renamed, the Cauchy-Schwarz inequality makes the renaming optimal; FAQ is known to find it.
TEST(Solvers, FaqMatchesARenamedGraphFromTheBarycentre) {
    for (const bool symmetric : {true, false}) {
        Random random(5);
        Matrix a = randomMatrix(40, 50, symmetric, random);
        Matrix negative = a;
        for (std::size_t k = 0; k < a.cells().size(); ++k) {
            negative.cells()[k] = -(a.cells()[k] += 50);
        }
        const Permutation renaming = randomPermutation(40, random);
        const Instance instance({.a = a, .flows = {permuted(negative, renaming)}});
        const SolveResult result =
            solve(instance, {.solver = "faq", .values = {{"starts", std::int64_t{1}}}});
        EXPECT_EQ(result.best.permutation, inverse(renaming));
    }
}

TEST(Crossovers, KeepWhatTheParentsShareAndMutationMovesExactlyItsDistance) {
    Random random(3);
    for (int trial = 0; trial < 300; ++trial) {
        const int size = 2 + random.below(30);
        const int distance = 2 + random.below(size - 1);
        const Permutation first = randomPermutation(size, random);
        const Permutation second = mutated(first, distance, random);
        ASSERT_EQ(hammingDistance(first, second), distance);
        for (const auto cross : {uniformCrossover, blockCrossover, distancePreservingCrossover}) {
            const Permutation child = cross(first, second, random);
            ASSERT_TRUE(isPermutation(child));
            for (int i = 0; i < size; ++i) {
                EXPECT_TRUE(first[i] != second[i] || child[i] == first[i]);
            }
        }
        if (distance >= 5) {
            const Permutation child = distancePreservingCrossover(first, second, random);
            EXPECT_EQ(hammingDistance(child, first), distance);
            EXPECT_EQ(hammingDistance(child, second), distance);
        }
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
