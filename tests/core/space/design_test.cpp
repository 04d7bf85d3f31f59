#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "core/generate/generator.hpp"
#include "core/io/instance_saving.hpp"
#include "core/prove/verified.hpp"
#include "core/space/evolve.hpp"
#include "core/space/genome.hpp"
#include "core/space/placing.hpp"
#include "core/util/error.hpp"
#include "tests/support/scratch_folder.hpp"

namespace qap::space {
namespace {

Recipe sized(const std::string& family, std::int64_t size, const std::string& preset = {}) {
    Recipe recipe = presetRecipe(family, preset);
    recipe.values["size"] = size;
    return recipe;
}

TEST(ReadyMap, HasEveryFamilyAndItsInstancesLandWhereTheyAreDrawn) {
    const Model& map = *readyMap();
    EXPECT_GE(map.points.size(), 400);
    std::set<std::string> families;
    for (std::size_t i = 0; i < map.points.size(); ++i) {
        if (families.insert(map.data.instances[i].source).second) {
            const Placement placement = *place(map, *instanceOf(map.data.instances[i]));
            EXPECT_LT(distance(placement.point, map.points[i]), 1e-4) << map.data.instances[i].name;
            EXPECT_EQ(placement.unseen, "");
        }
    }
    EXPECT_EQ(families.size(), generators().size());
    EXPECT_EQ(map.data.algorithms.back().name, "match");
    EXPECT_TRUE(std::ranges::any_of(map.data.instances, [](const auto& instance) {
        return instance.recipe && instance.recipe->values.contains("hide") &&
               valueOf<bool>(instance.recipe->values, "hide");
    }));
    EXPECT_NE(place(map, *generate(sized("uniform", 8)).instance)->unseen.find("only N ="),
              std::string::npos);
}

TEST(Coverage, OfOneFamilyMissesOthers) {
    const test::ScratchFolder folder;
    saveInstance(folder / "a.dat", *generate(sized("uniform", 50)).instance);
    folder.write("broken.dat", "3\n1 2");
    const Coverage coverage = coverageOf(*readyMap(), {folder.path()});
    EXPECT_EQ(coverage.placed.size(), 1);
    EXPECT_EQ(coverage.remarks.size(), 1);
    EXPECT_TRUE(coverage.share > 0 && coverage.share < 0.3);
    EXPECT_NE(std::find(coverage.missed.begin(), coverage.missed.end(), "taillard"), coverage.missed.end());
}

TEST(Genome, GivesEveryFamilyValuesWithinItsLimitsAtItsSize) {
    Random random(1);
    for (const Generator& generator : generators()) {
        const Recipe base = presetRecipe(generator.name);
        const Genome genome(base, {});
        EXPECT_EQ(genome.decode(Genes(genome.length(), NAN)), base);
        for (int draw = 0; draw < 20; ++draw) {
            const Recipe recipe = genome.decode(genome.random(random));
            EXPECT_EQ(snapped(recipe).values.at("size"), base.values.at("size")) << generator.name;
        }
    }
}

TEST(Evolve, ComesNearASpotThatTheFamilyCanReach) {
    Recipe hidden = sized("stuetzle-fernandes", 30);
    const Recipe base = hidden;
    hidden.values["sparsity"] = 0.05;
    hidden.values["skew"] = 1.2;
    const Goal goal{Goal::Kind::Spot, readyMap(), place(*readyMap(), *generate(hidden).instance)->point};
    const Evolution evolution = evolve(
        {.base = base, .goal = goal, .population = 10, .generations = 5, .samples = 2, .confirmations = 6});
    EXPECT_LT(outcomeOf(goal, evolution.confirmed->recipe).figure, outcomeOf(goal, base).figure / 2);
    EXPECT_EQ(outcomeOf(goal, evolution.confirmed->recipe).point, evolution.confirmed->point);
}

TEST(Evolve, FindsProvedInstancesThatTabuSearchMisses) {
    const Goal goal{.budget = {.moves = 3000}, .provedOnly = true, .shortcuts = false};
    const Evolution evolution = evolve({.base = sized("composite", 32),
                                        .goal = goal,
                                        .population = 8,
                                        .generations = 4,
                                        .samples = 3,
                                        .confirmations = 10});
    const Recipe& recipe = evolution.confirmed->recipe;
    EXPECT_EQ(evolution.confirmed->beaten, 0);
    const CheckedInstance checked = generateChecked(recipe, 30, 1);
    EXPECT_EQ(checked.verdict.status(), Status::Proved);
    EXPECT_EQ(checked.generated.instance->size(), 32);
    EXPECT_GT(
        solve(*checked.generated.instance, {.solver = "tabu", .budget = goal.budget, .seed = recipe.seed})
            .best.cost,
        checked.verdict.best->cost);
}

TEST(Evolve, CountsWhatAShortcutSolvesAsNotHard) {
    Goal goal{.budget = {.moves = 1000}, .provedOnly = true};
    const Outcome leaky = outcomeOf(goal, sized("composite", 80, "hard"));
    EXPECT_TRUE(leaky.shortcut);
    EXPECT_EQ(leaky.figure, 0);
    const Outcome tight = outcomeOf(goal, sized("composite", 64, "hidden"));
    EXPECT_EQ(tight.figure, 1);
    EXPECT_LT(tight.loss, leaky.loss);

    Recipe base = sized("composite", 64, "hidden");
    base.seed = std::uint64_t{1} << 60;
    const Evolution evolution = evolve(
        {.base = base, .goal = goal, .population = 3, .generations = 2, .samples = 1, .confirmations = 2});
    EXPECT_FALSE(isGuessable(evolution.winner()->recipe.seed));
    EXPECT_EQ(evolution.winner()->proved, 2);
    EXPECT_EQ(evolution.winner()->figure, 1);
    goal.shortcuts = false;
    EXPECT_EQ(outcomeOf(goal, sized("composite", 80, "hard")).figure, 1);
}

TEST(Evolve, FavoursASolverWhateverTheThreads) {
    const EvolveOptions options{
        .base = sized("uniform", 25),
        .goal = {.kind = Goal::Kind::Favour, .solvers = {"tabu", "descent"}, .budget = {.moves = 500}},
        .population = 4,
        .generations = 2,
        .samples = 2,
        .confirmations = 10};
    const Contestant winner = *evolve(options).confirmed;
    EXPECT_GT(winner.figure, 0.3);
    EXPECT_EQ(evolve(options, {.threads = 1}).confirmed->recipe, winner.recipe);
    EXPECT_THROW(evolve({.base = options.base}), InputError);
}

TEST(Evolve, KeepsItsLeaderWhenStopped) {
    std::stop_source source;
    const Evolution evolution =
        evolve({.base = sized("drezner", 20), .population = 2, .samples = 1}, {.stop = source.get_token()},
               [&](const Evolution&) { source.request_stop(); });
    EXPECT_EQ(evolution.winner(), &evolution.leaders.at(0));
}

}  // namespace
}  // namespace qap::space
