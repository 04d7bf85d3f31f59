#include "core/experiment/sweep.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "core/generate/generator.hpp"
#include "core/util/error.hpp"

namespace qap::test {
namespace {

SweepPlan smallPlan(const std::vector<std::string>& measures) {
    return {presetRecipe("composite"),
            {parseAxis("composite", "size", "16, 23"), parseAxis("composite", "alpha", "0.5..1/0.5")},
            2,
            measures,
            {.starts = 20, .moves = 200, .proofSeconds = 0.01}};
}

TEST(Sweep, EachRowBelongsToTheInstanceOfItsRecipeOnAnyThreads) {
    const SweepPlan plan = smallPlan({"planted_cost", "fdc", "solver_gap"});
    const SweepResult result = runSweep(plan, 3);
    EXPECT_EQ(sweepCsv(plan, result), sweepCsv(plan, runSweep(plan, 1)));
    EXPECT_TRUE(
        sweepCsv(plan, result).starts_with("size,alpha,n,seed,planted_cost,fdc,solver_gap\n16,0.5,16,1,"));
    std::uint64_t seed = 0;
    for (const SweepSetting& setting : result.settings) {
        EXPECT_EQ(setting.size, setting.place[0] == 0 ? 16 : 24);
        for (const SweepSetting::Row& row : setting.rows) {
            Recipe recipe = setting.recipe;
            EXPECT_EQ(recipe.seed = row.seed, ++seed);
            const InstancePtr instance = generate(recipe).instance;
            EXPECT_EQ(row.values[0], instance->cost(instance->planted().value_or(Permutation())));
        }
    }
    EXPECT_EQ(seed, 8U);
}

TEST(Sweep, EveryMeasureIsFiniteOrUndefinedAndAStopLeavesWholeRows) {
    std::vector<std::string> all;
    for (const SweepMeasure& measure : sweepMeasures()) {
        all.push_back(measure.name);
    }
    for (const SweepSetting& setting : runSweep(smallPlan(all), 2).settings) {
        for (const std::optional<double>& value : setting.rows.at(0).values) {
            EXPECT_TRUE(std::isfinite(value.value_or(0)));
        }
    }
    SweepPlan plan = smallPlan(all);
    plan.instances = 100'000;
    std::stop_source stop;
    const SweepResult result = runSweep(plan, 2, stop.get_token(), [&](const SweepResult& now) {
        if (now.share > 0) {
            stop.request_stop();
        }
    });
    EXPECT_GT(result.share, 0);
    EXPECT_LT(result.share, 1);
}

TEST(Sweep, ReadsAndWritesSeriesAndRefusesBadPlans) {
    const SweepAxis axis = parseAxis("composite", "alpha", "0..0.4/0.1");
    EXPECT_EQ(axis.values, (std::vector<ParameterValue>{0.0, 0.1, 0.2, 0.3, 0.4}));
    EXPECT_EQ(formatAxis(axis), "0..0.4/0.1");
    EXPECT_EQ(parseAxis("composite", "high", "80:99, 90:200").values.size(), 2U);
    for (const char* text : {"", "2", "0.5..0.1", "0..1/0", "0..1/0.00001", "x", "0..", "../"}) {
        EXPECT_THROW(parseAxis("composite", "alpha", text), InputError) << text;
    }
    EXPECT_THROW(parseAxis("composite", "beta", "1"), InputError);
    EXPECT_THROW(settingsOf(smallPlan({"beauty"})), InputError);
    EXPECT_THROW(settingsOf(smallPlan({})), InputError);
}

TEST(Sweep, TheHardnessMeasuresTellAHiddenSolutionFromALeakyOne) {
    SweepPlan plan{presetRecipe("composite", "hidden"),
                   {parseAxis("composite", "high-cells", "0.3, 0.5")},
                   1,
                   {"shortcut_solved", "resisted", "solvers_hits", "shortcut_gap", "solvers_gap",
                    "solvers_ms", "funnel_radius"},
                   {.moves = 2000}};
    plan.base.values["size"] = std::int64_t{64};
    const SweepResult result = runSweep(plan, 2);
    const auto& hidden = result.settings.at(0).rows.at(0).values;
    const auto& leaky = result.settings.at(1).rows.at(0).values;
    EXPECT_EQ(std::tie(hidden[0], hidden[1], hidden[2], hidden[5]), std::tuple(0, 100, 0, std::nullopt));
    EXPECT_GT(std::min(hidden[3], hidden[4]), 50);
    EXPECT_EQ(std::tie(leaky[0], leaky[1], leaky[3]), std::tuple(100, 0, 0));
    EXPECT_LT(hidden[6], leaky[6]);
}

TEST(Sweep, EverySettingOfThePapersSweepsCanBeGenerated) {
    for (const ReadySweep& ready : readySweeps()) {
        SweepPlan plan = ready.plan;
        plan.instances = 1;
        plan.measures = {"dominance_a"};
        for (const SweepSetting& setting : runSweep(plan, 2).settings) {
            EXPECT_EQ(setting.rows.size(), 1U) << ready.name << ": " << setting.error;
        }
    }
}

}  // namespace
}  // namespace qap::test
