#include <gtest/gtest.h>

#include <Eigen/Dense>
#include <algorithm>
#include <array>
#include <map>

#include "core/generate/generator.hpp"
#include "core/prove/branch_and_bound.hpp"
#include "core/prove/gilmore_lawler.hpp"
#include "core/prove/prove.hpp"
#include "core/prove/semidefinite/dual_bound.hpp"
#include "core/prove/semidefinite_bound.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

/// In turn: symmetric or not, with diagonals, with a linear term, sparse, with ties, negative, huge, and
/// even.
Instance awkwardInstance(int size, std::uint64_t seed) {
    Random random(seed);
    const Cost highest = std::array<Cost, 5>{1, 3, 40, 10'000, 30'000'000}[random.below(5)];
    const Cost lowest = std::array<Cost, 3>{0, -highest, highest - 1}[random.below(3)];
    const auto matrix = [&] {
        const bool symmetric = random.below(2) == 0;
        const bool diagonal = random.below(2) == 0;
        const int sparsity = 1 + random.below(3);
        const Cost factor = 1 + random.below(2);
        Matrix cells(size);
        for (int i = 0; i < size; ++i) {
            for (int j = 0; j < size; ++j) {
                const bool empty = (i == j && !diagonal) || random.below(sparsity) > 0;
                cells(i, j) = symmetric && j < i ? cells(j, i)
                              : empty            ? 0
                                                 : factor * random.between(lowest, highest);
            }
        }
        return cells;
    };
    InstanceData data{.a = matrix(), .flows = {matrix()}};
    if (random.below(3) == 0) {
        data.linear = matrix();
    }
    return Instance(data);
}

/// The cheapest solution, and the cheapest of those that cost more, if there is one.
std::pair<Solution, Solution> twoBest(const Instance& instance) {
    std::map<Cost, Permutation> best;
    Permutation p = identity(instance.size());
    do {
        if (const Cost cost = instance.cost(p); best.size() < 2 || cost < best.rbegin()->first) {
            best.emplace(cost, p);
        }
        if (best.size() > 2) {
            best.erase(best.rbegin()->first);
        }
    } while (std::next_permutation(p.begin(), p.end()));
    return {{best.begin()->second, best.begin()->first}, {best.rbegin()->second, best.rbegin()->first}};
}

/// $QAP_TRIALS asks for more, and for sizes up to 9.
std::pair<int, int> trialsAndLargest(int usual) {
    const char* asked = std::getenv("QAP_TRIALS");
    return asked != nullptr ? std::pair(std::stoi(asked), 9) : std::pair(usual, 6);
}

TEST(SemidefiniteBound, NeverExceedsTheOptimumWhereverItIsStopped) {
    const auto [trials, largest] = trialsAndLargest(150);
    int proved = 0;
    for (int trial = 0; trial < trials; ++trial) {
        const Instance instance = awkwardInstance(1 + trial % largest, trial);
        const auto [optimum, runnerUp] = twoBest(instance);
        const SemidefiniteState last = semidefiniteBound(
            instance, (trial / largest % 2 == 0 ? runnerUp : optimum).permutation,
            {.threads = 1, .steps = 150}, {}, [&, least = optimum.cost](const SemidefiniteState& state) {
                EXPECT_LE(state.lowerBound.value_or(least), least) << trial;
                EXPECT_EQ(state.best.cost, instance.cost(state.best.permutation));
            });
        proved += last.lowerBound == optimum.cost ? 1 : 0;
    }
    EXPECT_GT(proved, trials / 2);
}

TEST(SemidefiniteBound, ItsTreeFindsAndProvesTheOptimum) {
    const auto [trials, largest] = trialsAndLargest(36);
    for (int trial = 0; trial < trials; ++trial) {
        const Instance instance = awkwardInstance(1 + trial % largest, 100'000 + trial);
        const auto [optimum, runnerUp] = twoBest(instance);
        const TreeState tree =
            branchAndBound(instance, semidefiniteRoot(instance, 2), runnerUp, {.threads = 2});
        EXPECT_EQ(tree.best.cost, optimum.cost) << trial;
        EXPECT_EQ(tree.lowerBound, optimum.cost) << trial;
    }
}

TEST(SemidefiniteBound, AWrongGuessOfTheEigenvalueIsNotBelieved) {
    constexpr int size = 4;
    Random random(1);
    SquareMatrix<float> z(size * size);
    Eigen::MatrixXd solutions = Eigen::MatrixXd::Zero(z.size(), 24);
    Permutation p = identity(size);
    for (int column = 0; column < solutions.cols(); ++column, std::next_permutation(p.begin(), p.end())) {
        for (int i = 0; i < size; ++i) {
            solutions(i * size + p[i], column) = 1;
        }
    }
    for (int u = 0; u < z.size(); ++u) {
        for (int v = 0; v <= u; ++v) {
            z(u, v) = z(v, u) = static_cast<float>(random.unit() - 0.5 - (u == v ? 9 : 0));
        }
    }
    const Eigen::MatrixXd span =
        solutions.jacobiSvd(Eigen::ComputeThinU).matrixU().leftCols((size - 1) * (size - 1) + 1);
    const Eigen::MatrixXd whole = Eigen::Map<Eigen::MatrixXf>(&z(0, 0), z.size(), z.size()).cast<double>();
    const double largest = Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>(span.transpose() * whole * span)
                               .eigenvalues()
                               .maxCoeff();
    for (const double error : {0.0, 1e-7, 1e-3, 1.0}) {
        const double ceiling =
            semidefinite::eigenvalueCeiling(z, size, largest - error, 1e-8, {}).value_or(-1e9);
        EXPECT_GE(ceiling, largest);
        EXPECT_LE(ceiling, largest + 8 * error + 1e-7);
    }
    z(1, 2) = z(2, 1) = std::numeric_limits<float>::quiet_NaN();
    EXPECT_FALSE(semidefinite::eigenvalueCeiling(z, size, largest, 1, {}));
}

InstancePtr overlapping(int size, std::uint64_t seed) {
    Recipe recipe = presetRecipe("composite");
    recipe.values["size"] = std::int64_t{size};
    recipe.seed = seed;
    return generate(recipe).instance;
}

TEST(SemidefiniteBound, ProvesThePapersInstanceButNotOneThatIsBeatenByOne) {
    const InstancePtr instance = overlapping(20, 2);
    const Permutation planted = instance->planted().value_or(Permutation());
    const Proof proof = prove(*instance, {.candidate = Solution{planted}, .seconds = 600, .threads = 1});
    EXPECT_TRUE(proof.proved() && proof.best.permutation == planted);
    EXPECT_EQ(proof.method, "semidefinite bound");

    // A linear term makes one neighbour cheaper than the planted solution, by the least that it can be.
    InstanceData data{.a = instance->a(), .flows = {instance->b()}};
    Permutation rival = planted;
    std::swap(rival[0], rival[1]);
    const Cost rise = instance->cost(rival) - instance->cost(planted);
    Matrix linear(20);
    linear(0, rival[0]) = -rise - 1;
    data.linear = linear;
    const Instance beaten(data);
    ASSERT_EQ(beaten.cost(rival), beaten.cost(planted) - 1);
    EXPECT_LE(semidefiniteBound(beaten, planted, {.threads = 1, .steps = 40}).lowerBound, beaten.cost(rival));
}

TEST(SemidefiniteBound, RefusesWhatTheMemoryCannotHoldAndWhatIsNoSolution) {
    EXPECT_NE(semidefiniteObstacle(190, 1000).find("GB of memory"), std::string::npos);
    const Instance large({.a = Matrix(201), .flows = {Matrix(201)}});
    EXPECT_THROW(semidefiniteBound(large, identity(201)), InputError);
    EXPECT_THROW(semidefiniteBound(awkwardInstance(3, 1), {0, 1, 100'000'000}), InputError);
}

TEST(GilmoreLawlerNode, TakesValuesAtTheLimitOfCosts) {
    Matrix flows(17);
    flows(0, 1) = 4096 - (Cost{1} << 59);
    const Instance instance({.a = Matrix(17, 1), .flows = {flows}});
    EXPECT_EQ(gilmoreLawlerRoot(instance)->bound({}), flows(0, 1));
}

TEST(TreeEstimate, IsNearTheWorkOfTheWholeTree) {
    const InstancePtr instance =
        generate({.family = "uniform", .values = {{"size", std::int64_t{10}}}}).instance;
    const Solution optimum = prove(*instance, {.seconds = 600}).best;
    const auto nodes = static_cast<double>(
        branchAndBound(*instance, gilmoreLawlerRoot(*instance), optimum, {.threads = 1}).nodes);
    const double cells = estimateTree(gilmoreLawlerRoot(*instance), optimum.cost, 1000);
    EXPECT_GT(cells, 4 * 4 * nodes);
    EXPECT_LT(cells, 8 * 8 * nodes);
}

}  // namespace
}  // namespace qap
