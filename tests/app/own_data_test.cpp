#include "tests/app/cli_fixture.hpp"
#include "tests/support/people_files.hpp"

namespace qap {
namespace {

class OwnData : public Cli {
protected:
    OwnData() { copy(test::peopleFile(""), folder.path()); }
};

TEST_F(OwnData, APlantGoesFromItsTablesToAProofUnderFixedAssignments) {
    EXPECT_EQ(json("convert plant-flows.csv plant-distances.csv plant-today.csv -o p.qapproj")["distances"],
              "B, by the titles");
    EXPECT_EQ(json("info p.qapproj")["stored_cost"], 71137.5);
    const std::string pins = " --fix 'shipping=Bay C2' --fix 'Bay A4=Receiving'";
    const Json proof = json("prove p.qapproj" + pins);
    EXPECT_EQ(proof["fixed"], Json({"Receiving at Bay A4", "Shipping at Bay C2"}));
    EXPECT_SAYS(proof["verdict"].get<std::string>(), "under 2 fixed assignments");
    EXPECT_GT(proof["cost"], 34075);
    EXPECT_LE(json("bound p.qapproj" + pins)["gilmore_lawler"], proof["cost"]);
    EXPECT_EQ(json("solve p.qapproj --solver tabu --moves 5000 -o best.csv" + pins)["cost"], proof["cost"]);
    EXPECT_SAYS(readTextFile(folder / "best.csv"), "Shipping,Bay C2");
    EXPECT_EQ(json("eval plant.xlsx best.csv")["cost"], proof["cost"]);

    const Outcome clash = run("solve p.qapproj --fix 'Sawing=Bay C2'" + pins);
    EXPECT_EQ(clash.status, 2);
    EXPECT_SAYS(clash.err, "contradict");
}

TEST_F(OwnData, EvalReadsWhatSolvePrints) {
    EXPECT_EQ(shell("\"$QAP\" solve base.dat --moves 50 --json >s.json").status, 0);
    EXPECT_EQ(json("eval base.dat s.json")["cost"], 64);
}

TEST_F(OwnData, NothingIsProvedAboutRoundedNumbersAndNoEndingIsFaked) {
    const Json proof = json("prove forbidden-distance.dat");
    EXPECT_EQ(proof["status"], "open");
    EXPECT_TRUE(proof["lower_bound"].is_null());
    for (const char* command : {"bound forbidden-distance.dat", "convert base.dat -o y.xlsx",
                                "solve base.dat -o y.xlsx", "generate uniform -o y.xlsx"}) {
        EXPECT_EQ(run(command).status, 2) << command;
    }
    EXPECT_FALSE(exists(folder / "y.xlsx"));
}

TEST_F(OwnData, FeaturesReturnWhatIsDoneWhenTheTimeIsUp) {
    json("generate uniform --size 200 -o u.dat");
    const Json cut = json("features u.dat --time 1e-9");
    EXPECT_EQ(cut["complete"], false);
    EXPECT_TRUE(cut["features"]["flow_sparsity"].is_number());
    EXPECT_TRUE(cut["features"]["flow_tripod"].is_null());
    EXPECT_EQ(json("features base.dat --time 600")["starts"], 1000);
}

}  // namespace
}  // namespace qap
