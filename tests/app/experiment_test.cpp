#include "core/model/random.hpp"
#include "tests/app/cli_fixture.hpp"

namespace qap {
namespace {

constexpr const char* plan = R"({"instances": ["tiny.dat", {"family": "uniform", "parameters": {"size": 40}}],
    "solvers": ["tabu", "bma"], "runs": 100, "seed": 1, "budget": {"moves": 3000}})";

TEST_F(Cli, AnExperimentKilledAtRandomMomentsGivesTheUnbrokenResult) {
    folder.write("plan.json", plan);
    EXPECT_EQ(json("experiment run plan.json -o whole").at("done"), 400);
    Random random(1);
    for (int round = 0; round < 12; ++round) {
        shell(std::string("timeout -s ") + (round % 3 == 0 ? "INT" : "KILL") + " 0.0" +
              std::to_string(random.between(10, 60)) + " \"$QAP\" experiment run plan.json -o broken");
    }
    EXPECT_EQ(json("experiment run plan.json -o broken").at("missing"), 0);
    EXPECT_EQ(shell("cut -d, -f1-5 broken/runs.csv").out, shell("cut -d, -f1-5 whole/runs.csv").out);
    EXPECT_EQ(shell("cat broken/journal/* | wc -l").out, "400\n");
}

TEST_F(Cli, AnExperimentResumesAfterAFullDisk) {
    folder.write("plan.json", plan);
    const Outcome full = shell("ulimit -f 16; \"$QAP\" experiment run plan.json -o broken");
    EXPECT_EQ(full.status, 1);
    EXPECT_NE(full.err.find("could not be stored"), std::string::npos) << full.err;
    EXPECT_GT(json("experiment status broken").at("done").get<int>(), 0);
    json("experiment resume broken");
    json("experiment run plan.json -o whole --threads 1");
    EXPECT_EQ(shell("cut -d, -f1-5 broken/runs.csv").out, shell("cut -d, -f1-5 whole/runs.csv").out);
}

TEST_F(Cli, APlansCommandRunsOnlyOnceItIsAllowed) {
    folder.write("plan.json", R"({"instances": ["tiny.dat"], "runs": 1, "budget": {"seconds": 5},
        "solvers": [{"command": "sh -c 'touch ran; echo 1 2 3' {instance}"}]})");
    const Outcome refused = run("experiment run plan.json -o out.d </dev/null");
    EXPECT_EQ(refused.status, 2);
    EXPECT_NE(refused.err.find("touch ran"), std::string::npos);
    EXPECT_EQ(json("experiment check plan.json").at("core_seconds"), 5);
    EXPECT_FALSE(exists(folder / "ran"));
    EXPECT_EQ(json("experiment run plan.json -o out.d --allow-commands").at("done"), 1);
    EXPECT_TRUE(exists(folder / "ran"));
}

TEST_F(Cli, AnExperimentBecomesAMapAndAGoalAnInstance) {
    folder.write("plan.json", R"({"instances": [{"family": "uniform", "vary": {"size": "8..22/2"}},
        {"family": "drezner", "vary": {"size": [9, 12, 16, 20]}, "count": 2}],
        "solvers": ["tabu", "descent"], "runs": 5, "budget": {"moves": 300}})");
    json("experiment run plan.json -o runs");
    const Json fitted = json("space fit runs -o runs.qapspace --features 3");
    EXPECT_EQ(fitted.at("instances"), 16);
    EXPECT_GE(fitted.at("boundary").size(), 3);
    json("experiment export runs --format matilda -o metadata.csv");
    EXPECT_EQ(json("space fit metadata.csv -o table.qapspace --features 3"), fitted);
    EXPECT_EQ(json("space show --map runs.qapspace"), fitted);
    EXPECT_EQ(run("space fit metadata.csv -o metadata.csv").status, 2);
    EXPECT_TRUE(json("space place tiny.dat --map runs.qapspace").at("instances").at(0).contains("outside"));

    const Json evolved = json(
        "evolve composite --size 16 --zeta 0.25 --hard tabu --proved --moves 100 --individuals 4 "
        "--generations 2 --samples 2 --confirm 4 -o hard.dat");
    EXPECT_EQ(evolved.at("parameters").at("zeta"), "0.25");
    EXPECT_EQ(json("prove hard.dat").at("status"), "proved");
    EXPECT_EQ(run("evolve uniform --hard tabu").status, 2);
}

TEST_F(Cli, TheExamplesWork) {
    const Json own =
        json("solve tiny.dat --solver external --time 30 --target -6 --command 'python3 " QAP_SOURCE_DIR
             "/examples/own_solver.py {instance} {seed} {time}'");
    EXPECT_EQ(own.at("target_reached"), true);
    EXPECT_EQ(json("experiment check " QAP_SOURCE_DIR "/examples/plan.json").at("runs"), 75);
    // As irace calls it, on a file that would give a warning.
    folder.write("claims.dat", "2 7\n0 1\n1 0\n0 2.5\n2.5 0\n");
    const Outcome tuned = shell("\"$QAP\" $(grep ^targetCmdline " QAP_SOURCE_DIR
                                "/examples/irace/scenario.txt | cut -d'\"' -f2 | "
                                "sed 's/{instance}/claims.dat/; s/{seed}/2147483647/; "
                                "s/{targetRunnerArgs}/--tenure 0.31 --aspiration 49/')");
    EXPECT_EQ(tuned.out + tuned.err, "5\n");
}

}  // namespace
}  // namespace qap
