#include <limits>
#include <set>

#include "core/search/kernel/compact_neighbourhood.hpp"
#include "tests/core/search/instruction_sets.hpp"
#include "tests/core/search/small_instances.hpp"

namespace qap::test {
namespace {

/// Checks all that every lane and instruction set says along one random walk.
void checkAgainstBruteForce(const Instance& instance) {
    const int size = instance.size();
    Random random(1);
    Permutation p = randomPermutation(size, random);
    std::vector<std::unique_ptr<SwapNeighbourhood>> all;
    onEachInstructionSet([&] {
        all.push_back(SwapNeighbourhood::fastest(instance));
        ASSERT_TRUE(all.back()->reset(p, [] { return true; }));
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
    const Permutation p = identity(150);
    for (const auto& neighbourhood :
         {SwapNeighbourhood::create(instance), SwapNeighbourhood::fastest(instance)}) {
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
}

/// Flags are set and cleared before and after swaps and resets, whatever state the deltas are in.
void checkTabuFlags(const Instance& instance, SwapNeighbourhood& neighbourhood) {
    const int size = instance.size();
    Random random(2);
    const auto anyPair = [&] {
        const int i = random.below(size);
        return std::pair(i, (i + 1 + random.below(size - 1)) % size);
    };
    SquareMatrix<int> tabu(size);
    for (int step = 0; step < 24; ++step) {
        if (step % 10 == 0) {
            ASSERT_TRUE(neighbourhood.reset(randomPermutation(size, random), [] { return true; }));
        } else if (const auto [r, s] = anyPair(); step % 3 != 0) {
            neighbourhood.apply(r, s);
        }
        for (int change = 0; change < size * size / 4; ++change) {
            const auto [i, j] = anyPair();
            tabu(i, j) = tabu(j, i) = random.below(4) > 0 ? 1 : 0;
            neighbourhood.setTabu(i, j, tabu(i, j) != 0);
        }
        const Permutation& p = neighbourhood.solution().permutation;
        const Cost aspiration = bruteDelta(instance, p, 0, 1) - (step % 2) * (Cost{1} << 60);
        std::optional<Move> allowed;
        std::optional<Move> improving;
        for (int i = 0; i < size; ++i) {
            for (int j = i + 1; j < size; ++j) {
                const Move move{i, j, bruteDelta(instance, p, i, j)};
                if ((tabu(i, j) == 0 || move.delta < aspiration) &&
                    (!allowed || move.delta < allowed->delta)) {
                    allowed = move;
                }
                improving = move.delta < (improving ? improving->delta : 0) ? move : improving;
            }
        }
        ASSERT_EQ(neighbourhood.bestAllowed(aspiration), allowed);
        ASSERT_EQ(neighbourhood.bestImprovement(), improving);
        ASSERT_EQ(neighbourhood.solution().cost, instance.cost(p));
    }
}

TEST(SwapNeighbourhood, HonoursTabuFlagsAndAspiration) {
    for (const int size : {2, 3, 9, 16, 17, 33}) {
        for (const int shape : {1, 4, 7}) {
            const Instance instance = randomInstance(size, shape, 2);
            checkTabuFlags(instance, *SwapNeighbourhood::create(instance));
            onEachInstructionSet([&] { checkTabuFlags(instance, *createCompactNeighbourhood(instance)); });
        }
    }
}

TEST(CompactNeighbourhood, IsExactUpToItsLimitsAndRefusesBeyondThem) {
    std::set<bool> accepted;
    for (Cost largest = 3000; largest < 40'000; largest += largest / 10) {
        for (const int shape : {0, 1, 2, 3, 7}) {
            const Instance instance = randomInstance(3, shape, largest);
            accepted.insert(createCompactNeighbourhood(instance) != nullptr);
            checkAgainstBruteForce(instance);
        }
    }
    EXPECT_EQ(accepted.size(), 2U);
    // One product of two cells is the whole cost, so the bound on a delta is nearly reached.
    for (const Cost cell : {11'585, 16'383, 23'170, 32'767, 32'768}) {
        Matrix m(4);
        m(0, 1) = m(2, 3) = cell;
        checkAgainstBruteForce(Instance({.a = m, .flows = {m}}));
    }
}

}  // namespace
}  // namespace qap::test
