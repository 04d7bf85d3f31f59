#include "core/landscape/survey.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numeric>
#include <set>

#include "core/landscape/enumeration.hpp"
#include "core/landscape/optima_network.hpp"
#include "core/landscape/random_walk.hpp"
#include "core/structure/symmetries.hpp"
#include "tests/core/search/small_instances.hpp"

namespace qap::test {
namespace {

Permutation bruteDescent(const Instance& instance, Permutation p) {
    for (;;) {
        std::tuple<Cost, int, int> best{0, 0, 0};
        for (int i = 0; i < instance.size(); ++i) {
            for (int j = i + 1; j < instance.size(); ++j) {
                best = std::min(best, {bruteDelta(instance, p, i, j), i, j});
            }
        }
        if (std::get<0>(best) == 0) {
            return p;
        }
        std::swap(p[std::get<1>(best)], p[std::get<2>(best)]);
    }
}

TEST(Enumeration, FindsTheBasinsOfBruteForce) {
    for (int size = 1; size <= 6; ++size) {
        for (const int shape : {0, 3, 4}) {
            const Instance instance = randomInstance(size, shape, 2);
            std::map<Permutation, int> basins;
            int rank = 0;
            forEachPermutation(size, [&](const Permutation& p) {
                ++basins[bruteDescent(instance, p)];
                ASSERT_EQ(rankOf(p), rank);
                ASSERT_EQ(permutationAt(rank++, size), p);
            });
            std::map<Permutation, int> found;
            const ExactLandscape landscape = enumerateLandscape(instance).value_or(ExactLandscape());
            for (const auto& optimum : landscape.optima) {
                found[permutationAt(optimum.rank, size)] = optimum.basin;
                EXPECT_EQ(optimum.cost, instance.cost(permutationAt(optimum.rank, size)));
            }
            EXPECT_EQ(found, basins);
        }
    }
}

/// The exact curve against the swap chain itself, applied to the costs of all solutions.
TEST(Autocorrelation, TheExactCurveIsThatOfTheChainAndAWalkFollowsIt) {
    for (const int size : {2, 3, 6}) {
        for (int shape = 0; shape < shapes; ++shape) {
            const Instance instance = randomInstance(size, shape);
            const ExactMeasures exact = exactMeasures(instance);
            std::vector<double> costs;
            forEachPermutation(size, [&](const Permutation& p) {
                costs.push_back(static_cast<double>(instance.cost(p)) - exact.meanCost);
            });
            std::vector<double> later = costs;
            const std::vector<double> walked = walkAutocorrelation(instance, 4, 50'000, 1);
            for (int lag = 0; lag <= 4 && exact.autocorrelation; ++lag) {
                const double expected = std::inner_product(costs.begin(), costs.end(), later.begin(), 0.0) /
                                        std::inner_product(costs.begin(), costs.end(), costs.begin(), 0.0);
                EXPECT_NEAR(exactAutocorrelation(exact, lag), expected, 1e-9);
                EXPECT_NEAR(walked.at(lag), expected, 0.03);
                std::vector<double> next;
                forEachPermutation(size, [&](Permutation p) {
                    next.push_back(0);
                    for (int k = 0; k < size * size; ++k) {
                        std::swap(p[k / size], p[k % size]);
                        next.back() += k / size != k % size ? later[rankOf(p)] / (size * (size - 1)) : 0;
                        std::swap(p[k / size], p[k % size]);
                    }
                });
                later = next;
            }
        }
    }
    EXPECT_TRUE(walkAutocorrelation(flatInstance(6), 4, 100, 1).empty());
}

TEST(OptimaSample, IsTheSameInPortionsAndOnAnyThreads) {
    const Instance instance = randomInstance(14, 4);
    for (const std::int64_t iterations : {0, 5}) {
        OptimaSample whole(instance, {3, iterations});
        OptimaSample pieces(instance, {3, iterations});
        whole.extendTo(90, 1);
        std::stop_source stop;
        pieces.extendTo(90, 3, stop.get_token(), [&] { stop.request_stop(); });
        pieces.extendTo(90, 2);
        ASSERT_EQ(pieces.runs().size(), 90U);
        for (int k = 0; k < 90; ++k) {
            const Solution optimum = whole.solution(whole.runs()[k].optimum);
            EXPECT_EQ(pieces.solution(pieces.runs()[k].optimum), optimum);
            EXPECT_EQ(whole.optimumOf(k), optimum);
            EXPECT_EQ(bruteDescent(instance, iterations > 0 ? optimum.permutation : whole.start(k)),
                      optimum.permutation);
            EXPECT_EQ(whole.runs()[k].startCost, instance.cost(whole.start(k)));
        }
    }
}

TEST(FitnessDistance, MeasuresToTheNearestOfAllEqualOptima) {
    Matrix ring(7);
    for (int i = 0; i < 7; ++i) {
        ring(i, (i + 1) % 7) = 1;  // Directed, so that its rotations are left to the sample to find.
    }
    const Instance instance({.a = ring, .flows = {randomInstance(7, 0).b()}});
    OptimaSample sample(instance, {});
    sample.extendTo(1500, 1);
    std::vector<Permutation> optima;
    forEachPermutation(7, [&](const Permutation& p) {
        if (instance.cost(p) == sample.solution(sample.best()).cost) {
            optima.push_back(p);
        }
    });
    const FitnessDistance result = fitnessDistance(sample, std::nullopt, Symmetries(instance));
    EXPECT_EQ(result.references, std::ssize(optima));
    EXPECT_GE(result.references, 7);
    for (int k = 0; k < 100; ++k) {
        const Permutation p = sample.start(k);
        int hamming = 7;
        int swaps = 7;
        for (const Permutation& optimum : optima) {
            hamming = std::min(hamming, hammingDistance(p, optimum));
            int count = 0;
            for (Permutation q = p; q != optimum; ++count) {
                const auto wrong = std::mismatch(q.begin(), q.end(), optimum.begin());
                std::iter_swap(wrong.first, std::find(q.begin(), q.end(), *wrong.second));
            }
            EXPECT_EQ(swapDistance(p, optimum), count);
            swaps = std::min(swaps, count);
        }
        EXPECT_EQ(result.starts.distances[0][k], hamming);
        EXPECT_EQ(result.starts.distances[1][k], swaps);
    }
    double total = 0;
    const int count = static_cast<int>(sample.optima().size());
    for (int k = 0; k < count * count; ++k) {
        total +=
            hammingDistance(sample.solution(k / count).permutation, sample.solution(k % count).permutation);
    }
    EXPECT_NEAR(result.meanDistanceBetween.value.value_or(0), total / (count * (count - 1.0)), 1e-9);
}

TEST(FitnessDistance, FitsAsSciPyDoes) {
    const LineFit fit = fitLine({1, 2, 3, 4, 5, 6}, {2, 1, 4, 3, 7, 5});
    EXPECT_NEAR(fit.correlation.value.value_or(0), 0.7917946548886297, 1e-12);
    EXPECT_NEAR(fit.slope, 0.9142857142857143, 1e-12);
    EXPECT_NEAR(fit.intercept, 0.4666666666666668, 1e-12);
    EXPECT_NEAR(fit.interval.value_or(std::array{0.0, 0.0})[0], -0.05530515967334017, 1e-9);
    EXPECT_EQ(fitLine({1, 2}, {5, 5}).correlation.reason, "all costs are equal");
    EXPECT_EQ(fitLine({1}, {5}).correlation.reason, "there is only one point");
}

TEST(Basins, TheEstimateRecoversBasinsOfExponentialSize) {
    Random random(1);
    std::vector<double> bounds(5000);
    double total = 0;
    std::generate(bounds.begin(), bounds.end(), [&] { return total -= std::log(1 - random.unit()); });
    std::vector<std::int64_t> visits(bounds.size());
    for (int start = 0; start < 10'000; ++start) {
        ++visits[std::lower_bound(bounds.begin(), bounds.end(), random.unit() * total) - bounds.begin()];
    }
    const BasinEstimate estimate = estimateBasins(visits);
    EXPECT_EQ(estimate.shape.value, 1);
    EXPECT_NEAR(estimate.basins.value.value_or(0), 5000, 200);
    EXPECT_FALSE(estimateBasins({1, 1, 1}).basins.value);
    EXPECT_NEAR(estimateBasins({500}).basins.value.value_or(0), 1, 0.01);
}

TEST(Basins, TheEstimateIsNearTheTrueCountOfEnumeratedLandscapes) {
    for (const int shape : {0, 3, 4}) {
        const Instance instance = randomInstance(9, shape, 50);
        const auto truth =
            static_cast<double>(enumerateLandscape(instance).value_or(ExactLandscape()).optima.size());
        OptimaSample sample(instance, {});
        sample.extendTo(static_cast<std::int64_t>(10 * truth), 1);
        const BasinEstimate estimate = basinGrowth(sample, BasinKind::Standard).back();
        EXPECT_NEAR(estimate.basins.value.value_or(0), truth, 0.2 * truth) << "seen " << estimate.seen;
    }
}

TEST(OptimaNetwork, LeadsDownhillBetweenLocalOptimaToItsFunnelsFloors) {
    for (const Instance& instance :
         {randomInstance(12, 3), randomInstance(9, 0, 1), flatInstance(4), flatInstance(1)}) {
        const OptimaNetwork network = sampleNetwork(instance, {.chains = 10, .patience = 20});
        std::map<int, Cost> floors;
        for (const OptimaNetwork::Node& node : network.nodes) {
            EXPECT_EQ(bruteDescent(instance, node.solution.permutation), node.solution.permutation);
            Cost& floor = floors.try_emplace(node.funnel, node.solution.cost).first->second;
            floor = std::min(floor, node.solution.cost);
        }
        for (const OptimaNetwork::Edge& edge : network.edges) {
            EXPECT_LE(network.nodes[edge.to].solution.cost, network.nodes[edge.from].solution.cost);
            EXPECT_LE(network.nodes[edge.from].funnel, network.nodes[edge.to].funnel);
        }
        ASSERT_EQ(std::ssize(floors), network.funnels);
        EXPECT_TRUE(std::is_sorted(floors.begin(), floors.end(),
                                   [](const auto& a, const auto& b) { return a.second < b.second; }));
        const std::string text = edgeList(network);
        EXPECT_EQ(std::count(text.begin(), text.end(), '\n'), std::ssize(network.edges) + 1);
    }
}

}  // namespace
}  // namespace qap::test
