#include "tests/app/cli_fixture.hpp"

namespace qap {
namespace {

TEST_F(Cli, ASetIsMadeVerifiedAndMarked) {
    folder.write("plan.json",
                 R"({"instances": [{"family": "uniform", "parameters": {"size": 6}, "count": 3}]})");
    EXPECT_EQ(json("set make plan.json -o set").at("count"), 3);
    EXPECT_EQ(json("set verify set").at("intact"), 3);
    const std::string number =
        shell("cd set; sha256sum instances/*.dat | cut -c1-64 | sort | sha256sum").out.substr(0, 12);
    EXPECT_NE(readTextFile(folder / "set/README.md").find("set " + number), std::string::npos);

    shell("mkdir answers; cp set/key/*1.sln answers");
    const Json answers = json("set mark set answers").at("answers");
    EXPECT_EQ(answers.at(0).at("gap"), 0);
    EXPECT_EQ(answers.at(1).at("valid"), false);
    EXPECT_TRUE(answers.at(1).at("cost").is_null());

    shell("echo >> \"$(ls set/instances/*2.dat)\"");
    const Outcome damaged = run("set verify set --json");
    EXPECT_EQ(damaged.status, 1);
    EXPECT_EQ(Json::parse(damaged.out).at("intact"), 2);
    EXPECT_EQ(run("set verify answers").status, 2);
}

TEST_F(Cli, TheExampleSetIsProved) {
    EXPECT_EQ(json("set make " QAP_SOURCE_DIR "/examples/set.json -o set").at("proved"), 30);
}

TEST_F(Cli, AllCoresAreThoseThatTheProcessMayUse) {
    folder.write("plan.json",
                 R"({"instances": ["tiny.dat"], "solvers": ["tabu"], "budget": {"seconds": 1}})");
    const Outcome outcome = shell(
        "taskset -c \"$(taskset -cp $$ | sed 's/.*: //; s/[,-].*//')\" \"$QAP\" experiment check plan.json");
    EXPECT_NE(outcome.out.find("on 1 core"), std::string::npos) << outcome.out << outcome.err;
}

TEST_F(Cli, AManifestsCellIsNoFormula) {
    json("generate uniform --size 5 --count 2 -o ./=m.dat");
    EXPECT_NE(readTextFile(folder / "=m-manifest.csv").find("\n'=m-1.dat,"), std::string::npos);
}

}  // namespace
}  // namespace qap
