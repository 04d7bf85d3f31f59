#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/hardness/wording.hpp"
#include "core/prove/certificate.hpp"
#include "core/search/match.hpp"
#include "core/util/error.hpp"
#include "tests/support/presets.hpp"

namespace qap::test {
namespace {

/// Runs that reach these costs after one, two, three ... milliseconds.
Attempt attemptOf(const std::string& name, const std::vector<Cost>& costs) {
    Attempt attempt{name, name};
    for (const Cost cost : costs) {
        const double seconds = 0.001 * static_cast<double>(attempt.runs.size() + 1);
        CostTrace& trace = attempt.runs.emplace_back();
        trace.add({.seconds = 0, .best = 1000});
        trace.add({.seconds = seconds, .best = cost});
        trace.add({.seconds = 0.05, .moves = 100, .best = cost});
    }
    return attempt;
}

HardnessReport reportOn(const Verdict& verdict, Cost byShortcut, const std::vector<Cost>& bySolver) {
    return {.size = 3,
            .verdict = verdict,
            .shortcuts = {attemptOf("spectra", {byShortcut})},
            .solvers = {attemptOf("BLS", bySolver), attemptOf("FAQ", {500, 500, 500})},
            .secondsPerRun = 0.05};
}

Solution costing(Cost cost) {
    return {identity(3), cost};
}

HardnessObserver stopBeforeSolvers(std::stop_source& source) {
    return [&source](const HardnessReport& now) {
        if (now.stage == "solvers") {
            source.request_stop();
        }
    };
}

TEST(AttemptScore, HasTheTabulatedIntervalsOfClopperAndPearson) {
    const auto expectInterval = [](std::size_t hits, std::size_t runs, double low, double high) {
        std::vector<Cost> costs(runs, 101);
        std::fill_n(costs.begin(), hits, 100);
        const AttemptScore score = scoreAgainst(attemptOf("x", costs), 100);
        EXPECT_NEAR(score.chance[0], low, 1e-4);
        EXPECT_NEAR(score.chance[1], high, 1e-4);
    };
    expectInterval(0, 3, 0, 0.7076);
    expectInterval(5, 10, 0.1871, 0.8129);
    expectInterval(20, 20, 0.8316, 1);
    const AttemptScore score = scoreAgainst(attemptOf("x", {100, 130, 100}), 100);
    EXPECT_DOUBLE_EQ(score.gap.value_or(0), 10);
    EXPECT_DOUBLE_EQ(score.secondsToHit.value_or(0), 0.002);
}

TEST(HardnessSummary, SaysOptimalOnlyWithAProofAndNamesItsBudget) {
    const Verdict proved{.reference = costing(100),
                         .planted = true,
                         .best = costing(100),
                         .lowerBound = 100,
                         .method = "construction"};
    EXPECT_EQ(summaryOf(reportOn(proved, 100, {110, 120, 130})),
              "The optimum is 100, proved by construction. A shortcut, spectra, reaches that cost in 1.0 ms. "
              "In runs "
              "of 50 ms, none of 2 solvers reached it; BLS came nearest, 20 % above on average.");
    const Verdict open{.reference = costing(100), .planted = true, .best = costing(100), .lowerBound = 90};
    EXPECT_EQ(summaryOf(reportOn(open, 200, {100, 120, 100})),
              "The planted cost, 100, was neither proved optimal nor beaten. None of 1 shortcut reached that "
              "cost. In "
              "runs of 50 ms, 1 of 2 solvers reached it, BLS in 2 of 3 runs after about 2.0 ms.");
    const Verdict beaten{.reference = costing(100), .planted = true, .best = costing(95)};
    const std::string text = summaryOf(reportOn(beaten, 100, {95}));
    EXPECT_TRUE(text.starts_with(
        "The optimum is unknown: the best cost found here is 95, which beats the planted 100. None"))
        << text;

    EXPECT_TRUE(text.ends_with(
        "1 of 2 solvers found that cost, which does not show that they come near the optimum."))
        << text;
    HardnessReport unrenamed = reportOn(proved, 200, {200});
    unrenamed.identityCost = 100;
    EXPECT_NE(summaryOf(unrenamed).find("construction; the identity"), std::string::npos);

    HardnessReport published = reportOn({.published = 80, .best = costing(100)}, 100, {100});
    published.provedInLiterature = true;
    published.shortcuts[0].outOfTime = true;
    EXPECT_TRUE(summaryOf(published).starts_with(
        "The best published cost is 80, reported as optimal but not proved here. "
        "None of 1 shortcut reached that cost, but 1 ran out of time."));
    EXPECT_NE(limitsOf(reportOn(open, 200, {120, 120, 120})).find("3 runs may still hit in up to 71 %"),
              std::string::npos);
}

TEST(Hardness, ProvesAFileWithoutItsKeyThroughTheShortcutsSolution) {
    const InstancePtr made = presetInstance("composite", "provable", 40);
    std::stop_source source;
    const HardnessReport report =
        reportHardness(Instance({.a = made->a(), .flows = {made->b()}}), {.seconds = 600}, source.get_token(),
                       stopBeforeSolvers(source));
    EXPECT_EQ(report.referenceCost(), plantedCost(*made));
    EXPECT_EQ(report.verdict.method, "separation certificate");
    EXPECT_NE(report.bestHit(report.shortcuts), nullptr);
    EXPECT_EQ(report.shortcuts.size(), shortcuts().size());
}

TEST(Hardness, JudgesEveryMethodAgainstTheSolutionThatBeatsThePlantedOne) {
    const InstancePtr made = presetInstance("uniform", "", 4);
    Permutation p = identity(4);
    Solution best{p, made->cost(p)};
    Solution worst = best;
    while (std::next_permutation(p.begin(), p.end())) {
        best = made->cost(p) < best.cost ? Solution{p, made->cost(p)} : best;
        worst = made->cost(p) > worst.cost ? Solution{p, made->cost(p)} : worst;
    }
    const HardnessReport report =
        reportHardness(Instance({.a = made->a(), .flows = {made->b()}, .planted = worst.permutation}),
                       {.seconds = 5, .runs = 2});
    EXPECT_EQ(report.verdict.status(), Status::Beaten);
    EXPECT_EQ(report.referenceCost(), best.cost);
    EXPECT_EQ(report.funnel.referenceCost, best.cost);
    ASSERT_EQ(report.solvers.size(), attemptedSolvers);
    EXPECT_EQ(scoreAgainst(report.solvers.front(), best.cost).hits, 2);
}

TEST(Hardness, CreditsNoShortcutWithWhatARandomStartGives) {
    const Instance flat({.a = Matrix(9, 2), .flows = {presetInstance("uniform", "", 9)->b()}});
    const HardnessReport report = reportHardness(flat, {.seconds = 60});
    EXPECT_EQ(report.bestHit(report.shortcuts), nullptr);
    EXPECT_NE(summaryOf(report).find("No shortcut applies"), std::string::npos) << summaryOf(report);
}

TEST(Hardness, WarnsOfASeedThatCanBeGuessed) {
    const auto limits = [](std::uint64_t seed) {
        return limitsOf(reportHardness(*presetInstance("drezner", "", 4, seed), {.seconds = 5}));
    };
    EXPECT_NE(limits(7).find("The seed, 7,"), std::string::npos);
    EXPECT_EQ(limits(secretSeed()).find("seed"), std::string::npos);
}

TEST(Hardness, KeepsTheFinishedStagesWhenStopped) {
    std::stop_source source;
    const InstancePtr instance = presetInstance("composite", "hidden", 64);
    const HardnessReport report =
        reportHardness(*instance, {.seconds = 600}, source.get_token(), stopBeforeSolvers(source));
    EXPECT_TRUE(summaryOf(report).ends_with(
        "proved by the rearrangement inequality. None of 5 shortcuts reached that cost."))
        << summaryOf(report);
    EXPECT_FALSE(report.funnel.radius);
    EXPECT_EQ(summaryOf(reportHardness(*presetInstance("uniform", "", 9), {}, source.get_token())),
              "Nothing was measured.");
    EXPECT_THROW(reportHardness(*instance, {.seconds = 0}), InputError);
    EXPECT_THROW(reportHardness(*instance, {.runs = 0}), InputError);
}

TEST(HiddenPreset, MeetsTheSortedProductAndResistsAtEverySize) {
    for (const int size : {64, 65, 80, 111, 200}) {
        const InstancePtr instance = presetInstance("composite", "hidden", size, size);
        ASSERT_EQ(instance->size(), size);
        std::vector<Cost> a(instance->a().cells().begin(), instance->a().cells().end());
        std::vector<Cost> b(instance->b().cells().begin(), instance->b().cells().end());
        std::sort(a.begin(), a.end());
        std::sort(b.begin(), b.end());
        // The diagonals' zeros come first in both.
        EXPECT_EQ(std::inner_product(a.begin() + size, a.end(), b.rbegin(), Cost{0}), plantedCost(*instance));

        // A random solution avoids all clashes with a chance a little below 1 in N!.
        const double high =
            static_cast<double>(std::ranges::count_if(a, [](Cost cell) { return cell > 1; })) / 2;
        EXPECT_NEAR(-high * std::log1p(-high / (size * (size - 1) / 2.0)) / std::lgamma(size + 1), 1.05,
                    0.02);
        if (size <= 80) {
            EXPECT_GT(solve(*instance, {.solver = "match"}).best.cost, plantedCost(*instance));
        }
    }
}

TEST(HiddenPreset, IsTheCompositeWithAlphaAndLambdaTied) {
    const InstancePtr tied =
        presetInstance("composite", "hidden", 30, 4, {{"high-cells", 0.25}, {"alpha", 0.1}});
    const InstancePtr plain =
        presetInstance("composite", "hidden", 30, 4, {{"hide", false}, {"alpha", 0.75}, {"lambda", 0.5}});
    EXPECT_EQ(tied->a(), plain->a());
    EXPECT_EQ(tied->b(), plain->b());
    EXPECT_EQ(plantedCost(*presetInstance("composite", "hidden", 80)),
              318'690);  // A recipe keeps its matrices.
    for (const int size : {2, 3, 5}) {
        const InstancePtr tiny = presetInstance("composite", "hidden", size);
        EXPECT_EQ(separationCertificate(*tiny, {tiny->planted().value_or(Permutation())}).slack, 0);
    }
}

}  // namespace
}  // namespace qap::test
