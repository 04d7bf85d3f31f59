#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <queue>

#include "core/landscape/barrier_tree.hpp"
#include "core/landscape/enumeration.hpp"
#include "core/landscape/neutrality.hpp"
#include "core/landscape/trajectory_network.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

/// Asymmetric, with diagonals. A narrow range gives many ties.
Instance reliefInstance(int size, int lowest, int highest, std::uint64_t seed) {
    Random random(seed);
    Matrix a(size);
    Matrix b(size);
    for (int i = 0; i < size; ++i) {
        for (int j = 0; j < size; ++j) {
            a(i, j) = random.between(lowest, highest);
            b(i, j) = random.between(lowest, highest);
        }
    }
    return Instance({.a = a, .flows = {b}});
}

/// For each solution, the least that the dearest solution on a way there from `start` can cost.
std::map<Permutation, Cost> levelsFrom(const Instance& instance, const Permutation& start) {
    using Way = std::pair<Cost, Permutation>;
    std::map<Permutation, Cost> levels;
    std::priority_queue<Way, std::vector<Way>, std::greater<>> open;
    for (open.emplace(instance.cost(start), start); !open.empty();) {
        const Way way = open.top();
        open.pop();
        const bool first = levels.emplace(way.second, way.first).second;
        for (int i = 0; first && i < instance.size(); ++i) {
            for (int j = 0; j < i; ++j) {
                Permutation next = way.second;
                std::swap(next[i], next[j]);
                if (!levels.contains(next)) {
                    open.emplace(std::max(way.first, instance.cost(next)), next);
                }
            }
        }
    }
    return levels;
}

void expectValleyByBruteForce(const Instance& instance, const BarrierTree& tree, int index) {
    const BarrierTree::Valley& valley = tree.valleys[index];
    const std::map<Permutation, Cost> levels = levelsFrom(instance, permutationAt(valley.rank, tree.size));
    EXPECT_EQ(std::ranges::count(levels, valley.cost, &std::pair<const Permutation, Cost>::second),
              valley.floor);
    std::optional<Cost> saddle;
    for (int other = 0; other < std::ssize(tree.valleys); ++other) {
        const Cost level = levels.at(permutationAt(tree.valleys[other].rank, tree.size));
        EXPECT_EQ(tree.saddleBetween(index, other), level);
        saddle = other < index ? std::min(level, saddle.value_or(level)) : saddle;
    }
    EXPECT_EQ(valley.saddle, saddle.value_or(valley.cost));
    for (const auto& [p, level] : levels) {
        const int own = tree.valleyOf[rankOf(p)];
        EXPECT_TRUE(level == instance.cost(p) ? own <= index : own != index);
    }
}

TEST(BarrierTree, HeightsEqualBruteForce) {
    for (int trial = 0; trial < 40; ++trial) {
        const int size = trial < 36 ? 2 + trial % 4 : 6;
        const Instance instance =
            trial % 3 == 0 ? reliefInstance(size, -9, 30, trial) : reliefInstance(size, 0, trial % 3, trial);
        const BarrierTree tree = barrierTreeOf(instance).value_or(BarrierTree());
        ASSERT_FALSE(tree.valleys.empty());
        for (int valley = 0; valley < std::ssize(tree.valleys); ++valley) {
            expectValleyByBruteForce(instance, tree, valley);
        }
    }
}

TEST(BarrierTree, WithoutTiesHasAValleyForEachLocalOptimum) {
    const Instance instance = reliefInstance(7, 0, 100'000, 1);
    const BarrierTree tree = barrierTreeOf(instance).value_or(BarrierTree());
    const ExactLandscape exact = enumerateLandscape(instance).value_or(ExactLandscape());
    ASSERT_EQ(tree.valleys.size(), exact.optima.size());
    for (std::size_t k = 0; k < tree.valleys.size(); ++k) {
        EXPECT_EQ(tree.valleys[k].rank, exact.optima[k].rank);
    }
    EXPECT_EQ(std::ranges::count(valleyList(tree, 0), '\n'), std::ssize(tree.valleys) + 1);
    EXPECT_THROW(barrierTreeOf(reliefInstance(largestBarrierTree + 1, 0, 9, 1)), InputError);
}

TEST(Neutrality, IsNearTheShareOfAllSwaps) {
    const Instance instance = reliefInstance(6, 0, 1, 2);
    double neutral = 0;
    Permutation p = identity(6);
    do {
        for (int i = 0; i < 6; ++i) {
            for (int j = 0; j < i; ++j) {
                Permutation q = p;
                std::swap(q[i], q[j]);
                neutral += instance.cost(q) == instance.cost(p) ? 1 : 0;
            }
        }
    } while (std::next_permutation(p.begin(), p.end()));
    EXPECT_NEAR(sampleNeutrality(instance, {.starts = 1000}).value_or(Neutrality()).atRandom,
                neutral / (720 * 15), 0.02);
    EXPECT_EQ(sampleNeutrality(reliefInstance(8, 0, 100'000, 1)).value_or(Neutrality{.atOptima = 1}).atOptima,
              0);

    const Neutrality flat = sampleNeutrality(reliefInstance(4, 3, 3, 1)).value_or(Neutrality());
    EXPECT_EQ(std::tuple(flat.atRandom, flat.onPlateaus, flat.withExits, flat.medianPlateau),
              std::tuple(1, 1, 0, 24));
}

TEST(TrajectoryNetwork, JoinsPathsWhereTheyMeet) {
    const Solution start{{0, 1, 2, 3}, 40};
    const Solution other{{3, 2, 1, 0}, 50};
    const Solution trap{{1, 0, 2, 3}, 20};
    const Solution best{{2, 3, 0, 1}, 10};
    const auto path = [](const std::vector<Solution>& solutions) {
        return std::make_shared<const std::vector<Solution>>(solutions);
    };
    std::vector<Standing> standings(2);
    standings[0].paths = {path({start, trap})};
    standings[1].paths = {path({other, trap, best})};

    const TrajectoryNetwork fine = trajectoryNetworkOf(standings, 0).value_or(TrajectoryNetwork());
    EXPECT_EQ(std::tuple(fine.locations.size(), fine.shared(), fine.traps(10)), std::tuple(4U, 1, 1));
    EXPECT_EQ(fine.traps(9), 2);
    EXPECT_EQ(fine.locations[1].runs, 2);
    EXPECT_EQ(fine.trajectories[1].locations, (std::vector{3, 1, 0}));
    EXPECT_EQ(std::ranges::count(trajectoryList(fine, {{"descent"}, {"tabu"}}, 0), '\n'), 1 + 3);

    const TrajectoryNetwork coarse = trajectoryNetworkOf(standings, 2).value_or(TrajectoryNetwork());
    EXPECT_EQ(coarse.locations.size(), 3U);
    EXPECT_EQ(coarse.trajectories[0].locations, std::vector{1});
}

TEST(TrajectoryNetwork, ARacesPathsFallToTheBestOfEachRunAndLeaveItAsItIs) {
    const Instance instance = reliefInstance(14, 0, 50, 3);
    RaceOptions options{.repeats = 2, .budget = {.moves = 600}};
    for (const Solver& solver : solvers()) {
        options.entrants.push_back({solver.name});
    }
    const RaceState plain = race(instance, options);
    options.keepsPaths = true;
    const RaceState kept = race(instance, options);
    for (std::size_t entrant = 0; entrant < kept.standings.size(); ++entrant) {
        ASSERT_EQ(kept.standings[entrant].paths.size(), 2U);
        for (int run = 0; run < 2; ++run) {
            const std::vector<Solution>& path = *kept.standings[entrant].paths[run];
            EXPECT_LE(std::ssize(path), longestPath);
            EXPECT_EQ(path.back().cost, plain.standings[entrant].runs[run].best);
            EXPECT_TRUE(std::ranges::is_sorted(path, std::greater<>(), &Solution::cost));
            EXPECT_TRUE(std::ranges::all_of(
                path, [&](const Solution& each) { return instance.cost(each.permutation) == each.cost; }));
        }
    }
}

}  // namespace
}  // namespace qap
