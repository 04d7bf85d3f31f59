#include "tests/app/cli_fixture.hpp"

namespace qap {
namespace {

/// `qap` agrees with the window on the one best solution, and no conversion drops it.
class BestSolution : public Cli {
protected:
    /// x.dat, whose planted solution is beaten by the one in x.sln. Returns that one's cost.
    std::int64_t makeBeaten() {
        const std::int64_t planted =
            json("generate composite --size 16 --zeta 0 -o x.dat").at("planted_cost");
        const std::int64_t better = json("solve x.dat --solver tabu --moves 20000 -o x.sln").at("cost");
        EXPECT_LT(better, planted);
        return better;
    }
};

TEST_F(BestSolution, ConversionsKeepOneThatBeatsThePlantedOne) {
    const std::int64_t better = makeBeaten();
    for (const std::string step : {"x.dat -o y.dat", "y.dat -o p.qapproj", "p.qapproj -o z.csv"}) {
        const Json files = json("convert " + step).at("files");
        const Json info = json("info " + files.at(0).get<std::string>());
        EXPECT_EQ(info.at("stored_cost"), better) << step;
        EXPECT_TRUE(info.at("verdict").get<std::string>().starts_with("beaten")) << step;
    }
}

TEST_F(BestSolution, InfoShowsTheBetterOfGivenAndFound) {
    json("convert tiny.dat -o p.qapproj");
    const Json best = json("prove tiny.dat");
    Json project = Json::parse(readTextFile(folder / "p.qapproj"));
    project["given"] = {1, 2, 3};
    project["found"] = best.at("permutation");
    folder.write("p.qapproj", project.dump());
    const Json info = json("info p.qapproj");
    EXPECT_EQ(info.at("stored_cost"), best.at("cost"));
    EXPECT_TRUE(info.at("verdict").get<std::string>().starts_with("beaten"));
    EXPECT_EQ(json("prove p.qapproj").at("judged_cost"), best.at("cost"));
}

TEST_F(BestSolution, EachObjectiveHasItsOwn) {
    json("generate uniform --size 12 --objectives 2 --time 0.01 -o m.dat");
    json("convert m.dat -o p.qapproj");
    const Json second = json("solve m.dat --objective 2 --solver tabu --moves 5000");
    Json project = Json::parse(readTextFile(folder / "p.qapproj"));
    project["later_objectives"] = Json::array({{{"found", second.at("permutation")}}});
    folder.write("p.qapproj", project.dump());
    EXPECT_EQ(json("info p.qapproj --objective 2").at("stored_cost"), second.at("cost"));
    EXPECT_NE(run("convert p.qapproj -o q.dat").err.find("the other objectives"), std::string::npos);
}

TEST_F(BestSolution, AProjectsResultsAreNamedWhenTheyAreLeftOutAlsoBesideItsOwnSolution) {
    shell("cp '" QAP_SOURCE_DIR "/tests/ui/samples/version1.qapproj' p.qapproj");
    for (int time = 0; time < 2; ++time) {
        const Outcome outcome = run("convert p.qapproj -o p.dat");
        EXPECT_NE(outcome.err.find("the race, the sample, the sweep, the front"), std::string::npos)
            << outcome.err;
    }
}

TEST_F(BestSolution, TheCompanionsOfAnotherFileAreKept) {
    json("generate composite --size 16 --zeta 0 -o p.dat");
    json("convert p.dat -o x.qapproj");
    makeBeaten();
    const std::string better = readTextFile(folder / "x.sln");
    EXPECT_EQ(json("convert x.qapproj -o x.csv").at("files").at(3), "x.sln.old");
    EXPECT_EQ(readTextFile(folder / "x.sln.old"), better);
}

TEST_F(BestSolution, AWorseOneBesideThePlantedStaysInAProjectAndIsNamedElsewhere) {
    json("generate composite --preset provable --size 16 -o w.dat");
    folder.write("w.sln", "1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16\n");
    json("convert w.dat -o w.qapproj");
    EXPECT_EQ(json("info w.qapproj").at("stored_cost"), json("eval w.dat w.sln").at("cost"));
    EXPECT_NE(run("convert w.dat -o v.dat").err.find("given solution"), std::string::npos);
}

TEST_F(BestSolution, GenerateSaysWhichOneItWrote) {
    EXPECT_NE(run("generate composite --size 16 --zeta 0 -o x.dat").err.find("holds the planted solution"),
              std::string::npos);
}

}  // namespace
}  // namespace qap
