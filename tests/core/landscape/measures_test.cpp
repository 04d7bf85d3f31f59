#include <gtest/gtest.h>

#include <cmath>
#include <set>

#include "core/landscape/sample.hpp"
#include "core/project/project_files.hpp"
#include "core/structure/exact_measures.hpp"
#include "core/util/error.hpp"
#include "tests/core/search/small_instances.hpp"
#include "tests/support/public_data.hpp"

namespace qap::test {
namespace {

void checkAgainstEnumeration(const Instance& instance) {
    const int n = instance.size();
    double count = 0;
    double sum = 0;
    double squares = 0;
    double deltaSquares = 0;
    forEachPermutation(n, [&](const Permutation& p) {
        ++count;
        sum += static_cast<double>(instance.cost(p));
        squares += std::pow(instance.cost(p), 2);
        for (int i = 0; i < n; ++i) {
            for (int j = 0; j < i; ++j) {
                deltaSquares += std::pow(bruteDelta(instance, p, i, j), 2) * 2 / (n * (n - 1));
            }
        }
    });
    const double variance = squares / count - std::pow(sum / count, 2);
    const ExactMeasures measures = exactMeasures(instance);
    EXPECT_NEAR(measures.meanCost, sum / count, 1e-9 * std::sqrt(squares / count));
    EXPECT_NEAR(std::pow(measures.costStddev, 2), variance, 1e-9 * variance);
    EXPECT_NEAR(measures.autocorrelation.value_or(0), variance > 0 ? 2 * variance * count / deltaSquares : 0,
                1e-9);
    EXPECT_EQ(measures.ruggedness.has_value(), n > 2);
}

TEST(ExactMeasures, AgreeWithEnumeration) {
    for (int size = 2; size <= 7; ++size) {
        for (int shape = 0; shape < shapes; ++shape) {
            SCOPED_TRACE(testing::Message() << "size " << size << ", shape " << shape);
            checkAgainstEnumeration(randomInstance(size, shape));
            checkAgainstEnumeration(randomInstance(size, shape, 100'000'000));
        }
    }
}

TEST(ExactMeasures, AgreeWithEnumerationAtSizeEight) {
    checkAgainstEnumeration(randomInstance(8, 4));
}

TEST(ExactMeasures, AreUndefinedOnFlatLandscapes) {
    for (const int size : {1, 2, 3, 7, 50}) {
        const Instance instance = flatInstance(size);
        const ExactMeasures measures = exactMeasures(instance);
        EXPECT_DOUBLE_EQ(measures.meanCost, static_cast<double>(instance.cost(identity(size))));
        EXPECT_EQ(measures.costStddev, 0);
        EXPECT_EQ(measures.dominanceA, 0);
        EXPECT_FALSE(measures.autocorrelation);
        EXPECT_FALSE(measures.ruggedness);
    }
    EXPECT_FALSE(exactMeasures(Instance({.a = Matrix(3), .flows = {Matrix(3)}})).dominanceA);
}

ExactMeasures measuresOf(const std::filesystem::path& path) {
    return exactMeasures(*openInstance(path).instance);
}

TEST(ExactMeasures, MatchReferenceValues) {
    QAP_REQUIRE_DATA(data);
    struct Row {
        const char* file;
        double mean, deviation, ruggedness;
    };
    for (const Row& row : {Row{"nug12.dat", 812, 49.7242, 94.5939},
                           {"tai12a.dat", 312518.8182, 15262.9507, 83.2525},
                           {"nug30.dat", 8132.6667, 212.5647, 84.1062},
                           {"tai100a.dat", 24081622.6715, 117857.1514, 99.2043}}) {
        const ExactMeasures measures = measuresOf(data / "qaplib" / row.file);
        EXPECT_NEAR(measures.meanCost, row.mean, 1e-4) << row.file;
        EXPECT_NEAR(measures.costStddev, row.deviation, 1e-4) << row.file;
        EXPECT_NEAR(measures.ruggedness.value_or(0), row.ruggedness, 1e-4) << row.file;
    }
    EXPECT_NEAR(measuresOf(data / "cqap/adqap_80.4.0.5.0.5.0").ruggedness.value_or(0), 98.5278, 1e-4);
}

TEST(ExactMeasures, MatchTable2OfDrugan) {
    QAP_REQUIRE_DATA(data);
    struct Row {
        const char* file;
        double ruggedness, dominanceA, dominanceB;
    };
    for (const Row& row : {Row{"qaplib/tai64c.dat", 100, 482, 128},
                           {"qaplib/esc32g.dat", 100, 850, 69},
                           {"drezner/dre90.dat", 99.7, 554, 48},
                           {"drezner/dre24.dat", 99.5, 303, 60},
                           {"qaplib/tai25a.dat", 97.9, 62, 64},  // The table has these two swapped.
                           {"qaplib/sko100a.dat", 89, 51, 107},
                           {"qaplib/tho30.dat", 88, 59, 138},
                           {"qaplib/wil100.dat", 86, 51, 65},
                           {"qaplib/nug30.dat", 84, 53, 112},
                           {"qaplib/kra30b.dat", 77, 50, 150},
                           {"qaplib/ste36b.dat", 67, 101, 400}}) {
        const ExactMeasures measures = measuresOf(data / row.file);
        EXPECT_NEAR(measures.ruggedness.value_or(0), row.ruggedness, 1) << row.file;
        EXPECT_NEAR(measures.dominanceA.value_or(0), row.dominanceA, 1) << row.file;
        EXPECT_NEAR(measures.dominanceB.value_or(0), row.dominanceB, 1) << row.file;
    }
}

TEST(LandscapeSample, FindsExactlyTheEnumeratedLocalOptima) {
    const Instance instance = randomInstance(5, 4);
    const Permutation reference = {2, 0, 4, 1, 3};
    std::int64_t optima = 0;
    std::set<Cost> costs;
    std::set<std::pair<Cost, int>> expected;
    forEachPermutation(5, [&](const Permutation& p) {
        for (int i = 0; i < 5; ++i) {
            for (int j = 0; j < i; ++j) {
                if (bruteDelta(instance, p, i, j) < 0) {
                    return;
                }
            }
        }
        ++optima;
        costs.insert(instance.cost(p));
        expected.emplace(instance.cost(p), hammingDistance(p, reference));
    });
    const LandscapeSample sample = sampleLandscape(instance, {.starts = 2000, .reference = reference});
    std::set<std::pair<Cost, int>> found;
    for (const FitnessDistancePoint& point : sample.points) {
        found.emplace(point.cost, point.distance);
    }
    EXPECT_EQ(found, expected);
    EXPECT_EQ(sample.distinctOptima, optima);
    EXPECT_EQ(sample.distinctCosts, std::ssize(costs));
    EXPECT_EQ(instance.cost(sample.best.permutation), *costs.begin());
}

TEST(LandscapeSample, IgnoresThreadsAndObserversAndMeasuresToItsBest) {
    const Instance instance = randomInstance(18, 3, 1);
    const LandscapeSample alone = sampleLandscape(instance, {.starts = 500, .threads = 1});
    const LandscapeSample together =
        sampleLandscape(instance, {.starts = 500, .threads = 4}, {}, [](const LandscapeSample&) {});
    EXPECT_EQ(together.points, alone.points);
    EXPECT_EQ(together.best, alone.best);
    EXPECT_EQ(together.correlation, alone.correlation);
    EXPECT_EQ(sampleLandscape(instance, {.starts = 500, .reference = alone.best.permutation}).points,
              alone.points);

    const auto covariance = [&](auto first, auto second) {
        double x = 0;
        double y = 0;
        double xy = 0;
        for (const FitnessDistancePoint& point : alone.points) {
            x += point.*first;
            y += point.*second;
            xy += point.*first * point.*second;
        }
        return xy - x * y / 500;
    };
    const auto cost = &FitnessDistancePoint::cost;
    const auto distance = &FitnessDistancePoint::distance;
    EXPECT_NEAR(
        alone.correlation.value_or(2),
        covariance(cost, distance) / std::sqrt(covariance(cost, cost) * covariance(distance, distance)),
        1e-9);
}

TEST(LandscapeSample, KeepsFinishedDescentsWhenStopped) {
    const Instance instance = randomInstance(12, 0);
    std::stop_source source;
    const SampleObserver stopAtOnce = [&](const LandscapeSample&) { source.request_stop(); };
    EXPECT_EQ(sampleLandscape(instance, {.threads = 1}, source.get_token(), stopAtOnce).points.size(), 1U);
    const LandscapeSample empty = sampleLandscape(instance, {}, source.get_token());
    EXPECT_TRUE(empty.points.empty());
    EXPECT_TRUE(empty.best.permutation.empty());
}

TEST(LandscapeSample, HasNoCorrelationOnFlatLandscapes) {
    for (const int size : {1, 2, 9}) {
        const LandscapeSample sample = sampleLandscape(flatInstance(size), {.starts = 20});
        EXPECT_EQ(sample.distinctCosts, 1);
        EXPECT_FALSE(sample.correlation);
    }
}

TEST(LandscapeSample, RefusesInvalidOptions) {
    const Instance instance = randomInstance(3, 0);
    EXPECT_THROW(sampleLandscape(instance, {.starts = 0}), InputError);
    EXPECT_THROW(sampleLandscape(instance, {.starts = 1'000'000'000}), InputError);
    EXPECT_THROW(sampleLandscape(instance, {.reference = identity(4)}), InputError);
}

}  // namespace
}  // namespace qap::test
