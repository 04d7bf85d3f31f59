#include <gtest/gtest.h>

#include <cstdlib>

#include "core/experiment/exports.hpp"
#include "core/experiment/paper_table.hpp"
#include "core/experiment/runner.hpp"
#include "core/model/random.hpp"
#include "core/space/metadata.hpp"
#include "core/util/process.hpp"
#include "core/util/text_file.hpp"
#include "tests/support/scratch_folder.hpp"

namespace qap {
namespace {

namespace fs = std::filesystem;

class Tables : public testing::Test {
protected:
    ExperimentPtr prepared(const std::string& plan) const {
        return prepareExperiment(parsePlan(plan, scratch / "plan.json"));
    }

    /// Random results, under the names given.
    static Summary madeUp(int instances, const std::vector<std::string>& solvers, const std::string& stem,
                          Cost lowest) {
        Experiment experiment{{.runs = 3, .budget = {.moves = "100 * N^2"}}, {}};
        for (const std::string& name : solvers) {
            experiment.plan.solvers.push_back({name, "tabu"});
        }
        for (int k = 0; k < instances; ++k) {
            experiment.instances.push_back(
                {.name = stem + std::to_string(k),
                 .size = 40 * (1 + k % 3),
                 .reference = lowest,
                 .basis = k % 2 == 0 ? Subject::Basis::Planted : Subject::Basis::ProvedByKey});
        }
        Random random(1);
        std::vector<RunResult> runs(experiment.total());
        for (RunResult& run : runs) {
            run = {lowest + random.below(3) * (lowest / 7), 1, 2, static_cast<float>(random.unit() / 1e4),
                   RunStatus::Done};
        }
        return Summary({std::make_shared<const Experiment>(experiment), runs});
    }

    /// The log of pdflatex, whose last run must succeed.
    std::string compiled(const std::string& name) const {
        const std::vector<std::string> command{"pdflatex", "-interaction=nonstopmode", "-halt-on-error",
                                               "-output-directory=" + scratch.path().string(),
                                               scratch / name};
        outputOf(command);  // A long table learns its widths in the first.
        return outputOf(command);
    }

    test::ScratchFolder scratch;
};

constexpr const char* twoAlphas =
    R"({"instances": [{"family": "composite", "parameters": {"size": 16, "alpha": 0.5}, "count": 2},
    {"family": "composite", "parameters": {"size": 16, "alpha": 0.95}, "count": 2}], "solvers": ["tabu", {"name": "my faq", "solver": "faq"}], "runs": 2, "budget": {"moves": 300}})";

TEST_F(Tables, EntriesAndInstancesAreNamedByWhatSetsThemApart) {
    const ExperimentPtr experiment = prepared(twoAlphas);
    EXPECT_EQ(entryNames(experiment->plan.instances)[1], "α 0.95, Composite, N 16, 2 instances");
    EXPECT_EQ(experiment->instances[0].name, "cqap16-alpha0.5-s1");
    EXPECT_EQ(experiment->instances[2].name, "cqap16-alpha0.95-s1");
    EXPECT_EQ(experiment->instances[2].filedName(), "cqap16-s1~2");  // As earlier versions filed its runs.
    const ResultsFolder folder(scratch / "out");
    runExperiment(experiment, folder);
    const Summary summary(folder.read());
    EXPECT_EQ(summary.results().count(RunStatus::Done), 16);
    EXPECT_EQ(summary.experiment().instances[2].name, "cqap16-alpha0.95-s1");
    EXPECT_EQ(resultsGrid(summary, {.group = "alpha"}).rows.at(1).group.instances, (std::vector{2, 3}));
    EXPECT_NE(testsTable(summary, Markup::Csv, "alpha").find("α 0.95,signed-rank"), std::string::npos);
    EXPECT_THROW(resultsGrid(summary, {.group = "zeta"}), std::runtime_error);
    EXPECT_EQ(space::parseMetadata(matildaMetadata(summary), "x").algorithms.at(1).name, "my_faq");
}

TEST_F(Tables, CoarseRoundingIsRefusedAndATargetIsNamedBesideGaps) {
    EXPECT_THROW(prepared(R"({"solvers": ["tabu"], "budget": {"moves": 1}, "instances": [")" QAP_SOURCE_DIR
                          R"(/tests/core/io/samples/people/forbidden-distance.dat"]})"),
                 std::runtime_error);
    const Summary summary(runExperiment(
        prepared(R"({"instances": [{"family": "composite", "parameters": {"size": 16}}], "solvers": ["tabu"],
        "budget": {"moves": 1}, "target": "reference+1%"})"),
        ResultsFolder(scratch / "out")));
    EXPECT_NE(paperTable(summary).find("A run ends at its target"), std::string::npos);
    EXPECT_FALSE(resultsGrid(summary, {"hits"}).cutShort);
}

TEST_F(Tables, NoNameHasASecretSeed) {
    const ExperimentPtr experiment = prepared(
        R"({"instances": [{"family": "composite", "parameters": {"size": 16}, "count": 2, "seed": 1278293780375382103}],
        "solvers": ["tabu"], "budget": {"moves": 1}})");
    EXPECT_EQ(experiment->instances[1].name, "cqap16-secret2");
}

TEST_F(Tables, RunsThatMissCountWithAllTheirTime) {
    const auto experiment = std::make_shared<const Experiment>(
        Experiment{{.solvers = {{"a", "tabu"}, {"b", "bls"}}, .runs = 3},
                   {{.name = "i", .reference = 100, .lowerBound = 100},
                    {.name = "k", .reference = 100, .basis = Subject::Basis::Planted}}});
    const auto run = [](Cost cost, float seconds) {
        return RunResult{cost, 1, 10, seconds, RunStatus::Done};
    };
    const Summary summary({experiment,
                           {run(100, 2), run(100, 4), run(101, 1), run(101, 1), run(102, 1), run(103, 1),
                            run(99, 5), run(100, 1), run(100, 1), run(100, 1), run(100, 1), run(100, 1)}});
    const ResultsGrid grid = resultsGrid(summary, {.measure = "time"});
    EXPECT_EQ(grid.rows[0].cells[0].value, (2 + 4 + 10) / 2);
    EXPECT_EQ(grid.rows[0].cells[1].text, ">30.0");
    EXPECT_TRUE(grid.rows[0].cells[0].best && !grid.rows[0].cells[1].best);
    EXPECT_EQ(grid.total.cells[0].value, (16 + 25) / 3.0);
    EXPECT_EQ(optimumStatus(summary, 0), OptimumStatus::Proved);
    EXPECT_EQ(optimumStatus(summary, 1), OptimumStatus::Beaten);
    EXPECT_EQ(nameOfGoal(summary), "the lowest cost known");
}

TEST_F(Tables, ABudgetInMovesGivesTheSameExportEveryTime) {
    for (const std::string name : {"one", "two"}) {
        const ResultsFolder folder(scratch / name);
        writeIohProfiler(*runExperiment(prepared(twoAlphas), folder).experiment, folder,
                         scratch / (name + "-ioh"));
    }
    int files = 0;
    for (const auto& entry : fs::recursive_directory_iterator(scratch / "one-ioh")) {
        if (entry.is_regular_file()) {
            const std::string text = readTextFile(entry);
            EXPECT_EQ(text, readTextFile(scratch / "two-ioh" /
                                         entry.path().lexically_relative(scratch / "one-ioh")));
            EXPECT_TRUE(
                entry.path().extension() == ".dat" ||
                text.find(text.find("my faq") != std::string::npos ? "\"evals\":1201" : "\"evals\":301") !=
                    std::string::npos)
                << text;
            ++files;
        }
    }
    EXPECT_EQ(files, 16);
}

TEST_F(Tables, AnOutsideSolverPutsAllOnTheClock) {
    scratch.write("a.dat", "3\n0 1 2\n1 0 5\n2 5 0\n0 4 9\n4 0 3\n9 3 0\n");
    const ResultsFolder folder(scratch / "out");
    const ExperimentPtr experiment = prepared(R"({"instances": ["a.dat"], "runs": 1, "budget": {"moves": 9},
        "solvers": ["tabu", {"command": "sh -c 'echo 1 2 3' {instance}", "budget": {"seconds": 60}}]})");
    runExperiment(experiment, folder, {.commandsAllowed = true});
    writeIohProfiler(*experiment, folder, scratch / "ioh");
    EXPECT_NE(readTextFile(scratch / "ioh/tabu/IOHprofiler_f1_a.json").find("microsecond"),
              std::string::npos);
    EXPECT_THROW(writeIohProfiler(*prepared(twoAlphas), folder, scratch / "ioh"), std::runtime_error);
}

TEST_F(Tables, APlanIsEstimatedFromOneInstanceOfEachSetting) {
    const PlanEstimate estimate =
        estimatePlan(
            parsePlan(R"({"instances": [{"family": "uniform", "vary": {"size": [8, 9]}, "count": 5000}],
        "solvers": ["tabu"], "runs": 2, "budget": {"seconds": 100}})",
                      "x"))
            .value_or(PlanEstimate());
    EXPECT_EQ(estimate.runs, 20'000);
    EXPECT_GE(estimate.seconds, 2e6);
}

TEST_F(Tables, TheLatexCompilesWithoutAnOverfullBox) {
    try {
        outputOf({"pdflatex", "--version"});
    } catch (const std::runtime_error&) {
        ASSERT_EQ(std::getenv("CI"), nullptr) << "CI needs texlive-latex-recommended";
        GTEST_SKIP() << "pdflatex is not installed";
    }
    const Summary paper = madeUp(30, {"tabu α=2", "BLS λ=0.1", "MMAS ρ≤0.8 Ω", "memetic_βγδ #2", "FAQ"},
                                 "cqap-α0.95-ζ0.5-s", 2'162'198);
    std::vector<std::string> odd{"[50% & $x^2$] {~} \\", "WWWWWWWWWWWWWWWWWWWWWWWWWWWWWW", "中文 Ðę Łódź",
                                 "*", "\xE9t\xE9"};
    odd.insert(odd.end(), {"a", "b", "c", "d"});
    const Summary awkward =
        madeUp(70, odd, "[AVeryLongNameWithoutAnyPlaceToBreakItAtAll", 123'456'789'012'345);
    const std::vector<std::string> texts{paperTable(paper), paperTable(paper, {"time", "size"}),
                                         paperTable(paper, {"hits"}), paperTable(awkward, {"time"})};
    for (const std::string& text : texts) {
        scratch.write("table.tex", text);
        const std::string log = compiled("table.tex");
        EXPECT_EQ(log.find("Overfull"), std::string::npos) << log;
        EXPECT_EQ(log.find("too large"), std::string::npos) << log;
    }
    EXPECT_NE(outputOf({"pdftotext", scratch / "table.pdf", "-"}).find("69"), std::string::npos);
    scratch.write("table.tex", texts[0]);
    EXPECT_EQ(texts[0].find("further solvers"), std::string::npos);
    scratch.write("paper.tex",
                  "\\documentclass[twocolumn]{article}\\usepackage{booktabs,longtable}\\begin{document}"
                  "Before.\\input{" +
                      (scratch / "table").string() + "}After.\\end{document}");
    EXPECT_EQ(compiled("paper.tex").find("Overfull"), std::string::npos);
    EXPECT_NE(outputOf({"pdftotext", scratch / "paper.pdf", "-"}).find("After."), std::string::npos);
}

}  // namespace
}  // namespace qap
