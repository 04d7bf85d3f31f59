#include <gtest/gtest.h>

#include "core/generate/hybrid.hpp"
#include "core/io/instance_reading.hpp"
#include "core/landscape/features.hpp"
#include "core/model/editing.hpp"
#include "core/structure/metric.hpp"
#include "tests/support/presets.hpp"
#include "tests/support/public_data.hpp"

namespace qap::test {
namespace {

TEST(Roles, TheTestNeverContradictsAGenerator) {
    int decided = 0;
    for (const Generator& family : generators()) {
        for (const Preset& preset : family.presets) {
            const InstancePtr instance = presetInstance(family.name, preset.name, 27);
            EXPECT_EQ(instance->roles(), (Roles{Roles::Side::A, Roles::Source::Generator}));
            const Roles tested = testRoles(instance->data());
            EXPECT_FALSE(tested.distancesInB()) << family.name << ' ' << preset.name;
            EXPECT_EQ(testRoles({.a = instance->b(), .flows = {instance->a()}}).distancesInB(),
                      tested.known());
            decided += tested.known() ? 1 : 0;
        }
    }
    EXPECT_GT(decided, 10);
}

TEST(Roles, TheLibrarysAreFoundOrLeftUnknown) {
    QAP_REQUIRE_DATA(data);
    for (const auto& [name, side] : {std::pair("qaplib/scr12", Roles::Side::B),
                                     {"qaplib/nug27", Roles::Side::B},
                                     {"qaplib/kra32", Roles::Side::B},
                                     {"palubeckis/Inst20", Roles::Side::B},
                                     {"qaplib/nug30", Roles::Side::A},
                                     {"qaplib/tai20b", Roles::Side::A},
                                     {"qaplib/tai20a", Roles::Side::Unknown}}) {
        EXPECT_EQ(readInstance(data / (name + std::string(".dat"))).instance->roles().distances, side)
            << name;
    }
}

TEST(Roles, FeaturesAndHybridsFollowTheUser) {
    const InstancePtr made = presetInstance("terminal", "", 12);
    for (const Roles::Side side : {Roles::Side::A, Roles::Side::B}) {
        const Instance instance = withDistancesIn(*made, side);
        const Matrix& distances = side == Roles::Side::A ? made->a() : made->b();
        EXPECT_EQ(measureFeatures(instance, {.starts = 40}).value_or(Features()).values.at(2).value,
                  matrixFeatures(distances)[2].value);
        Recipe hybrid = withDistancesOf(presetRecipe("hybrid", "palubeckis-uniform"), instance);
        EXPECT_EQ(generate(hybrid).instance->a(), distances);
    }
}

}  // namespace
}  // namespace qap::test
