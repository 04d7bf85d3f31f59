#include "tests/app/cli_fixture.hpp"

namespace qap {
namespace {

TEST_F(Cli, MatchNamesItsShortcutAndNeedsNoKey) {
    const Json made = json("generate composite --preset hard -o x.dat");
    shell("rm x.json x.sln");
    const Json solved = json("solve x.dat --solver match --time 60");
    EXPECT_EQ(solved.at("cost"), made.at("planted_cost"));
    EXPECT_EQ(solved.at("found_by"), "refinement");
    EXPECT_EQ(json("solve x.dat --solver match --time 60 --shortcut spectra").at("found_by"), "spectra");
    EXPECT_EQ(run("solve x.dat --solver match --shortcut luck").status, 2);
}

TEST_F(Cli, AHiddenInstanceWarnsOfItsSeedUnlessThatIsSecretAndMatchSaysThatItMissed) {
    EXPECT_NE(run("generate composite --preset hidden -o x.dat").err.find("guessed seed"), std::string::npos);
    const Json missed = json("solve x.dat --solver match --time 60");
    EXPECT_EQ(missed.at("reference_reached"), false);
    EXPECT_EQ(missed.at("cut_short"), false);
    const Outcome secret = run("generate composite --preset hidden --seed secret -o y.dat --json");
    EXPECT_EQ(secret.err, "");
    EXPECT_EQ(Json::parse(secret.out).at("seed"), Json::parse(readTextFile(folder / "y.json")).at("seed"));
}

TEST_F(Cli, EachInstanceOfASecretBatchHasASeedOfItsOwn) {
    json("generate composite --preset hidden --seed secret --count 2 -o x.dat");
    const auto seedIn = [&](const char* file) {
        return Json::parse(readTextFile(folder / file)).at("seed").get<std::int64_t>();
    };
    EXPECT_GT(std::abs(seedIn("x-1.json") - seedIn("x-2.json")), 1000);
    EXPECT_NE(run("generate composite --hide true --time 0.01 -o y.dat").err.find("may not be optimal"),
              std::string::npos);
}

TEST_F(Cli, AnEvolvedHiddenInstanceWarnsOfItsSeedUnlessThatIsSecret) {
    const std::string command =
        "evolve composite --preset hidden --size 20 --hard tabu --moves 100 --individuals 2 --generations 1 "
        "--samples 1 --confirm 1 --proved -o x.dat";
    EXPECT_NE(run(command).err.find("guessed seed"), std::string::npos);
    const Outcome secret = run(command + " --seed secret");
    EXPECT_EQ(secret.status, 0);
    EXPECT_EQ(secret.err.find("guessed seed"), std::string::npos);
}

TEST_F(Cli, TheHardnessReportHasItsKeysAndItsTables) {
    // Every method reaches the optimum of three facilities at once, and ends there.
    const Json report = json("hardness tiny.dat --time 60 --runs 2 -o best.sln");
    EXPECT_EQ(report.at("reference_cost"), -10);
    EXPECT_EQ(json("eval tiny.dat best.sln").at("cost"), -10);
    EXPECT_EQ(report.at("shortcut"), true);
    EXPECT_EQ(report.at("proved"), true);
    EXPECT_EQ(report.at("funnel_radius"), 3);
    EXPECT_TRUE(report.at("summary").get<std::string>().starts_with("The optimum is -10, proved by"));
    EXPECT_EQ(report.at("shortcuts").at(0).at("name"), "refinement");
    ASSERT_EQ(report.at("solvers").size(), 5);
    for (const Json& solver : report.at("solvers")) {
        EXPECT_EQ(solver.at("cost"), -10);
        EXPECT_EQ(solver.at("hits"), 2);
        EXPECT_GE(solver.at("seconds"), 0);
    }
    EXPECT_NE(run("hardness tiny.dat --time 60").out.find("\n  tabu           -10      0.0000"),
              std::string::npos);
    EXPECT_EQ(run("hardness tiny.dat --time 0").status, 2);
}

TEST_F(Cli, TheFunnelLeavesTheUniformSampleAlone) {
    json("generate composite --size 40 --time 0.01 -o x.dat");
    Json with = json("landscape x.dat --starts 50 --funnel");
    EXPECT_EQ(with.at("funnel").at(0), Json::parse(R"({"moved": 2, "returned": 1, "descents": 20})"));
    EXPECT_GT(with.at("funnel_radius"), 20);
    Json without = json("landscape x.dat --starts 50");
    for (const char* key : {"funnel", "funnel_radius", "seconds"}) {
        with.erase(key);
        without.erase(key);
    }
    EXPECT_EQ(with, without);
}

}  // namespace
}  // namespace qap
