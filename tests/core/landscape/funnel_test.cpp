#include "core/landscape/funnel.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "core/util/error.hpp"
#include "tests/support/presets.hpp"

namespace qap::test {
namespace {

Funnel plantedFunnel(const Instance& instance, const FunnelOptions& options = {},
                     const std::stop_token& stop = {}) {
    return sampleFunnel(instance, instance.planted().value_or(Permutation()), options, stop);
}

TEST(Funnel, TakesEveryStartBackWhereEachAssignmentCountsAlone) {
    Matrix linear(30, 1);
    for (int i = 0; i < 30; ++i) {
        linear(i, i) = 0;
    }
    const Funnel funnel =
        sampleFunnel(Instance({.a = Matrix(30), .flows = {Matrix(30)}, .linear = linear}), identity(30));
    EXPECT_EQ(funnel.radius, 30);
    EXPECT_EQ(funnel.rings.back().moved, 30);
    for (const Funnel::Ring& ring : funnel.rings) {
        const Funnel::Descent back{
            .startCost = ring.moved, .startDistance = ring.moved, .startSwaps = ring.moved - 1};
        EXPECT_EQ(ring.descents, std::vector(20, back));
    }
}

TEST(Funnel, IsWideForThePapersSettingsAndNarrowForPalubeckis) {
    const auto radius = [](const char* family, const char* preset) {
        return plantedFunnel(*presetInstance(family, preset, 80)).radius.value_or(-1);
    };
    EXPECT_NEAR(radius("composite", "text"), 68, 4);
    EXPECT_NEAR(radius("composite", "hard"), 22, 8);
    EXPECT_NEAR(radius("palubeckis", ""), 6, 6);
}

TEST(Funnel, HasItsRadiusBetweenTheRingsWhereTheShareFallsBelowAHalf) {
    const InstancePtr instance = presetInstance("composite", "hidden", 40);
    const Funnel funnel = plantedFunnel(*instance, {.threads = 1});
    const auto first =
        std::ranges::find_if(funnel.rings, [](const auto& ring) { return ring.share() < 0.5; });
    ASSERT_TRUE(first != funnel.rings.begin() && first != funnel.rings.end());
    EXPECT_LT(funnel.radius, first->moved);
    EXPECT_GE(funnel.radius, std::prev(first)->moved);
    EXPECT_EQ(plantedFunnel(*instance, {.threads = 3}).rings, funnel.rings);
}

TEST(Funnel, IsEmptyRoundASolutionThatDescentsLeaveBehind) {
    EXPECT_EQ(sampleFunnel(*presetInstance("uniform", "", 30), identity(30)).radius, 0);
}

TEST(Funnel, ClaimsNothingWhenStoppedAndRefusesBadInput) {
    const InstancePtr instance = presetInstance("drezner", "", 12);
    std::stop_source source;
    source.request_stop();
    const Funnel stopped = plantedFunnel(*instance, {}, source.get_token());
    EXPECT_TRUE(stopped.rings.empty());
    EXPECT_FALSE(stopped.radius);
    EXPECT_THROW(sampleFunnel(*instance, identity(11)), InputError);
    EXPECT_THROW(plantedFunnel(*instance, {.descents = 0}), InputError);
}

}  // namespace
}  // namespace qap::test
