#include "core/landscape/reference_distance.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "core/generate/generator.hpp"
#include "core/io/instance_reading.hpp"
#include "core/landscape/cautions.hpp"
#include "tests/support/public_data.hpp"

namespace qap {
namespace {

/// Each index takes the cells of one of a few kinds.
Matrix withKinds(int size, int kinds, Random& random) {
    Matrix ofKinds(kinds);
    for (Cost& cell : ofKinds.cells()) {
        cell = random.between(0, 1000);
    }
    std::vector<int> kind(size);
    std::generate(kind.begin(), kind.end(), [&] { return random.below(kinds); });
    Matrix m(size);
    for (int cell = 0; cell < size * size; ++cell) {
        m(cell / size, cell % size) =
            cell / size == cell % size ? 0 : ofKinds(kind[cell / size], kind[cell % size]);
    }
    return m;
}

Survey surveyed(const Instance& instance, const std::optional<Solution>& reference, std::int64_t starts) {
    OptimaSample sample(instance, {});
    sample.extendTo(starts, 0);
    return surveyOf(sample, reference, Symmetries(instance));
}

TEST(Twins, AreTheIndicesWhoseExchangeChangesNothing) {
    Random random(1);
    for (int round = 0; round < 50; ++round) {
        const Instance instance(
            {.a = withKinds(7, 2 + round % 6, random), .flows = {withKinds(7, 3, random)}});
        const Twins twins = twinsOf(instance);
        for (int pair = 0; pair < 49; ++pair) {
            Permutation exchange = identity(7);
            std::swap(exchange[pair / 7], exchange[pair % 7]);
            EXPECT_EQ(twins.ofPositions[pair / 7] == twins.ofPositions[pair % 7],
                      permuted(instance.a(), exchange) == instance.a());
        }
    }
    Matrix linear(3);
    linear(0, 1) = 1;
    const Twins twins = twinsOf(Instance({.a = Matrix(3), .flows = {Matrix(3)}, .linear = linear}));
    EXPECT_EQ(twins.ofPositions, (std::vector{0, 1, 1}));
    EXPECT_EQ(twins.ofValues, (std::vector{0, 1, 0}));
}

TEST(ReferenceDistance, IsTheLeastOverAllTwinsOfTheReference) {
    Random random(2);
    for (int round = 0; round < 60; ++round) {
        const Instance instance(
            {.a = withKinds(6, 2 + round % 20, random), .flows = {withKinds(6, 2 + round % 3, random)}});
        const Twins twins = twinsOf(instance);
        const auto table = [&](const Permutation& p) {
            std::vector<std::pair<int, int>> pairs(6);
            for (int i = 0; i < 6; ++i) {
                pairs[i] = {twins.ofPositions[i], twins.ofValues[p[i]]};
            }
            std::sort(pairs.begin(), pairs.end());
            return pairs;
        };
        const Permutation reference = randomPermutation(6, random);
        const Permutation p = randomPermutation(6, random);
        std::array least{6, 6};
        Permutation twin = identity(6);
        do {
            if (table(twin) == table(reference)) {
                ASSERT_EQ(instance.cost(twin), instance.cost(reference));
                least = {std::min(least[0], hammingDistance(p, twin)),
                         std::min(least[1], swapDistance(p, twin))};
            }
        } while (std::next_permutation(twin.begin(), twin.end()));
        ReferenceDistance distance(6, twins);
        distance.add(reference);
        const std::array<int, 2> found = distance(PackedPermutation(p));
        EXPECT_EQ(found[0], least[0]);
        EXPECT_TRUE(round % 3 == 0 ? found[1] == least[1]
                                   : found[1] >= least[1] && found[1] <= swapDistance(p, reference));
    }
}

TEST(ReferenceDistance, NoOptimumOfTai256cLiesBeyondTwiceIts92Points) {
    QAP_REQUIRE_DATA(data);
    const OpenedInstance opened = readInstance(data / "qaplib/tai256c.dat");
    const Survey survey = surveyed(*opened.instance, opened.solution, 8);
    EXPECT_EQ(survey.fitnessDistance.twins, 256);
    EXPECT_LE(std::ranges::max(survey.fitnessDistance.optima.distances[0]), 184);
}

TEST(Cautions, NameTheFewHitsThatMakeACorrelation) {
    Recipe recipe = presetRecipe("composite");
    recipe.values["size"] = std::int64_t{40};
    const InstancePtr instance = generate(recipe).instance;
    const Permutation planted = instance->planted().value();
    const Survey survey = surveyed(*instance, Solution{planted, instance->cost(planted)}, 2000);
    ASSERT_EQ(cautionsOn(survey).size(), 1U);
    EXPECT_TRUE(cautionsOn(survey)[0].starts_with("The correlation rests on " +
                                                  std::to_string(survey.fitnessDistance.hits) + " hits"));
}

TEST(Cautions, WarnOfTiedOptima) {
    QAP_REQUIRE_DATA(data);
    const auto warns = [&](const char* name) {
        const OpenedInstance opened = readInstance(data / "qaplib" / name);
        return std::ranges::any_of(
            cautionsOn(surveyed(*opened.instance, opened.solution, 300)),
            [](const std::string& each) { return each.starts_with("Other solutions tie"); });
    };
    EXPECT_TRUE(warns("esc16a.dat"));
    EXPECT_FALSE(warns("tai12a.dat"));
    EXPECT_FALSE(warns("nug12.dat"));  // Its four optima are mirror images, which are all known.
}

}  // namespace
}  // namespace qap
