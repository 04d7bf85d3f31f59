#include "core/experiment/revisions.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>

#include "core/experiment/runner.hpp"
#include "core/experiment/slurm.hpp"
#include "core/experiment/summary.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"
#include "tests/support/scratch_folder.hpp"

namespace qap {
namespace {

namespace fs = std::filesystem;

/// Version 0.1 ran the first of two shards: `auto` and `tabu` with the first of two seeds, on two instances.
class Revisions : public testing::Test {
protected:
    Revisions() { fs::copy(sample, folder.path(), fs::copy_options::recursive); }

    void addSecondShard() const { fs::copy(sample / "second-shard.log", folder.journals() / "2-of-2.log"); }

    static std::vector<std::string> namesIn(const ExperimentResults& results) {
        std::vector<std::string> names;
        for (const Contender& contender : results.experiment->plan.solvers) {
            names.push_back(contender.name);
        }
        return names;
    }

    static void expectKept(const ExperimentResults& before, const ExperimentResults& after) {
        for (std::int64_t index = 0; index < std::ssize(before.runs); ++index) {
            const Experiment::Place place = before.experiment->placeOf(index);
            const RunResult& now = after.runs[after.experiment->indexOf(place)];
            if (before.runs[index].status == RunStatus::Done) {
                EXPECT_EQ(std::tie(now.cost, now.seconds),
                          std::tie(before.runs[index].cost, before.runs[index].seconds));
            } else if (place.solver == 0) {
                EXPECT_EQ(now.status, RunStatus::Superseded);
            }
        }
    }

    const fs::path sample = QAP_SOURCE_DIR "/tests/core/experiment/samples/version1-auto";
    const std::vector<std::string> split{"auto", "tabu", "auto-r2"};
    test::ScratchFolder scratch;
    ResultsFolder folder{scratch / "out"};
};

TEST_F(Revisions, AResumedExperimentKeepsTheOldRunsAndDoesAllNewOnesUnderAnotherName) {
    const ExperimentResults before = folder.read();
    ASSERT_EQ(before.count(RunStatus::Done), 4);
    ASSERT_EQ(before.count(RunStatus::Missing), 4);
    const ExperimentResults after = runExperiment(before.experiment, folder);
    EXPECT_EQ(namesIn(after), split);
    expectKept(before, after);
    expectKept(before, folder.read());
    EXPECT_EQ(after.count(RunStatus::Done), 2 + 4 + 4);
    EXPECT_EQ(after.count(RunStatus::Missing), 0);
    EXPECT_EQ(Summary(after).tally(std::nullopt, 0).failed, 0);
    const std::string table = readTextFile(folder.path() / "runs.csv");
    EXPECT_EQ(std::ranges::count(table, '\n'), 11);
    EXPECT_NE(table.find(",auto-r2,2,"), std::string::npos);
    EXPECT_EQ(table.find(",auto,2,"), std::string::npos);
    EXPECT_NE(revisionRemarks(*after.experiment).at(0).find("auto-r2"), std::string::npos);
}

TEST_F(Revisions, TheOriginalPlanResumesInTheSameWayAndThenHasNothingToDo) {
    const ExperimentResults before = folder.read();
    const ExperimentPtr again = prepareExperiment(before.experiment->plan);
    for (int shard = 0; shard < 3; ++shard) {
        runExperiment(again, folder, {.shard = {shard, 3}});
    }
    const ExperimentResults first = folder.read();
    EXPECT_EQ(namesIn(first), split);
    EXPECT_EQ(first.count(RunStatus::Missing), 0);
    expectKept(before, first);
    for (const ExperimentPtr& plan : {again, first.experiment, prepareExperiment(first.experiment->plan)}) {
        const ExperimentResults later = runExperiment(plan, folder);
        EXPECT_EQ(namesIn(later), split);
        expectKept(first, later);
    }
}

TEST_F(Revisions, ACompleteExperimentStaysAsItIsUntilItGainsRuns) {
    addSecondShard();
    const ExperimentResults before = folder.read();
    ASSERT_EQ(before.count(RunStatus::Done), 8);
    Plan plan = before.experiment->plan;
    const ExperimentResults same = runExperiment(prepareExperiment(plan), folder);
    EXPECT_EQ(namesIn(same), namesIn(before));
    expectKept(before, same);
    EXPECT_EQ(revisionRemarks(*same.experiment).size(), 1);

    plan.runs = 3;
    const ExperimentResults grown = runExperiment(prepareExperiment(plan), folder);
    EXPECT_EQ(namesIn(grown), split);
    EXPECT_EQ(grown.count(RunStatus::Done), 4 + 6 + 6);
    expectKept(before, grown);
}

TEST_F(Revisions, ASolverWithoutStoredRunsIsSimplyThePresentOne) {
    fs::remove_all(folder.journals());
    const ExperimentResults results = runExperiment(folder.experiment(), folder);
    EXPECT_EQ(results.count(RunStatus::Done), 8);
    EXPECT_TRUE(revisionRemarks(*folder.experiment()).empty());
    EXPECT_EQ(folder.read().count(RunStatus::Done), 8);
}

TEST_F(Revisions, AnotherSolverUnderTheSuccessorsNameIsRefused) {
    Plan plan = folder.experiment()->plan;
    plan.solvers.push_back({"auto-r2", "bls"});
    EXPECT_THROW(runExperiment(prepareExperiment(plan), folder), InputError);
    EXPECT_EQ(folder.read().count(RunStatus::Done), 4);
}

TEST_F(Revisions, FoldersOfTwoRevisionsAreNotMerged) {
    const ResultsFolder fresh(scratch / "fresh");
    runExperiment(prepareExperiment(folder.experiment()->plan), fresh);
    EXPECT_THROW(fresh.absorb(folder), InputError);
    EXPECT_THROW(folder.absorb(fresh), InputError);
    EXPECT_EQ(folder.read().count(RunStatus::Done), 4);
}

TEST_F(Revisions, AJobArrayCountsThePresentSolversRunsAndNotTheSupersededOnes) {
    // With no squeue to be found, the states come from the stored runs alone.
    const char* found = std::getenv("PATH");
    const std::string path = found != nullptr ? found : "";
    setenv("PATH", scratch.path().c_str(), 1);
    const JobArray array(folder);
    array.write(*folder.experiment(), {.shards = 2, .program = "qap"});
    const auto total = [&](std::int64_t ShardState::*count) {
        return array.states().at(0).*count + array.states().at(1).*count;
    };
    EXPECT_EQ(total(&ShardState::total), 10);
    EXPECT_EQ(total(&ShardState::done), 4);
    runExperiment(folder.experiment(), folder);
    EXPECT_EQ(total(&ShardState::done), 10);
    setenv("PATH", path.c_str(), 1);
}

}  // namespace
}  // namespace qap
