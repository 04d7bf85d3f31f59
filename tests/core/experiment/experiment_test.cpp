#include <gtest/gtest.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "core/experiment/exports.hpp"
#include "core/experiment/formula.hpp"
#include "core/experiment/runner.hpp"
#include "core/project/project_files.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"
#include "tests/support/public_data.hpp"
#include "tests/support/scratch_folder.hpp"

namespace qap {
namespace {

using Json = nlohmann::json;
namespace fs = std::filesystem;

class Experiments : public testing::Test {
protected:
    Experiments() { scratch.write("a.dat", "3\n0 1 2\n1 0 5\n2 5 0\n0 4 9\n4 0 3\n9 3 0\n"); }

    /// A small plan, with `changes` merged into it.
    ExperimentPtr prepared(const std::string& changes = "{}") const {
        Json plan = Json::parse(R"({"instances": ["a.dat", {"family": "uniform", "vary": {"size": [9, 12]}}],
            "solvers": ["tabu", "descent"], "runs": 3, "seed": 5, "budget": {"moves": "2 * N"}})");
        plan.merge_patch(Json::parse(changes));
        return prepareExperiment(parsePlan(plan.dump(), scratch / "plan.json"));
    }

    std::string refusal(const std::string& changes) const {
        try {
            runExperiment(prepared(changes), folder);
        } catch (const InputError& error) {
            return error.what();
        }
        return "not refused";
    }

    std::int64_t storedLines() const {
        std::int64_t lines = 0;
        readJournals(folder.journals(), [&](const RunRecord&) { ++lines; });
        return lines;
    }

    test::ScratchFolder scratch;
    ResultsFolder folder{scratch / "out"};
};

std::vector<Cost> costsOf(const ExperimentResults& results) {
    std::vector<Cost> costs;
    costs.reserve(results.runs.size());
    for (const RunResult& run : results.runs) {
        costs.push_back(run.status == RunStatus::Done ? run.cost : -1);
    }
    return costs;
}

TEST(Formula, FollowsTheRulesOfArithmetic) {
    EXPECT_EQ(evaluateFormula("1 + 2 * N^2 - 8 / 4 / 2", 3), 18);
    EXPECT_EQ(evaluateFormula("-2^2 + 2^3^2 + min(1e3, sqrt(N))", 16), 512);
    EXPECT_DOUBLE_EQ(evaluateFormula("max(56.45 * exp(0.0193 * N), 5)", 100), 56.45 * std::exp(1.93));
    for (const char* bad : {"", "2 N", "(1", "min(1)", "x", "1 +"}) {
        EXPECT_THROW(evaluateFormula(bad, 1), InputError) << bad;
    }
}

TEST_F(Experiments, EveryRunIsWhatSolveGivesWithItsSeed) {
    const ExperimentPtr experiment = prepared();
    const ExperimentResults results = runExperiment(experiment, folder);
    ASSERT_EQ(results.count(RunStatus::Done), 18);
    folder.forEachRecord(*experiment, [&](std::int64_t index, const RunRecord& record) {
        const Experiment::Place place = experiment->placeOf(index);
        const InstancePtr instance = instanceOf(experiment->instances[place.instance]);
        const SolveResult alone = solve(*instance, {.solver = place.solver == 0 ? "tabu" : "descent",
                                                    .budget = {.moves = 2 * instance->size()},
                                                    .seed = 5U + place.run});
        EXPECT_EQ(record.permutation, alone.best.permutation);
        EXPECT_EQ(results.runs[index].cost, alone.best.cost);
    });
    EXPECT_EQ(costsOf(folder.read()), costsOf(results));
    EXPECT_TRUE(readTextFile(folder.path() / "runs.csv")
                    .starts_with("instance,solver,seed,cost,moves,seconds,status\na,tabu,5,64,6,"));
}

TEST_F(Experiments, ABadPlanIsRefusedWholeWithThePlaceOfItsError) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {R"({"instances": ["a.dat", "gone.dat"]})", R"("instances", entry 2: )"},
        {R"({"instances": [{"family": "composite", "vary": {"size": [16, 17]}}]})",
         R"("instances", entry 1: )"},
        {R"({"instances": [{"folder": ".", "names": ["b"]}]})", "no instance named b"},
        {R"({"instances": []})", R"(no "instances")"},
        {R"({"solvers": ["tabu", {"solver": "tabu", "parameters": {"tenure": -1}}]})",
         R"("solvers", entry 2: "tenure")"},
        {R"({"solvers": ["tabu", "tabu"]})", R"(entry 2: needs a "name")"},
        {R"({"solvers": [{"command": "x {instance} {tiem}"}]})", "{tiem}"},
        {R"({"solvers": [{"command": "x {instance}"}]})", R"(budget in "seconds")"},
        {R"({"solvers": [{"command": "x {instance}"}], "budget": {"seconds": 1}})", "not been agreed"},
        {R"({"runs": 0})", R"("runs" must be)"},
        {R"({"rnus": 3})", R"(no key "rnus")"},
        {R"({"budget": {"moves": "10 - N"}})", "-2 moves at N = 12"},
        {R"({"budget": null})", R"(no "budget")"},
        {R"({"target": "best"})", "the target must be"},
        {R"({"format": "qap-plan", "version": 2})", "newer program"}};
    for (const auto& [changes, place] : cases) {
        EXPECT_NE(refusal(changes).find(place), std::string::npos) << refusal(changes);
        EXPECT_FALSE(exists(folder.path()));
    }
    EXPECT_THROW(parsePlan(R"({"runs": 1, "runs": 2})", "x"), InputError);
}

TEST_F(Experiments, AGrownPlanReusesTheRunsAndADifferentOneIsRefused) {
    runExperiment(prepared(), folder);
    for (const char* other :
         {R"({"seed": 6})", R"({"runs": 2})", R"({"budget": {"moves": 7}})", R"({"solvers": ["tabu"]})",
          R"({"instances": ["a.dat"]})",
          R"({"solvers": ["descent", {"solver": "tabu", "parameters": {"tenure": 1}}]})"}) {
        EXPECT_NE(refusal(other).find("different plan"), std::string::npos) << other;
    }
    const ExperimentPtr grown = prepared(R"({"runs": 5, "solvers": ["bls", "descent", "tabu"]})");
    EXPECT_EQ(costsOf(runExperiment(grown, folder)),
              costsOf(runExperiment(grown, ResultsFolder(scratch / "fresh"))));
    EXPECT_EQ(storedLines(), 45);
    scratch.write("a.dat", "1\n1\n1\n");
    EXPECT_NE(refusal(R"({"runs": 5, "solvers": ["bls", "descent", "tabu"]})").find("matrices of a differ"),
              std::string::npos);
}

TEST_F(Experiments, AJournalCutAnywhereResumesToTheUnbrokenResult) {
    const ExperimentPtr experiment = prepared();
    const std::vector<Cost> unbroken = costsOf(runExperiment(experiment, folder));
    const fs::path journal = folder.journals() / "1-of-1.log";
    Random random(1);
    for (int round = 0; round < 12; ++round) {
        resize_file(journal, random.below(static_cast<int>(file_size(journal))));
        EXPECT_EQ(costsOf(runExperiment(experiment, folder)), unbroken);
        EXPECT_EQ(storedLines(), 18);
    }
}

TEST_F(Experiments, ShardsInOtherFoldersMergeToTheWhole) {
    const ExperimentPtr experiment = prepared();
    const ResultsFolder other(scratch / "other");
    runExperiment(experiment, folder, {.shard = {0, 3}});
    runExperiment(experiment, folder, {.shard = {2, 3}});
    runExperiment(experiment, other, {.shard = {1, 3}});
    EXPECT_EQ(folder.read().count(RunStatus::Missing), 6);
    folder.absorb(other);
    folder.absorb(other);
    EXPECT_EQ(storedLines(), 18);
    EXPECT_EQ(costsOf(folder.read()), costsOf(runExperiment(experiment, other)));
    const LockedFile running(folder.path() / ".lock", true);
    EXPECT_NE(refusal("{}").find("running already"), std::string::npos);
}

TEST_F(Experiments, AFailingProgramFailsItsOwnRunsAlone) {
    scratch.write("mine.sh", "echo thinking >&2; test $2 = 6 && exit 3; echo 1 2 3\n");
    const ExperimentPtr experiment = prepared(R"({"instances": ["a.dat"], "budget": {"seconds": 5},
        "solvers": ["tabu", {"name": "mine", "command": "sh mine.sh {instance} {seed}"}]})");
    const ExperimentResults results = runExperiment(experiment, folder, {.commandsAllowed = true});
    EXPECT_EQ(results.count(RunStatus::Done), 5);
    EXPECT_EQ(readTextFile(folder.path() / "failed/a.mine.6.txt"), "it ended with status 3\n\nthinking\n");
    scratch.write("mine.sh", "echo 1 2 3\n");
    EXPECT_EQ(runExperiment(experiment, folder, {.commandsAllowed = true}).count(RunStatus::Failed), 1);
    runExperiment(experiment, folder, {.commandsAllowed = true, .retryFailed = true});
    EXPECT_EQ(folder.read().count(RunStatus::Done), 6);
}

TEST_F(Experiments, TheSummaryMatchesAWorkedExample) {
    const auto experiment = std::make_shared<const Experiment>(
        Experiment{{.solvers = {{"x_1", "tabu"}, {"=y", "bls"}}, .runs = 2},
                   {{.name = "i", .meanCost = 300, .reference = 100}}});
    const auto run = [](Cost cost, float seconds) { return RunResult{cost, 1, 9, seconds, RunStatus::Done}; };
    const Summary summary({experiment, {run(100, 1), run(110, 3), run(120, 1), run(130, 1)}});
    EXPECT_EQ(summary.tally(0, 0).meanGap, 5);
    EXPECT_EQ(summary.tally(0, 1).bestGap, 20);
    EXPECT_EQ(summary.tally(0, 1).k, 12.5);
    EXPECT_EQ(summary.tally(0, 0).secondsToBest, 2);
    EXPECT_EQ(summary.timesToTarget({}, 0), std::vector<double>{1});
    EXPECT_EQ(summary.tally(0, 0).performance, 0);
    EXPECT_DOUBLE_EQ(*summary.tally({}, 1).performance, 20 / std::sqrt(500.0 / 3));
    EXPECT_EQ(summary.comparisons(0).front().test.effect, -1);
    EXPECT_NE(
        resultsTable(summary, Markup::Latex).find("i & x\\_1 & 100 & -- & -- & 5.000 & 0.000 & 1 & 2 & 0"),
        std::string::npos);
    EXPECT_NE(resultsTable(summary, Markup::Csv).find("i,'=y,100,,,25,20,0,2,0"), std::string::npos);
    EXPECT_NE(
        testsTable(summary, Markup::Markdown).find("| i | rank-sum | x\\_1 | =y | 0.3333 | 0.3333 | -1.00 |"),
        std::string::npos);
}

TEST_F(Experiments, OtherToolsGetTheirFormats) {
    const Summary summary(runExperiment(prepared(), folder));
    writeIohProfiler(summary.experiment(), folder, scratch / "ioh");
    const Json scenario =
        Json::parse(readTextFile(scratch / "ioh/tabu/IOHprofiler_f1_a.json")).at("scenarios").at(0);
    EXPECT_EQ(scenario.at("runs").size(), 3);
    const Json best = scenario.at("runs").at(0).at("best");
    EXPECT_EQ(openInstance(scratch / "a.dat").instance->cost(best.at("x")), best.at("y"));
    const std::string data = readTextFile(scratch / "ioh/tabu" / scenario.at("path").get<std::string>());
    EXPECT_TRUE(data.starts_with("evaluations raw_y\n1 ") && data.ends_with("\n7 64\n")) << data;
    const std::string metadata = matildaMetadata(summary);
    EXPECT_TRUE(metadata.starts_with("instances,source,feature_"));
    EXPECT_EQ(std::count(metadata.begin(), metadata.end(), ','), 4 * 43);
}

TEST_F(Experiments, AStoredFolderOfVersion1OpensAndNeedsNoRun) {
    copy(QAP_SOURCE_DIR "/tests/core/experiment/samples/version1", folder.path(),
         fs::copy_options::recursive);
    const ExperimentResults stored = folder.read();
    EXPECT_EQ(stored.count(RunStatus::Done), 8);
    EXPECT_EQ(costsOf(runExperiment(prepareExperiment(stored.experiment->plan), folder)), costsOf(stored));
    EXPECT_EQ(storedLines(), 8);
}

TEST(ReadyPlans, SurviveTheirFileAndGiveTheBoundsOfDrugansTable) {
    QAP_REQUIRE_DATA(data);
    for (const ReadyPlan& ready : readyPlans()) {
        const Plan plan = readyPlan(ready.name, data / "qaplib");
        const Plan again = parsePlan(formatPlan(plan), "x");
        EXPECT_TRUE(again.instances == plan.instances && again.solvers == plan.solvers &&
                    again.budget == plan.budget);
    }
    EXPECT_EQ(prepareExperiment(readyPlan("crossovers", data / "qaplib"))->total(), 480);
    const ExperimentPtr table = prepareExperiment(readyPlan("drugan-table-3", data / "qaplib"));
    EXPECT_EQ(table->instances.size(), 25);
    EXPECT_EQ(table->instances[0].target, 224416);
    EXPECT_NEAR(100 - *table->instances[0].gilmoreLawler / 2244.16, 12.70, 0.01);
}

}  // namespace
}  // namespace qap
