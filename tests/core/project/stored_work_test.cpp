#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "core/experiment/slurm.hpp"
#include "core/generate/generator.hpp"
#include "core/io/instance_saving.hpp"
#include "core/project/project_files.hpp"
#include "core/project/project_format.hpp"
#include "core/project/settings.hpp"
#include "core/util/cancellation.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"
#include "tests/support/scratch_folder.hpp"

namespace qap {
namespace {

constexpr const char* windowProject = QAP_SOURCE_DIR "/tests/ui/samples/version1.qapproj";

nlohmann::json jsonOf(const Project& project) {
    return nlohmann::json::parse(formatProject(project));
}

TEST(StoredWork, AWindowsProjectOfVersion1IsWrittenBackAsItWas) {
    const std::string text = readTextFile(windowProject);
    EXPECT_EQ(jsonOf(parseProject(text, "sample")), nlohmann::json::parse(text));
}

TEST(StoredWork, AJobArrayOfVersion1KnowsItsShardsAndOptions) {
    const test::ScratchFolder folder;
    copy(QAP_SOURCE_DIR "/tests/core/project/samples/version1-array", folder.path(),
         std::filesystem::copy_options::recursive);
    const ResultsFolder results(folder.path());
    EXPECT_EQ(results.read().count(RunStatus::Done), 2);
    const JobArray array(results);
    array.rewrite("qap", {}, false);
    const std::string script = readTextFile(array.script());
    EXPECT_NE(script.find("--array=1-2\n#SBATCH --time=1:00:00\n"), std::string::npos) << script;
    EXPECT_NE(readTextFile(folder / "slurm/jobs.json").find("\"41\""), std::string::npos);
}

TEST(StoredWork, WhatIsNewComesBackAndRaisesTheVersion) {
    Project project = parseProject(readTextFile(windowProject), "sample");
    const Provenance provenance{
        .instance = "x", .settings = {{"solve-seed", "4"}}, .share = 0.25, .complete = false};
    RaceRecord race = *project.race;
    race.provenance = provenance;
    project.kept = {{.instance = project.instance, .survey = project.survey}};
    project.race = std::make_shared<const RaceRecord>(race);
    project.evolution = std::make_shared<const EvolutionRecord>(
        EvolutionRecord{{0.5, 0.75}, "words", presetRecipe("uniform"), provenance});
    project.experiment = "/data/runs";

    const Project back = parseProject(formatProject(project), "new");
    EXPECT_EQ(back.race->provenance, provenance);
    EXPECT_EQ(back.evolution->winner, presetRecipe("uniform"));
    EXPECT_EQ(back.kept.at(0).survey->survey->best, project.survey->survey->best);
    EXPECT_EQ(back.experiment, project.experiment);
    EXPECT_EQ(jsonOf(back), jsonOf(project));
    EXPECT_EQ(jsonOf(back).at("version"), 2);
}

TEST(StoredWork, TheBestSolutionIsFoundWhereverItStands) {
    Project project = parseProject(readTextFile(windowProject), "sample");
    InstanceData data = project.instance->data();
    data.planted.reset();
    const Project bare{.instance = std::make_shared<const Instance>(data), .front = project.front};
    for (int k = 0; k < 2; ++k) {
        Cost least = INT64_MAX;
        for (const FrontPoint& point : project.front->found.front) {
            least = std::min(least, bare.instance->cost(point.permutation, k));
        }
        EXPECT_EQ(bestSolutionOf(bare, k).value().cost, least);
    }
}

TEST(StoredWork, ACheaperSolutionOnDiskIsSetAsideAndNotWrittenOver) {
    const test::ScratchFolder folder;
    const InstancePtr instance = generate(presetRecipe("composite")).instance;
    saveInstance(folder / "x.dat", *instance);
    const std::string planted = readTextFile(folder / "x.sln");
    saveInstanceWith(folder / "x.dat", *instance, identity(instance->size()));
    EXPECT_EQ(readTextFile(folder / "x.sln.old"), planted);
}

TEST(StoredWork, OnlyWhatDecidesARunCountsAsAChange) {
    const Settings before{{"workspace", "design"}, {"solvers/tabu", "true"}};
    EXPECT_TRUE(sameRunSettings(before, {{"workspace", "solve"}, {"solvers/tabu", "true"}}));
    EXPECT_FALSE(sameRunSettings(before, {{"workspace", "design"}, {"solvers/tabu", "false"}}));
}

TEST(StoredWork, EveryFormatCanBeCancelledAndOnlyWithinTheScope) {
    const test::ScratchFolder folder;
    for (const char* name : {"x.dat", "x.csv", "x.qapproj"}) {
        std::vector<std::string> losses;
        saveAs(folder / name, {.instance = generate(presetRecipe("composite")).instance}, losses);
        std::stop_source source;
        {
            const CancellationScope scope(source.get_token());
            EXPECT_EQ(openInstance(folder / name).instance->size(), 80);
            source.request_stop();
            EXPECT_THROW(openInstance(folder / name), Cancelled) << name;
        }
        EXPECT_EQ(openInstance(folder / name).instance->size(), 80);
    }
}

}  // namespace
}  // namespace qap
