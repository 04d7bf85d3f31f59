#include "core/generate/design_names.hpp"

#include <gtest/gtest.h>

#include "core/generate/generator.hpp"

namespace qap {
namespace {

using NameList = std::vector<std::string>;

NamedDesign composite(const ParameterValues& values, const std::string& preset = "text",
                      std::uint64_t seed = 1) {
    Recipe recipe = presetRecipe("composite", preset);
    for (const auto& [name, value] : values) {
        recipe.values[name] = value;
    }
    recipe.seed = seed;
    return {"cqap80", recipe};
}

TEST(DesignNames, AreMadeOfWhatSetsEachApart) {
    EXPECT_EQ(distinguishingNames({composite({}), composite({{"alpha", 0.95}})}),
              (NameList{"α 0.5", "α 0.95"}));
    EXPECT_EQ(distinguishingNames({composite({{"zeta", 0.1}}), composite({{"zeta", 0.1}}, "text", 2)}),
              (NameList{"seed 1", "seed 2"}));
    EXPECT_EQ(distinguishingNames({composite({}), composite({{"alpha", 0.9}}, "hard")}),
              (NameList{"The paper's settings", "Hard for local search, α 0.9"}));
    EXPECT_EQ(distinguishingNames({composite({{"alpha", 0.9}}), {"nug12"}, {"nug12"}}),
              (NameList{"cqap80, α 0.9", "nug12", "nug12 (2)"}));
}

TEST(DesignNames, AFullNameSaysHowItDepartsFromThePresetButKeepsASeedSecret) {
    EXPECT_EQ(fullNameOf(composite({})), "cqap80");
    EXPECT_EQ(fullNameOf(composite({{"alpha", 0.95}, {"zeta", 0.25}})), "cqap80, α 0.95, ζ 0.25");
    EXPECT_EQ(distinguishingNames({composite({}), composite({}, "text", UINT64_MAX)}).back(), "secret seed");
}

}  // namespace
}  // namespace qap
