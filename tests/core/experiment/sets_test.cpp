#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "core/experiment/results_grid.hpp"
#include "core/experiment/runner.hpp"
#include "core/experiment/sets/examination.hpp"
#include "core/experiment/sets/set_checking.hpp"
#include "core/experiment/sets/set_making.hpp"
#include "core/generate/generator.hpp"
#include "core/io/instance_reading.hpp"
#include "core/io/qaplib_format.hpp"
#include "core/io/solution_format.hpp"
#include "core/util/checksum.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"
#include "tests/support/scratch_folder.hpp"

namespace qap {
namespace {

namespace fs = std::filesystem;

constexpr const char* tinySet =
    R"({"instances": [{"family": "uniform", "vary": {"size": [6, 7]}, "count": 2}], "demand": {"proved": true, "seconds": 60}})";

class Sets : public testing::Test {
protected:
    SetPlan planOf(const std::string& text) const { return parseSetPlan(text, scratch / "plan.json"); }
    SetState make(const std::string& text) const { return makeSet(planOf(text), set, 1); }
    InstancePtr instanceOf(const SetMember& member) const {
        return readInstance(set.instanceFile(member.name)).instance;
    }
    std::string refusal(const std::string& text) const {
        try {
            make(text);
        } catch (const InputError& error) {
            return error.what();
        }
        return "not refused";
    }

    test::ScratchFolder scratch;
    SetFolder set{scratch / "set"};
};

TEST(Checksum, IsThatOfTheStandard) {  // FIPS 180-2, appendix B.1.
    EXPECT_EQ(sha256Of("abc"), "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
}

TEST_F(Sets, TheKeyHasTheOptimaAndThePublicPartNoSecret) {
    const SetState state = make(tinySet);
    ASSERT_TRUE(state.complete());
    EXPECT_EQ(set.members(), state.members);
    const std::string sheet = readTextFile(set.path() / "README.md");
    std::set<std::uint64_t> seeds;
    for (const SetMember& member : state.members) {
        const InstancePtr instance = instanceOf(member);
        Permutation p = identity(member.size);
        Cost least = instance->cost(p);
        while (std::next_permutation(p.begin(), p.end())) {
            least = std::min(least, instance->cost(p));
        }
        EXPECT_EQ(member.cost, std::to_string(least));
        EXPECT_EQ(member.status, "proved optimal");
        const std::uint64_t seed = set.recipeOf(member.name).value_or(Recipe()).seed;
        EXPECT_FALSE(isGuessable(seed));
        seeds.insert(seed);
        EXPECT_EQ(sheet.find(std::to_string(seed)), std::string::npos);
        EXPECT_FALSE(instance->recipe() || readInstance(set.instanceFile(member.name)).solution);
    }
    EXPECT_EQ(seeds.size(), 4);
    EXPECT_EQ(std::distance(fs::directory_iterator(set.instances()), {}), 4);
}

TEST_F(Sets, AGivenSeedGivesTheInstancesOfTheExperiment) {
    const std::string plan =
        R"({"instances": [{"family": "composite", "parameters": {"size": 16}, "count": 2, "seed": 7}], "solvers": ["tabu"], "budget": {"moves": 5}})";
    const SetState state = make(plan);
    const ExperimentPtr experiment = prepareExperiment(parsePlan(plan, "plan.json"));
    for (int k = 0; k < 2; ++k) {
        EXPECT_TRUE(sameMatrices(instanceOf(state.members[k])->data(),
                                 qap::instanceOf(experiment->instances[k])->data()));
    }
    EXPECT_NE(state.remarks.at(0).find("guessed"), std::string::npos);
}

TEST_F(Sets, AStoppedSetResumesAndMayOnlyGrow) {
    std::stop_source stop;
    const SetState part = makeSet(planOf(tinySet), set, 1, stop.get_token(), [&](const SetState& now) {
        if (now.members.size() == 2) {
            stop.request_stop();
        }
    });
    ASSERT_EQ(part.members.size(), 2);
    EXPECT_NE(readTextFile(set.path() / "README.md").find("Incomplete"), std::string::npos);
    fs::remove(set.instanceFile(part.members[0].name));
    const SetState whole = make(tinySet);
    EXPECT_EQ(whole.resumed, 2);
    EXPECT_EQ(whole.members[0], part.members[0]);
    EXPECT_EQ(verifySet(set).intact, 4);
    EXPECT_EQ(
        make(R"({"instances": [{"family": "uniform", "vary": {"size": [5, 6, 7]}, "count": 2}]})").resumed,
        4);
    EXPECT_NE(refusal(tinySet).find("holds a different set"), std::string::npos);
    EXPECT_EQ(verifySet(set).intact, 6);
}

TEST_F(Sets, ALostManifestIsRebuiltFromTheRecipes) {
    const std::vector<SetMember> before = make(tinySet).members;
    fs::remove(set.manifest());
    fs::remove(set.solutionFile(before[1].name));
    const std::vector<SetMember> after = make(tinySet).members;
    EXPECT_TRUE(std::ranges::equal(before, after, {}, &SetMember::checksum, &SetMember::checksum));
    EXPECT_TRUE(verifySet(set).faults.empty());
    EXPECT_THROW(set.requireOutside(set.manifest()), InputError);
}

TEST_F(Sets, NoStudentGetsTheOrderOfMakingOrAnothersSolution) {
    const SetState state = make(
        R"({"exercise": true, "seed": 5, "demand": {"seconds": 0.1}, "instances": [{"family": "hypercube", "parameters": {"size": 16}},
        {"family": "composite", "preset": "provable", "parameters": {"size": 16}, "vary": {"alpha": [0.5, 0.8]}}]})");
    EXPECT_GT(instanceOf(state.members[0])->cost(identity(16)), 2 * std::stoll(state.members[0].cost));
    const auto answer = [&](int k) {
        return set.solutionOf(state.members[k], *instanceOf(state.members[k])).permutation;
    };
    EXPECT_NE(answer(1), answer(2));
    EXPECT_EQ(verifySet(set).intact, 3);
}

TEST_F(Sets, AFolderOfSomethingElseAndABadPlanAreRefused) {
    EXPECT_NE(refusal(R"({"instances": [{"family": "composite", "vary": {"size": [17]}}]})")
                  .find("the nearest size is"),
              std::string::npos);
    EXPECT_NE(
        refusal(R"({"instances": [{"family": "uniform"}], "demand": {"prooved": true}})").find("prooved"),
        std::string::npos);
    EXPECT_FALSE(exists(set.path()));
    makeFolder(set.path());
    scratch.write("set/README.md", "mine");
    EXPECT_NE(refusal(tinySet).find("belongs to something else"), std::string::npos);
    EXPECT_EQ(readTextFile(set.path() / "README.md"), "mine");
}

TEST_F(Sets, ADemandThatCannotBeMetSaysWhy) {
    const SetState state = make(R"({"instances": [{"family": "uniform", "parameters": {"size": 5}}],
        "demand": {"missed_by": "tabu", "budget": {"moves": "200 * N"}, "tries": 3}})");
    EXPECT_TRUE(state.members.empty());
    EXPECT_NE(
        state.unmet.find("N 5: the demands were not met in 3 tries: 3 solved by tabu within 200 * N moves"),
        std::string::npos)
        << state.unmet;
}

TEST_F(Sets, AMetDemandHoldsWhenItIsTriedAgain) {
    const SetState state =
        make(R"({"instances": [{"family": "uniform", "parameters": {"size": 9}, "count": 3, "seed": 1}],
        "demand": {"proved": true, "seconds": 60, "missed_by": "descent", "budget": {"moves": 12}, "runs": 2}})");
    ASSERT_TRUE(state.complete());
    for (const SetMember& member : state.members) {
        for (const std::uint64_t seed : {examinationSeed, examinationSeed + 1}) {
            EXPECT_GT(solve(*instanceOf(member), {.solver = "descent", .budget = {.moves = 12}, .seed = seed})
                          .best.cost,
                      std::stoll(member.cost));
        }
    }
}

TEST_F(Sets, VerifyNamesEachKindOfDamage) {
    const std::vector<SetMember> members = make(tinySet).members;
    writeTextFile(set.instanceFile(members[0].name), readTextFile(set.instanceFile(members[1].name)));
    writeTextFile(set.recipeFile(members[1].name), readTextFile(set.recipeFile(members[0].name)));
    fs::remove(set.solutionFile(members[2].name));
    writeTextFile(set.instances() / "leak.sln", "1");
    const SetVerification result = verifySet(set);
    EXPECT_EQ(result.intact, 1);
    ASSERT_EQ(result.faults.size(), 4);
    EXPECT_NE(result.faults[0].find("has changed"), std::string::npos);
    EXPECT_NE(result.faults[1].find("other matrices"), std::string::npos);
    EXPECT_NE(result.faults[3].find("leak.sln"), std::string::npos);
    EXPECT_THROW(parseSetManifest("file,sha256,cost,status\n../x.dat,0,1,s\n", "m"), InputError);
}

TEST_F(Sets, VerifyMissesNoLostInstanceWrongCellOrHiddenSolution) {
    std::vector<SetMember> members = make(tinySet).members;
    fs::remove(set.instanceFile(members.back().name));
    members.pop_back();
    ++members[0].size;
    members[1].status = "banana";
    writeTextFile(set.manifest(), formatSetManifest(members));
    writeTextFile(set.instances() / ".x.sln", "1");
    writeTextFile(set.path() / "y.sln", "1");
    const SetVerification result = verifySet(set);
    EXPECT_EQ(std::pair(result.intact, result.count), std::pair(1, 4));
    EXPECT_EQ(result.faults.size(), 5);
}

TEST_F(Sets, NothingTakesTheKeysWordOnAChangedOrMissingInstance) {
    const SetMember member = make(tinySet).members[0];
    const auto experiment = [&] {
        return prepareExperiment(parsePlan(
            R"({"instances": ["set"], "solvers": ["tabu"], "budget": {"moves": 1}})", scratch / "e.json"));
    };
    EXPECT_EQ(experiment()->instances.size(), 4);
    // A changed cell on the diagonal meets only zeros, so every solution keeps its cost.
    InstanceData changed = instanceOf(member)->data();
    ++changed.a(0, 0);
    writeTextFile(set.instanceFile(member.name), formatQaplib(Instance(changed)));
    EXPECT_THROW(experiment(), InputError);
    EXPECT_NE(refusal(tinySet).find("has changed"), std::string::npos);
    fs::remove(set.instanceFile(member.name));
    EXPECT_THROW(experiment(), InputError);
    make(tinySet);
    EXPECT_EQ(verifySet(set).intact, 4);
}

TEST_F(Sets, ARebuiltManifestKeepsABetterSolution) {
    const char* hasty = R"({"instances": [{"family": "uniform", "parameters": {"size": 30}, "seed": 1}],
                            "demand": {"seconds": 0.001}})";
    const SetMember member = make(hasty).members[0];
    const Solution better = solve(*instanceOf(member), {.solver = "tabu", .budget = {.moves = 300'000}}).best;
    writeTextFile(set.solutionFile(member.name), formatSolution(better, 0));
    fs::remove(set.manifest());
    EXPECT_LE(std::stoll(make(hasty).members[0].cost), better.cost);
}

TEST_F(Sets, MarkingRemarksOnInvalidMissingAndInvertedAnswers) {
    const std::vector<SetMember> members =
        make(
            R"({"instances": [{"family": "uniform", "parameters": {"size": 9}, "count": 6, "seed": 3}], "exercise": true})")
            .members;
    EXPECT_TRUE(exists(set.path() / "TASK.md"));
    const auto best = [&](int k) { return set.solutionOf(members[k], *instanceOf(members[k])); };
    const auto inverted = [&](int k) { return formatSolution({inverse(best(k).permutation), best(k).cost}); };
    const Solution plain{identity(9), instanceOf(members[0])->cost(identity(9))};
    makeFolder(scratch / "in/late");
    scratch.write("in/late/Student-01.SLN", formatSolution(plain));
    scratch.write("in/student-02.sln", "9 1\n1 1 2 3 4 5 6 7 8\n");
    scratch.write("in/student-04.sln", inverted(3));
    scratch.write("in/student-05.sln", inverted(4).substr(inverted(4).find('\n')));
    scratch.write("in/student-06.sln", formatSolution({best(5).permutation, 1}));
    scratch.write("in/student-7.sln", "");
    const std::vector<MarkedAnswer> marks = markAnswers(set, scratch / "in");
    ASSERT_EQ(marks.size(), 7);
    EXPECT_DOUBLE_EQ(marks[0].gap.value_or(0), 100.0 * static_cast<double>(plain.cost - best(0).cost) /
                                                   static_cast<double>(best(0).cost));
    EXPECT_EQ(marks[1].remark, "invalid: the index 1 occurs twice");
    EXPECT_EQ(marks[2].remark, "missing");
    EXPECT_TRUE(marks[3].remark.starts_with("inverted") && marks[3].gap == 0.0);
    EXPECT_TRUE(marks[4].remark.starts_with("it seems inverted") && marks[4].gap > 0.0);
    EXPECT_TRUE(marks[5].remark.starts_with("states the cost 1") && marks[5].gap == 0.0);
    EXPECT_FALSE(marks[1].valid || marks[2].valid || marks[6].valid);
}

TEST_F(Sets, AnExperimentTakesCostsAndDesignsFromTheKeyAndKeepsItsSeedsSecret) {
    const std::vector<SetMember> members =
        make(
            R"({"instances": [{"family": "composite", "preset": "provable", "parameters": {"size": 16}, "vary": {"alpha": [0.5, 0.8]}}], "demand": {"proved": true, "seconds": 60}})")
            .members;
    EXPECT_EQ(members.at(1).name, "cqap16b-01");
    const ResultsFolder results(scratch / "results");
    runExperiment(prepareExperiment(parsePlan(
                      R"({"instances": ["set"], "solvers": ["descent"], "runs": 1, "budget": {"moves": 1}})",
                      scratch / "plan.json")),
                  results);
    const Summary summary(results.read());
    const ResultsGrid grid = resultsGrid(summary, {});
    ASSERT_EQ(grid.rows.size(), 2);
    EXPECT_EQ(grid.rows[1].lowest, members[1].cost);
    EXPECT_EQ(grid.rows[1].design, "α 0.8");
    EXPECT_EQ(grid.total.status, "2 of 2 proved");
    const std::string seed = std::to_string(set.recipeOf(members[1].name).value_or(Recipe()).seed);
    EXPECT_EQ(readTextFile(results.path() / "experiment.json").find(seed), std::string::npos);
}

}  // namespace
}  // namespace qap
