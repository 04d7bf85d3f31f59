#include <gtest/gtest.h>

#include <cmath>
#include <set>

#include "core/generate/generator.hpp"
#include "core/io/instance_reading.hpp"
#include "core/model/objective.hpp"
#include "core/multi/front_format.hpp"
#include "core/multi/objective_measures.hpp"
#include "core/project/project_files.hpp"
#include "core/project/project_format.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"
#include "tests/support/public_data.hpp"

namespace qap {
namespace {

InstancePtr uniform(std::int64_t size, std::int64_t objectives, double correlation, std::uint64_t seed = 1) {
    return generate({"uniform",
                     {{"size", size},
                      {"objectives", objectives},
                      {"correlation", correlation},
                      {"symmetric", seed % 2 == 0}},
                     seed})
        .instance;
}

Front everySolution(const Instance& instance) {
    Front all;
    Permutation p = identity(instance.size());
    do {
        all.push_back(frontPointOf(instance, p));
    } while (std::next_permutation(p.begin(), p.end()));
    return all;
}

std::set<std::vector<Cost>> undominated(const Front& points) {
    std::set<std::vector<Cost>> costs;
    for (const FrontPoint& point : points) {
        if (std::none_of(points.begin(), points.end(), [&](const FrontPoint& other) {
                return other.costs != point.costs && covers(other.costs, point.costs);
            })) {
            costs.insert(point.costs);
        }
    }
    return costs;
}

TEST(Objectives, CorrelationIsThatOfEnumeration) {
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        InstanceData data = uniform(3 + static_cast<int>(seed % 4), 2, -0.4, seed)->data();
        data.flows[1](1, 1) = 30;
        data.a(0, 0) = 7;
        data.linear = seed % 3 == 0 ? std::optional(data.flows[1]) : std::nullopt;
        const Instance instance(data);
        const Front all = everySolution(instance);
        const auto mean = [&all](const auto& value) {
            double sum = 0;
            for (const FrontPoint& point : all) {
                sum += static_cast<double>(value(point.costs));
            }
            return sum / static_cast<double>(all.size());
        };
        const auto covariance = [&mean](int k, int r) {
            return mean([=](const auto& c) { return c[k] * c[r]; }) -
                   mean([=](const auto& c) { return c[k]; }) * mean([=](const auto& c) { return c[r]; });
        };
        EXPECT_NEAR(objectivePairs(instance).at(0).correlation.value_or(9),
                    covariance(0, 1) / std::sqrt(covariance(0, 0) * covariance(1, 1)), 1e-8);
    }
}

TEST(Objectives, UniformFlowsHaveTheChosenCorrelationAndItsDominance) {
    for (const double rho : {-0.8, 0.0, 0.75}) {
        EXPECT_NEAR(objectivePairs(*uniform(150, 2, rho)).at(0).correlation.value_or(9), rho, 0.03);
    }
    // A uniform variable's deviation is 1 / √3 of its mean.
    EXPECT_NEAR(objectivePairs(*uniform(150, 2, 0.75)).at(0).dominance.value_or(0), 100 * std::sqrt(0.75 / 3),
                2);
    EXPECT_FALSE(objectivePairs(*uniform(30, 2, -0.8)).at(0).dominance);
}

TEST(Hypervolume, IsThatOfBoxes) {
    EXPECT_DOUBLE_EQ(Hypervolume({10, 10}, {1, 2}).of({{{2, 8}, {}}, {{6, 4}, {}}, {{12, 0}, {}}}),
                     (8 * 2 + 4 * 4) / 2.0);
    EXPECT_NEAR(Hypervolume({4, 4, 4}, {1, 1, 1}).of({{{0, 2, 2}, {}}, {{2, 0, 1}, {}}}), 16 + 24 - 8, 1.5);
}

TEST(ParetoSearch, FindsTheFrontOfEnumeration) {
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        const InstancePtr instance =
            uniform(3 + static_cast<int>(seed % 4), 2 + static_cast<int>(seed % 3), -0.3, seed);
        const ParetoResult result = paretoSearch(*instance, {.moves = 10'000, .seed = seed});
        EXPECT_EQ(undominated(result.front), undominated(everySolution(*instance))) << seed;
        EXPECT_EQ(undominated(result.front).size(), result.front.size());
        EXPECT_TRUE(std::is_sorted(result.volumes.begin(), result.volumes.end()));
        for (const FrontPoint& point : result.front) {
            EXPECT_EQ(point, frontPointOf(*instance, point.permutation));
        }
    }
}

TEST(ParetoSearch, KeepsToItsLimitsAndRepeats) {
    const InstancePtr instance = uniform(20, 3, 0);
    const ParetoResult result = paretoSearch(*instance, {.moves = 500, .capacity = 30});
    EXPECT_TRUE(result.moves == 500 && result.front.size() <= 30 && result.overflowed);
    EXPECT_EQ(paretoSearch(*instance, {.moves = 500, .capacity = 30}).front, result.front);
    const std::stop_source stop;
    stop.request_stop();
    EXPECT_EQ(paretoSearch(*instance, {}, stop.get_token()).front.size(), 1U);
    EXPECT_EQ(paretoSearch(Instance({.a = Matrix(1), .flows = {Matrix(1), Matrix(1)}}), {}).front.size(), 1U);
    EXPECT_THROW(paretoSearch(*uniform(5, 1, 0), {}), InputError);
}

TEST(ParetoSearch, FindsThePublishedFronts) {
    QAP_REQUIRE_DATA(data);
    for (const std::string name : {"1rl", "1uni", "2rl", "2uni", "3uni"}) {
        const std::filesystem::path path = data / "mqap" / ("KC10-2fl-" + name + ".dat");
        const InstancePtr instance = openInstance(path).instance;
        const Front published = parseFront(readTextFile(companionPath(path, ".PO")), name, *instance);
        EXPECT_EQ(undominated(paretoSearch(*instance, {.moves = 200'000}).front), undominated(published))
            << name;
    }
}

TEST(Fronts, SurviveTheirFileAndAProject) {
    const InstancePtr instance = uniform(6, 3, 0);
    const ParetoResult result = paretoSearch(*instance, {.moves = 100});
    const std::string text = formatFront(result.front, 0);
    EXPECT_EQ(parseFront(text, "x", *instance), result.front);
    EXPECT_THROW(parseFront(text, "x", *uniform(6, 3, 0, 2)), InputError);
    EXPECT_THROW(parseFront(text, "x", *uniform(6, 2, 0)), InputError);
    EXPECT_THROW(parseFront("1 2 3", "x", *instance), InputError);

    const Solution second{result.front[0].permutation, result.front[0].costs[1]};
    const Project read = parseProject(
        formatProject({.instance = instance,
                       .front = std::make_shared<const FrontRecord>(FrontRecord{result, {result.front[0]}}),
                       .later = {{std::make_shared<const Instance>(objectiveOf(*instance, 1)), {}, second}}}),
        "x");
    EXPECT_EQ(read.front->found.front, result.front);
    EXPECT_EQ(read.front->found.volumes, result.volumes);
    EXPECT_EQ(read.front->reference.size(), 1U);
    EXPECT_EQ(read.later.at(0).found, second);
}

}  // namespace
}  // namespace qap
