#include <algorithm>

#include "core/project/project_files.hpp"
#include "tests/app/cli_fixture.hpp"
#include "tests/support/public_data.hpp"

namespace qap {
namespace {

TEST_F(Cli, TheCompletionsAndTheManualFollowTheCommands) {
    run("--completion >complete.bash");
    const auto offered = [&](const std::string& words) {
        return shell("bash -c '. ./complete.bash; COMP_WORDS=(qap " + words +
                     "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); "
                     "_qap qap ${COMP_WORDS[-1]}; echo ${COMPREPLY[@]}'")
            .out;
    };
    EXPECT_EQ(offered("ev"), "eval evolve\n");
    EXPECT_EQ(offered("experiment res"), "resume resubmit\n");
    EXPECT_EQ(offered("generate dr"), "drezner\n");
    EXPECT_EQ(offered("solve x.dat --solver t"), "tabu\n");
    EXPECT_EQ(offered("solve x.dat --qu"), "--quiet\n");
    EXPECT_NE(run("--manual").out.find(".SS qap space fit"), std::string::npos);
}

TEST_F(Cli, EveryCommandAgreesOnAGeneratedInstance) {
    const Json made = json("generate composite --preset published --alpha 0.3 --seed 7 -o x.dat");
    EXPECT_EQ(json("eval x.dat x.sln").at("cost"), made.at("planted_cost"));
    EXPECT_EQ(json("info x.dat").at("planted_cost"), made.at("planted_cost"));
    EXPECT_EQ(Json::parse(readTextFile(folder / "x.json")).at("parameters").at("alpha"), 0.3);

    const Json solved = json("solve x.dat --solver tabu --moves 200 --seed 3 -o best.sln");
    EXPECT_EQ(solved.at("moves"), 200);
    EXPECT_EQ(json("eval x.dat best.sln").at("cost").get<Cost>(), solved.at("cost").get<Cost>());
    EXPECT_EQ(json("solve x.dat --solver tabu --moves 200 --seed 3").at("permutation"),
              solved.at("permutation"));

    const Json sample = json("landscape x.dat --starts 10 --threads 2");
    EXPECT_EQ(sample.at("reference"), "planted");
    EXPECT_EQ(json("landscape x.dat --starts 10 --threads 1").at("fdc"), sample.at("fdc"));
    std::filesystem::remove(folder / "x.json");
    EXPECT_EQ(json("landscape x.dat --starts 1").at("reference"), "stored");
    std::filesystem::remove(folder / "x.sln");
    EXPECT_EQ(json("landscape x.dat --starts 1").at("reference"), "best_found");
}

TEST_F(Cli, ProvesRefutesAndBounds) {
    // The rearrangement inequality gives -10, which 3 1 2 attains.
    folder.write("poor.sln", "1 2 3\n");
    const Json refuted = json("prove tiny.dat --solution poor.sln");
    EXPECT_EQ(refuted.at("status"), "refuted");
    EXPECT_EQ(refuted.at("cost"), -10);
    EXPECT_EQ(json("prove tiny.dat").at("status"), "proved");
    EXPECT_LE(json("bound tiny.dat").at("gilmore_lawler").get<Cost>(), -10);
    EXPECT_LE(json("bound tiny.dat").at("projection").get<double>(), -10);
}

TEST_F(Cli, AVerifiedSetIsOnlyAClaimUntilItIsProvedAgain) {
    EXPECT_EQ(
        json("generate composite --preset provable --size 32 --verify --count 2 -o set.dat").at("proved"), 2);
    const std::string manifest = readTextFile(folder / "set-manifest.csv");
    EXPECT_EQ(std::count(manifest.begin(), manifest.end(), '\n'), 3);
    const Json info = json("info set-2.dat");
    EXPECT_EQ(info.at("claimed_status"), "proved optimal");
    EXPECT_EQ(info.at("verdict"), "planted, not proved");
    std::filesystem::remove(folder / "set-2.json");
    EXPECT_EQ(json("prove set-2.dat").at("method"), "separation certificate");

    EXPECT_EQ(run("generate composite --verify --time 0.05 -o open.dat").status, 1);
    EXPECT_FALSE(std::filesystem::exists(folder / "open.dat"));
}

TEST_F(Cli, NoRenamePlantsTheIdentity) {
    const int size = json("generate composite --no-rename -o x.dat").at("n");
    EXPECT_EQ(openInstance(folder / "x.dat").instance->planted(), identity(size));
}

TEST_F(Cli, EverySolverTakesItsOwnParametersAndAStart) {
    json("generate composite --size 24 -o x.dat");
    const auto planted = json("eval x.dat x.sln").at("cost").get<Cost>();
    for (const std::string solver :
         {"auto", "descent --improvement first", "tabu", "bls --jump 0.05", "bma --crossover dpx",
          "mmas --ants 2", "grasp", "annealing", "faq --descend true"}) {
        const Json solved = json("solve x.dat --moves 500 -o best.sln --solver " + solver);
        EXPECT_EQ(json("eval x.dat best.sln").at("cost").get<Cost>(), solved.at("cost").get<Cost>())
            << solver;
        EXPECT_LE(json("solve x.dat --moves 1 --start x.sln --solver " + solver).at("cost").get<Cost>(),
                  planted)
            << solver;
    }
}

TEST_F(Cli, FeaturesGoToJsonOrToOneTable) {
    json("generate composite --size 16 -o x.dat");
    json("generate composite --size 16 --no-rename -o y.dat");
    const Json one = json("features x.dat --seed 2").at("features");
    EXPECT_EQ(one.size(), 40U);
    EXPECT_EQ(one.at("ruggedness"), json("info x.dat").at("ruggedness"));
    EXPECT_NEAR(json("features x.dat y.dat").at("instances").at(1).at("features").at("gilmore_lawler"),
                one.at("gilmore_lawler"), 1e-9);
    const Outcome partly =
        shell("\"$QAP\" features x.dat missing.dat y.dat -o t.csv; echo $?; cut -d, -f1 t.csv");
    EXPECT_EQ(partly.out, "2\ninstance\nx\ny\n");
}

TEST_F(Cli, ASweepWritesOneRowForEachInstance) {
    EXPECT_EQ(json("sweep composite --vary size=16,24 --vary zeta=0..1/0.5 --instances 2 --measures "
                   "planted_cost -o s.csv")
                  .at("instances"),
              12);
    const std::string cost =
        json("generate composite --size 24 --zeta 1 --seed 12 -o x.dat").at("planted_cost").dump();
    EXPECT_EQ(shell("tail -1 s.csv").out, "24,1,24,12," + cost + "\n");
    EXPECT_EQ(json("sweep --ready figure-6 --starts 5 -o s.csv").at("interrupted"), false);
}

TEST_F(Cli, OtherFamiliesSayWhatTheyKnowAndLendTheirDistances) {
    EXPECT_EQ(json("generate palubeckis --size 20 -o p.dat").at("verdict"), "proved optimal by construction");
    EXPECT_EQ(json("prove p.dat").at("method"), "construction");
    const auto hybrid = json("generate hybrid --distance-file p.dat --flows tree --time 0.01 -o h.dat");
    EXPECT_EQ(hybrid.at("n"), 20);
    EXPECT_FALSE(hybrid.contains("planted_cost"));
    EXPECT_EQ(json("info h.dat").at("dominance_a"), json("info p.dat").at("dominance_a"));
}

TEST_F(Cli, ParetoPrintsCostsThatEachObjectiveConfirms) {
    EXPECT_EQ(json("generate uniform --size 7 --objectives 3 -o m.dat").at("verdicts").size(), 3U);
    EXPECT_EQ(json("info m.dat").at("pairs").size(), 3U);
    const auto front = json("pareto m.dat --moves 5000 -o m.PO").at("front");
    EXPECT_EQ(json("pareto m.dat --moves 5000 --seed 2 --reference m.PO").at("reference_reached"),
              front.size());
    std::string solution;
    for (const auto& index : front[0].at("permutation")) {
        solution += index.dump() + " ";
    }
    folder.write("first.sln", solution);
    EXPECT_EQ(json("eval m.dat first.sln --objective 3").at("cost"), front[0].at("costs").at(2));
}

TEST_F(Cli, ConvertJoinsTablesAndKeepsLabelsAndDecimals) {
    folder.write("flows.csv", ";Saw;Mill\nSaw;0;0,5\nMill;0,5;0\n");
    folder.write("site.csv", ",N,S,W\nN,0,4,9\nS,4,0,3\nW,9,3,0\n");
    json("convert flows.csv site.csv -o x.qapproj");
    json("convert x.qapproj -o x.csv");
    const Json solved = json("solve x.csv --moves 100 -o best.sln");
    EXPECT_EQ(solved.at("cost"), 3);
    EXPECT_EQ(solved.at("assignment").at(2), "N: unused");
    EXPECT_NE(run("convert x.csv -o x.dat").err.find("no place for labels"), std::string::npos);
    EXPECT_EQ(json("eval x.dat best.sln").at("cost"), 3);
    EXPECT_EQ(run("convert x.csv -o ./x.csv").status, 2);
    EXPECT_EQ(run("solve x.dat --start best.sln -o best.sln").status, 2);
    EXPECT_NE(run("info site.csv").err.find("qap convert A.csv B.csv"), std::string::npos);
}

TEST_F(Cli, AKillOrAFullDiskInMidSaveLeavesTheOldFileWhole) {
    json("generate composite --size 400 --time 0.01 -o big.dat");
    const std::string old = readTextFile(folder / "tiny.dat");
    const Outcome full = shell("(ulimit -f 20; \"$QAP\" convert big.dat -o tiny.dat)");
    EXPECT_EQ(full.status, 1);
    EXPECT_NE(full.err.find("File too large"), std::string::npos);
    EXPECT_EQ(readTextFile(folder / "tiny.dat"), old);
    for (const std::string delay : {"0.02", "0.05", "0.08", "0.11", "0.14"}) {
        shell("timeout -s KILL " + delay + " \"$QAP\" convert big.dat -o tiny.dat");
        const std::string now = readTextFile(folder / "tiny.dat");
        EXPECT_TRUE(now == old || now == readTextFile(folder / "big.dat"));
    }
}

TEST_F(Cli, SolveReachesANegativeTargetAndCountsFromOne) {
    // By the rearrangement inequality no solution costs less than 2 (1*9 + 2*3 - 5*4).
    const Json solved = json("solve tiny.dat --target -10");
    EXPECT_EQ(solved.at("cost"), -10);
    EXPECT_EQ(solved.at("permutation"), Json({3, 1, 2}));
}

TEST_F(Cli, InfoGivesThePublishedDominance) {
    QAP_REQUIRE_DATA(data);
    const Json info = json("info '" + (data / "cqap/adqap_80.4.0.5.0.5.0").string() + "'");
    EXPECT_NEAR(info.at("dominance_a").get<double>(), 109.41, 0.02);
    EXPECT_NEAR(info.at("dominance_b").get<double>(), 92.03, 0.02);
}

TEST_F(Cli, UndefinedValuesAreNull) {
    folder.write("flat.dat", "2\n0 0\n0 0\n0 1\n1 0\n");
    EXPECT_TRUE(json("info flat.dat").at("dominance_a").is_null());
    EXPECT_TRUE(json("info flat.dat").at("ruggedness").is_null());
    EXPECT_TRUE(json("landscape flat.dat --starts 5").at("fdc").is_null());
    EXPECT_PRED_FORMAT2(testing::IsSubstring, "undefined", run("info flat.dat").out);
}

TEST_F(Cli, AWarningGoesToStandardErrorOnce) {
    folder.write("tiny.sln", "3 1\n3 1 2\n");
    const Outcome outcome = run("eval tiny.dat tiny.sln --json");
    EXPECT_EQ(Json::parse(outcome.out).at("cost"), -10);
    EXPECT_EQ(std::count(outcome.err.begin(), outcome.err.end(), '\n'), 1) << outcome.err;
}

TEST_F(Cli, BadInputExitsWithTwoAndNamesTheCause) {
    folder.write("bad.dat", "2\n0 x\n");
    const std::vector<std::pair<std::string, std::string>> cases{
        {"", "Usage"},
        {"frobnicate", "frobnicate"},
        {"info", "FILE"},
        {"info bad.dat", "bad.dat, line 2"},
        {"generate nothing -o x.dat", "composite"},
        {"generate composite --alpha 7 -o x.dat", "--alpha"},
        {"generate composite --low 20:1 -o x.dat", "--low"},
        {"generate composite --seed -1 -o x.dat", "--seed"},
        {"generate composite -o x.sln", "use .dat"},
        {"solve tiny.dat --solver nothing", "tabu"},
        {"solve tiny.dat --time nan", "--time"},
        {"solve tiny.dat --moves 1.5", "--moves"},
        {"solve tiny.dat -o ./tiny.dat", "overwrite"},
        {"landscape tiny.dat --starts 0", "--starts"}};
    for (const auto& [arguments, cause] : cases) {
        const Outcome outcome = run(arguments);
        EXPECT_EQ(outcome.status, 2) << arguments;
        EXPECT_EQ(outcome.out, "") << arguments;
        EXPECT_PRED_FORMAT2(testing::IsSubstring, cause, outcome.err);
    }
}

TEST_F(Cli, HelpListsTheGeneratorsParameters) {
    const Outcome outcome = run("generate composite --help");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_PRED_FORMAT2(testing::IsSubstring, "--component-size", outcome.out);
}

TEST_F(Cli, CtrlCPrintsTheBestSoFar) {
    // The shell starts a background job with SIGINT ignored, so signals do nothing until the search begins.
    const Outcome outcome = shell(
        "\"$QAP\" solve tiny.dat --time 60 --json & job=$!; "
        "until [ -s out ] || [ -s err ]; do sleep 0.1; kill -INT $job 2>&- || break; done; wait $job");
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    const Json solved = Json::parse(outcome.out);
    EXPECT_EQ(solved.at("interrupted"), true);
    EXPECT_EQ(solved.at("permutation").size(), 3U);
}

}  // namespace
}  // namespace qap
