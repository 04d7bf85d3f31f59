#include <gtest/gtest.h>

#include <cmath>
#include <set>

#include "core/io/instance_reading.hpp"
#include "core/learn/assembly.hpp"
#include "core/learn/atlas.hpp"
#include "core/learn/exercises.hpp"
#include "core/learn/lesson.hpp"
#include "core/learn/playground.hpp"
#include "core/learn/stepper.hpp"
#include "core/project/project_files.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"
#include "tests/support/scratch_folder.hpp"

namespace qap {
namespace {

using Method = Stepper::Method;

InstancePtr playground(int size, std::uint64_t seed) {
    return std::make_shared<const Instance>(playgroundInstance(size, seed));
}

TEST(Playground, TheTermsOfASwapAddUpToItsChangeOfCost) {
    Random random(1);
    for (int trial = 0; trial < 200; ++trial) {
        const Instance instance = playgroundInstance(5 + trial % 6, trial);
        const Permutation p = randomPermutation(instance.size(), random);
        const Permutation places = randomPermutation(instance.size(), random);
        Cost cost = instance.cost(p);
        for (const TermChange& term : termsOfSwap(instance, p, places[0], places[1])) {
            cost += term.change();
        }
        Permutation q = p;
        std::swap(q[places[0]], q[places[1]]);
        EXPECT_EQ(cost, instance.cost(q));
    }
}

TEST(Atlas, HoldsEveryPermutationInTheDiscWhereItsDescentEnds) {
    const InstancePtr instance = playground(6, 3);
    const ExactLandscape landscape = *enumerateLandscape(*instance);
    const Atlas atlas = atlasOf(*instance, landscape);
    ASSERT_EQ(atlas.points.size(), 720);
    for (int rank = 0; rank < 720; ++rank) {
        Stepper stepper(instance, permutationAt(rank, 6), 1);
        while (stepper.step(Method::Descent)) {
        }
        EXPECT_EQ(rankOf(stepper.now().solution.permutation), landscape.optima[atlas.basinOf[rank]].rank);
        for (int basin = 0; basin < std::ssize(atlas.basins); ++basin) {
            const Atlas::Disc& disc = atlas.basins[basin];
            EXPECT_EQ(std::hypot(atlas.points[rank].x - disc.centre.x, atlas.points[rank].y - disc.centre.y) <
                          disc.radius,
                      basin == atlas.basinOf[rank]);
        }
    }
}

TEST(Stepper, TabuSearchAndBlsEscapeAndRepeatThemselvesAfterBack) {
    for (const Method method : {Method::Tabu, Method::Bls}) {
        int solved = 0;
        for (int seed = 0; seed < 20; ++seed) {
            const InstancePtr instance = playground(5 + seed % 3, seed);
            Stepper stepper(instance, identity(instance->size()), seed);
            for (int move = 0; move < 100; ++move) {
                const Stepper before = stepper;
                ASSERT_TRUE(stepper.step(method));
                const Stepper::State after = stepper.now();
                EXPECT_EQ(after.solution.cost, instance->cost(after.solution.permutation));
                EXPECT_EQ(before.isTabu(method, after.move->i, after.move->j),
                          after.reason.find("aspiration") != std::string::npos);
                ASSERT_TRUE(stepper.back() && stepper.step(method));
                EXPECT_EQ(stepper.now().solution, after.solution);
            }
            solved += stepper.now().best == enumerateLandscape(*instance)->optima.front().cost ? 1 : 0;
        }
        EXPECT_GE(solved, 19);
    }
}

TEST(Assembly, EndsInTheGeneratedInstance) {
    for (const char* allocation : {"ring", "scattered"}) {
        Recipe recipe = presetRecipe("composite", "published");
        recipe.values["size"] = std::int64_t{24};
        recipe.values["allocation"] = std::string(allocation);
        recipe.rename = false;
        const InstancePtr instance = generate(recipe).instance;
        const std::vector<AssemblyFrame> frames = assemblyOf(recipe);
        EXPECT_EQ(frames[1].cost, instance->blocks()->componentCosts[0]);
        EXPECT_EQ(frames.back().a, instance->a());
        EXPECT_EQ(frames.back().b, instance->b());
    }
}

TEST(Lesson, IsReadWithItsCuesAndAFaultWithItsLine) {
    const Lesson lesson = parseLesson(
        "# T\n\n## One\n@recipe uniform size=9 seed=4\nWhy?\n@choice a\n@right b c\n@answer\n@set x y "
        "z\nSo.\n",
        "x");
    const LessonStep& step = lesson.steps.at(0);
    EXPECT_EQ(step.opening.cues.at(0).recipe.seed, 4);
    EXPECT_EQ(step.choices.at(*step.right), "b c");
    EXPECT_EQ(step.answer.cues.at(0).value, "y z");
    EXPECT_EQ(step.answer.text, "So.\n");
    for (const char* fault :
         {"@veiw solve", "@set x", "@recipe uniform size=one", "@recipe nothing", "@answer"}) {
        try {
            parseLesson(std::string("# T\n## One\n") + fault, "x");
            ADD_FAILURE() << fault;
        } catch (const InputError& error) {
            EXPECT_EQ(error.line(), 3);
        }
    }
}

TEST(Exercises, DifferAndTheirKeyAgreesWithEnumeration) {
    const test::ScratchFolder folder;
    const Recipe recipe{"uniform", {{"size", std::int64_t{7}}}};
    ASSERT_TRUE(writeExercises(recipe, 3, folder.path(), 30));
    const std::string key = readTextFile(folder / "key/answers.csv");
    std::set<Cost> optima;
    for (const std::string number : {"1", "2", "3"}) {
        const std::string name = "student-00" + number;
        const OpenedInstance opened = openInstance(folder.path() / "students" / (name + ".dat"));
        EXPECT_FALSE(opened.solution || opened.instance->recipe());
        const Cost optimum = *optima.insert(enumerateLandscape(*opened.instance)->optima.front().cost).first;
        EXPECT_EQ(openSolution(folder.path() / "key" / (name + ".sln"), *opened.instance).solution.cost,
                  optimum);
        EXPECT_NE(key.find(",7," + std::to_string(optimum) + ",proved optimal,"), std::string::npos);
    }
    EXPECT_EQ(optima.size(), 3);
    EXPECT_THROW(writeExercises(recipe, 3, folder.path(), 1), InputError);
}

}  // namespace
}  // namespace qap
