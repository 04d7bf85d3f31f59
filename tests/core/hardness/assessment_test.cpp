#include "core/hardness/assessment.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "core/generate/generator.hpp"
#include "core/project/project_format.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

InstancePtr ofSize(const std::string& family, std::int64_t size) {
    Recipe recipe = presetRecipe(family);
    recipe.values["size"] = size;
    return generate(recipe).instance;
}

TEST(Assessment, ARunThatHitsIsThatOfTheSolverAlone) {
    const InstancePtr instance = ofSize("composite", 24);
    const Verdict known = Verdict::initial(*instance);
    const Assessment assessment = assess(*instance, {.known = known});
    ASSERT_TRUE(assessment.complete && assessment.fits(known));
    const Cost planted = known.reference.value().cost;
    const std::vector<double> moves = movesToHit(*assessment.standingOf("tabu"), planted);
    ASSERT_EQ(moves.size(), 10U);
    for (std::size_t run = 0; run < moves.size(); ++run) {
        if (std::isfinite(moves[run])) {  // On a slow machine its time may have cut a run short.
            EXPECT_EQ(moves[run],
                      solve(*instance, {.solver = "tabu",
                                        .budget = {.moves = assessment.budget.moves, .target = planted},
                                        .seed = 1 + run})
                          .moves);
        }
    }
    EXPECT_NE(assessment.shortcutTo(planted), nullptr);

    Verdict beaten = known;
    beaten.offer({identity(24), planted - 1});
    EXPECT_FALSE(assessment.fits(beaten));
}

TEST(Assessment, WithoutAReferenceNoRunEndsEarlyAndDistancesAreToTheBest) {
    const InstancePtr instance = ofSize("uniform", 12);
    const Assessment assessment = assess(*instance, {.known = Verdict::initial(*instance)});
    EXPECT_FALSE(assessment.budget.target);
    EXPECT_EQ(assessment.survey->fitnessDistance.referenceCost,
              instance->cost(assessment.best.value().permutation));
    EXPECT_EQ(assessment.survey->funnel.value().referenceCost, assessment.best.value().cost);
}

TEST(Assessment, TheSmallestInstancesAndAStopAreNoTrouble) {
    for (const int size : {1, 2, 3}) {
        const Instance instance({.a = Matrix(size, 1), .flows = {Matrix(size, 2)}});
        EXPECT_EQ(assess(instance, {}).best.value().cost, 2 * size * size);
    }
    std::stop_source stop;
    const Assessment part =
        assess(*ofSize("uniform", 12), {}, stop.get_token(), [&](const Assessment&) { stop.request_stop(); });
    EXPECT_TRUE(part.survey && !part.complete && part.shortcuts.empty());
}

TEST(Assessment, AProjectKeepsItForEachKeptDesign) {
    const InstancePtr instance = ofSize("composite", 24);
    const auto assessment =
        std::make_shared<const Assessment>(assess(*instance, {.known = Verdict::initial(*instance)}));
    Project project{.instance = ofSize("uniform", 5),
                    .kept = {{.instance = instance, .assessment = assessment, .ticked = false, .colour = 7}}};
    const Project back = parseProject(formatProject(project), "x");
    EXPECT_EQ(formatProject(back), formatProject(project));
    const Assessment& again = *back.kept.at(0).assessment;
    EXPECT_EQ(again.survey->funnel.value().rings, assessment->survey->funnel.value().rings);
    EXPECT_EQ(movesToHit(*again.standingOf("bls"), INT64_MAX),
              movesToHit(*assessment->standingOf("bls"), INT64_MAX));

    for (const std::string key : {"\"radius\":", "\"moves_to_best\":[["}) {
        std::string text = formatProject(project);
        EXPECT_THROW(
            parseProject(text.insert(text.find(key) + key.size(), key.ends_with('[') ? "-1," : "10"), "x"),
            InputError)
            << key;
    }
    project.kept.resize(mostKeptDesigns + 1, Project(project.kept.front()));
    EXPECT_THROW(parseProject(formatProject(project), "x"), InputError);
}

}  // namespace
}  // namespace qap
