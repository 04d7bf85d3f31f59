#include "core/experiment/plan.hpp"
#include "core/io/solution_format.hpp"
#include "core/project/project_format.hpp"
#include "core/prove/prove.hpp"
#include "core/prove/verdict.hpp"
#include "core/structure/floor_plan.hpp"
#include "core/util/text_file.hpp"
#include "tests/support/people_files.hpp"

namespace qap::test {
namespace {

const std::string threeDistances = "0,4,9\n4,0,3\n9,3,0\n";

OpenedInstance withThreePlaces(const std::string& flows, const ParameterValues& answers = {}) {
    return importInstance({{flows, "x.csv"}, {threeDistances, "distances.csv"}}, answers);
}

TEST(PeoplesTables, EachGivesTheOptimumThatItsLabelsMean) {
    for (const auto& [table, distances, optimum] :
         std::vector<std::array<std::string, 3>>{{"totals-all.csv", "dist4.csv", "42"},
                                                 {"from-to-3.csv", "dist3.csv", "260"},
                                                 {"from-to-4.csv", "dist4.csv", "205"},
                                                 {"half-chart.csv", "dist4.csv", "198"},
                                                 {"pivot.csv", "dist4.csv", "80"},
                                                 {"label-case.csv", "dist3.csv", "64"},
                                                 {"r-write-table.txt", "dist3.csv", "64"},
                                                 {"bracketed.json", "dist3.csv", "64"},
                                                 {"matrix.mtx", "dist3.csv", "64"},
                                                 {"edges.json", "dist3.csv", "15"}}) {
        EXPECT_EQ(optimumOf(*joinFiles({table, distances}).instance), optimum) << table;
        EXPECT_EQ(optimumOf(*joinFiles({distances, table}).instance), optimum) << table;
    }
    for (const char* text :
         {"x,5,2\n5,x,1\n2,1,x", ",a,b,c\na,NA,5,2\nb,5,NA,1\nc,2,1,NA", ",a,b,c\na,X,5,2\nb,5,X,1\nc,2,1,X",
          ",1,2,3\nSaw,0,5,2\nDrill,5,0,1\nPaint,2,1,0", ",a,b,c\na,0,5,2\nb,5,0,1\nc,2,1,0\nIn,7,6,3",
          "0,5,2,7\n5,0,1,6\n2,1,0,3\n7,6,3,16", "Dept,3,1,2\n1,2,0,5\n2,1,5,0\n3,0,2,1"}) {
        EXPECT_EQ(optimumOf(*withThreePlaces(text).instance), "64") << text;
    }
}

TEST(PeoplesTables, FurtherMatricesAreAlignedByLabel) {
    EXPECT_EQ(readInstance(peopleFile("flows-in-two-orders.csv"), answer("third", "flow"))
                  .instance->cost(identity(3), 1),
              162);
    for (const ParameterValues& answers : {answer("third", "linear"), ParameterValues()}) {
        EXPECT_EQ(optimumOf(*readInstance(peopleFile("linear-labels.csv"), answers).instance), "64");
    }
    std::string text = readTextFile(peopleFile("linear-labels.csv"));
    text.replace(text.rfind("C,0"), 1, "Q");
    EXPECT_SAYS(refusalOf([&] { importInstance({{text, "x"}}, answer("third", "linear")); }), "'Q'");
}

TEST(PeoplesTables, ALabelThatMatchesNoneIsNamed) {
    const OpenedInstance misspelt = withThreePlaces(",saw,dril,paint\nPaint,2,1,0\nSaw,0,5,2\nDrill,5,0,1");
    EXPECT_EQ(optimumOf(*misspelt.instance), "64");
    EXPECT_SAYS(remarksOf(misspelt), "'dril'");
    const std::string renamed = ",saw,boring,paint\nPaint,2,1,0\nSaw,0,5,2\nDrill,5,0,1";
    EXPECT_SAYS(refusalOf([&] { withThreePlaces(renamed); }),
                "[unmatched] x.csv, line 1: only the rows have 'Drill', and only the columns have 'boring'");
    EXPECT_EQ(optimumOf(*withThreePlaces(renamed, answer("unmatched", "same")).instance), "64");
    EXPECT_SAYS(refusalOf([&] { withThreePlaces(renamed, answer("unmatched", "separate")); }),
                "only 3 locations");
    EXPECT_SAYS(refusalOf([&] { withThreePlaces(",a,b,c\nb,0,5,2\nb,5,0,1\nc,2,1,0"); }),
                "'b' stands before two rows");
}

TEST(PeoplesTables, WhatIsNoFacilityDoesNotBecomeOne) {
    for (const char* text :
         {",a,b,c,Area (m2)\na,0,5,2,90\nb,5,0,1,80\nc,2,1,0,70",
          ",a,b,c,Note\na,0,5,2,checked\nb,5,0,1,\nc,2,1,0,",
          ",a,b,c,Mean\na,0,5,2,2\nb,5,0,1,2\nc,2,1,0,1\nMean,2,2,1,2",
          "to,a,b,c\nfrom,,,\na,0,5,2\nb,5,0,1\nc,2,1,0",
          "From,To,Flow\na,b,10\na,c,4\na,Total,14\nb,c,2\nTotal,,16",
          "Dept1,Dept2,Trips\n1,2,10\n1,3,4\n2,3,2", ",Var1,Var2,Freq\n1,p,q,10\n2,p,r,4\n3,q,r,2",
          "From,To,Cost per unit distance\na,b,10\nb,c,2\nc,a,4", "No,2.0,1.0,3.0\n1,5,0,2\n2,0,5,1\n3,1,2,0",
          "Daily trips\n0 5 2\n5 0 1\n2 1 0",
          R"({"a": {"b": {"weight": 10}, "c": {"weight": 4}}, "b": {"c": {"weight": 2}}, "c": {}})"}) {
        EXPECT_EQ(optimumOf(*withThreePlaces(text).instance), "64") << text;
    }
    EXPECT_SAYS(refusalOf([] { withThreePlaces("0,101,102,103\n101,0,5,2\n102,5,0,1\n103,2,1,0"); }),
                "[labels]");
    EXPECT_SAYS(refusalOf([] { withThreePlaces("Room,x,y,Floor\np,0,0,1\nq,0,0,2"); }), "floors");
    EXPECT_SAYS(refusalOf([] { withThreePlaces("from,to,flow\nSaw,Drill,1\nDril,Paint,1"); }),
                "'Dril' in line 3 looks like 'Drill'");
}

TEST(PeoplesTables, CaptionsAndNeighboursDoNotChangeWhatIsRead) {
    for (const char* text : {"From,To,,\n,a,b,c\na,0,5,2\nb,5,0,1\nc,2,1,0",
                             "Trips from row to column\na 0 5 2\nb 5 0 1\nc 2 1 0",
                             ",,To,,\n,,a,b,c\nFrom,a,0,5,2\n,b,5,0,1\n,c,2,1,0",
                             ",a,b,c,\na,0,5,2,7\nb,5,0,1,6\nc,2,1,0,3\n,7,6,3,16",
                             "Flow ID,From,To,Quantity\n1,a,b,10\n2,a,c,4\n3,b,c,2",
                             "label,a,label,c\na,0,5,2\nlabel,5,0,1\nc,2,1,0"}) {
        EXPECT_EQ(optimumOf(*withThreePlaces(text).instance), "64") << text;
    }
    EXPECT_EQ(
        optimumOf(
            *importInstance(
                 {{"From,To,Flow,,From,To,Distance\na,b,10,,Y,Z,3\na,c,4,,X,Y,4\nb,c,2,,X,Z,9", "x"}}, {})
                 .instance),
        "64");
    for (const char* labels : {"W,X,Y,Z", "Source,Mixer,Oven,Target"}) {
        EXPECT_EQ(previewMatrix({labels + ('\n' + readTextFile(peopleFile("dist4.csv"))), "x"}, {})
                      .instance->a()(0, 3),
                  9)
            << labels;
    }
}

TEST(PeoplesTables, AFaultyValueIsNeverTakenForANoteOrAHeading) {
    for (const char* text :
         {"No,From,To,Flow\n1,a,b,50 t\n2,b,c,3 t", "From,To,Flow\na,b,1\nb,c,12 pallets",
          "a,b,5 t\nb,c,1\nc,a,2", ",a,b,c\na,0,5,2\nb,5,0,1\nc,#DIV/0!,#DIV/0!,#DIV/0!"}) {
        EXPECT_SAYS(refusalOf([&] { withThreePlaces(text); }), "is not a number") << text;
    }
    EXPECT_SAYS(refusalOf([] { withThreePlaces(",Lathe 1,Lathe 2\nMill 1,1,2\nMill 2,3,4"); }),
                "[unmatched]");
    EXPECT_SAYS(refusalOf([] { withThreePlaces(",a,b,c\na,0,5,2\nb,5,0,1\nc,2,1,0\n,1,1,1"); }),
                "has no label");
}

TEST(PeoplesTables, OddValuesAreNamedAndTodaysSheetIsPreferred) {
    const OpenedInstance opened =
        importInstance({{"from,to,flow\na,b,-1\nb,c,1", "x"},
                        {"Room,101,102,103\n101,0,40,9\n102,4,0,3\n103,9,3,0", "distances"},
                        {"Dept,Room\na,102\nb,101\nc,103", "proposal.csv"},
                        {"Dept,Room\na,101\nb,102\nc,103", "today.csv"}},
                       answer("labels", "yes"));
    EXPECT_SAYS(remarksOf(opened), "-1 from 'a' to 'b'");
    EXPECT_SAYS(remarksOf(opened), "40 from '101' to '102', but 4 back");
    EXPECT_EQ(opened.solution.value_or(Solution()).permutation, identity(3));
}

TEST(PeoplesTables, AFacilityWithoutFlowsKeepsItsNameAndItsRoom) {
    const OpenedInstance opened = importInstance(
        {{"from,to,flow\nSaw,Drill,2", "x"},
         readSource(peopleFile("dist4.csv")),
         {"Note,Location,x,Machine\n,4,9,Saw\nold,1,0,Compressor\n,2,2,\n,3,5,Drill", "today.csv"}},
        {});
    EXPECT_EQ(opened.instance->data().namesA, (Names{{"Saw", "Drill", "Compressor"}, 1}));
    EXPECT_EQ(opened.solution.value_or(Solution()).permutation, (Permutation{3, 2, 0, 1}));
}

TEST(PeoplesTables, AListMayBeginWithABlankValue) {
    const OpenedInstance opened = withThreePlaces("From,To,Trips\nb,a,\na,b,10\na,c,4\nb,c,2");
    EXPECT_EQ(optimumOf(*opened.instance), "64");
    EXPECT_SAYS(remarksOf(opened), "line 2: entries without a value");
}

TEST(PeoplesTables, ALinearTermIsFoundByNameAndTurnedByItsCorner) {
    const std::string flow = R"("flow": [[0,5,2],[5,0,1],[2,1,0]])";
    const InstancePtr named =
        importInstance(
            {{"{" + flow +
                  R"(, "cost": [[90,0,90],[90,90,0],[0,90,40]], "distance": [[0,4,9],[4,0,3],[9,3,0]]})",
              "x"}},
            answer("third", "linear"))
            .instance;
    EXPECT_EQ(optimumOf(*named), "64");
    const std::string turned = "Location/Facility,1,2,3\n1,90,90,0\n2,0,90,90\n3,90,0,40";
    EXPECT_EQ(optimumOf(*importInstance({{"{" + flow + "}", "x"}, {threeDistances, "y"}, {turned, "z"}},
                                        answer("third", "linear"))
                             .instance),
              "64");
}

TEST(PeoplesTables, RoomNumbersRoundABlankDiagonalAreAskedAbout) {
    const TextSource flows{"from,to,flow\na,b,1\nb,c,2", "flows"};
    for (const char* rooms : {",1,2,4\n1,-,3,5\n2,3,-,2\n4,5,2,-", ",205,101,102\n205,,3,5\n101,,,2\n102,,,",
                              "-,7,8,10\n7,-,3,5\n8,3,-,2\n10,5,2,-"}) {
        EXPECT_SAYS(refusalOf([&] { importInstance({flows, {rooms, "d"}}, {}); }), "[labels]");
        EXPECT_EQ(optimumOf(*importInstance({flows, {rooms, "d"}}, answer("labels", "yes")).instance), "7");
    }
    EXPECT_EQ(importInstance({flows, {",4,3,5\n4,,3,5\n3,3,,2\n5,5,2,", "d"}}, {}).instance->size(), 4);
}

TEST(PeoplesTables, ASpareRoomLetsNoSecondNameOrSubtotalIn) {
    const TextSource rooms{"Distances,P,Q,R,S\nP,0,0,0,0\nQ,2,0,0,0\nR,4,3,0,0\nS,9,9,9,0", "d"};
    const TextSource chart{",Saw,IT,Post\nSaw,0,1,0\nIT Support,1,0,2\nPost,0,2,0", "f"};
    EXPECT_SAYS(refusalOf([&] { importInstance({chart, rooms}, {}); }), "[unmatched]");
    EXPECT_EQ(optimumOf(*importInstance({chart, rooms}, answer("unmatched", "same")).instance),
              "14");  // With the zeros mirrored.
    const TextSource list{"From,To,Trips\nSaw,IT,1\nSaw,Subtotal,1\nIT,Post,2\nIT Total,,2", "f"};
    EXPECT_EQ(optimumOf(*importInstance({list, rooms}, {}).instance), "7");
    const TextSource accent{"From,To,Trips\nSaw,Legal,1\nLégal,Post,2", "f"};
    EXPECT_SAYS(importInstance({accent, rooms}, {}).remarks.at(0), "looks like");
}

TEST(PeoplesTables, AnEmptyRowBeforeANoteIsNoRowOfTheTable) {
    const char* chart = "From / To,a,b,Total\na,,1,1\nb,2,,2\nTotal,2,1,3\n,,,\nSource: badges,,,";
    EXPECT_EQ(optimumOf(*importInstance({{chart, "x"}, {"0,5\n5,0", "y"}}, {}).instance), "15");
}

TEST(PeoplesTables, ALayoutWithMoreColumnsIsStillALayout) {
    const auto today = [](const char* layout) {
        const OpenedInstance opened = importInstance(
            {{"from,to,flow\na,b,1\nb,c,2", "flows"},
             {"from,to,distance\n101,102,3\n101,205,5\n102,205,2\n101,301,9\n102,301,9\n205,301,9", "ways"},
             {layout, "today"}},
            {});
        EXPECT_FALSE(opened.instance->linear()) << layout;
        EXPECT_EQ(opened.instance->data().namesA.padding, 1) << layout;
        return opened.solution.value_or(Solution()).cost;
    };
    for (const char* layout : {"Department,Room,Area,Staff\na,102,20,1\nb,101,30,2\nc,205,40,3",
                               "Department,Head,Room\na,X,102\nb,Y,101\nc,Z,205",
                               "Department,Proposed room,Current room\na,101,102\nb,102,101\nc,205,205",
                               "Department,Room\na,102\nb,101\nc,205\n(vacant),301"}) {
        EXPECT_EQ(today(layout), 3 + 2 * 5) << layout;
    }
    EXPECT_SAYS(refusalOf([&] { today("Department,Old room,New room\na,101,102\nb,102,101\nc,205,205"); }),
                "two columns of locations");
}

TEST(PeoplesTables, AnAnswerSettlesOnlyWhatWasInDoubt) {
    EXPECT_SAYS(refusalOf([] { joinFiles({"rooms.csv", "dist3.csv"}); }), "[labels]");
    EXPECT_SAYS(refusalOf([] {
                    importInstance({{",1.01E+02,205\n101,0,5\n205,5,0", "x"}, {"0,1\n1,0", "y"}}, {});
                }),
                "[labels]");
    EXPECT_EQ(optimumOf(*joinFiles({"rooms.csv", "dist3.csv"}, answer("labels", "yes")).instance), "64");
    const InstancePtr mixed =
        importInstance({{"0;1.500\n1;0", "x"}, {"0,2.5\n2.5,0", "y"}}, answer("decimal", "comma")).instance;
    EXPECT_EQ(optimumOf(*mixed), "3752.5");
}

TEST(PeoplesTables, ForwardFlowsAreAskedAboutAndHalfDistancesAreMirrored) {
    const std::vector<TextSource> halves{{",a,b,c\na,,5,2\nb,,,1\nc,,,", "x"},
                                         {"metres,X,Y,Z\nX,0,4,9\nY,,0,3\nZ,,,0", "y"}};
    EXPECT_SAYS(refusalOf([&] { importInstance(halves, {}); }), "[triangle] x");
    EXPECT_EQ(optimumOf(*importInstance(halves, answer("triangle", "zero")).instance), "32");
    EXPECT_EQ(optimumOf(*importInstance(halves, answer("triangle", "mirror")).instance), "64");
    EXPECT_SAYS(
        refusalOf([&] {
            importInstance({halves[0], {"from,to,km\nX,Y,4\nY,Z,3", "y"}}, answer("triangle", "zero"));
        }),
        "no distance between 'X' and 'Z'");
}

TEST(PeoplesTables, SumsThatCouldBeChanceAreAskedAbout) {
    const std::string hub = ",a,b,c,Dock\na,,5,2,7\nb,5,,1,6\nc,2,1,,3\nDock,7,6,3,";
    const auto size = [&](const ParameterValues& answers) {
        return 4 - importInstance({{hub, "x"}, readSource(peopleFile("dist4.csv"))}, answers)
                       .instance->data()
                       .namesA.padding;
    };
    EXPECT_SAYS(refusalOf([&] { size({}); }), "[totals]");
    EXPECT_EQ(size(answer("totals", "yes")), 3);
    EXPECT_EQ(size(answer("totals", "no")), 4);
}

TEST(PeoplesTables, ThePlantIsTheSameInEitherOrder) {
    for (const bool flowsFirst : {true, false}) {
        const OpenedInstance plant =
            joinFiles({flowsFirst ? "plant-flows.csv" : "plant-distances.csv",
                       flowsFirst ? "plant-distances.csv" : "plant-flows.csv", "plant-today.csv"});
        EXPECT_EQ(plant.instance->roles(),
                  (Roles{flowsFirst ? Roles::Side::B : Roles::Side::A, Roles::Source::Titles}));
        EXPECT_EQ(plant.solution.value_or(Solution()).cost, 711375);
        const Proof proof = prove(*plant.instance, {.seconds = 600, .threads = 1});
        EXPECT_TRUE(proof.proved());
        EXPECT_EQ(proof.best.cost, 340750);
        const FloorPlan plan = findFloorPlan(*plant.instance).value_or(FloorPlan());
        ASSERT_EQ(plan.places.size(), 12U);
        EXPECT_NEAR(std::ranges::max(plan.places, {}, &FloorPlan::Place::x).x, 40, 0.01);
        EXPECT_NEAR(std::ranges::max(plan.places, {}, &FloorPlan::Place::y).y, 37.5, 0.01);
    }
}

TEST(PeoplesTables, CoarseRoundingNamesItsCellAndAllowsNoProof) {
    const OpenedInstance opened = readInstance(peopleFile("forbidden-distance.dat"));
    EXPECT_SAYS(remarksOf(opened), "999999999 in row 1, column 4 of A");
    for (const InstancePtr& instance :
         {opened.instance, parseProject(formatProject({opened.instance}), "x").instance}) {
        const Proof proof = prove(*instance, {.seconds = 60, .threads = 1});
        EXPECT_FALSE(proof.lowerBound);
        Verdict verdict = Verdict::initial(*instance, proof.best);
        verdict.raise(proof.best.cost, "anything");
        EXPECT_EQ(verdict.status(), Status::BestFound);
        EXPECT_SAYS(verdict.describe(), "999999999");
    }
}

TEST(PeoplesTables, RoundingSparesSmallValuesAndIsRemembered) {
    // Taking digits off the matrix that has the most would turn 0.1 into 0.
    const InstancePtr spared =
        importInstance({{"0,0.1\n99999999,0", "x"}, {"0,54321.1234\n54321.1234,0", "y"}}, {}).instance;
    EXPECT_EQ(spared->data().decimalsA, 1);
    EXPECT_FALSE(spared->data().rounding.value_or(Rounding()).coarse());
    const InstancePtr fine =
        importInstance({{"0,0.123456789012345\n1,0", "x"}, {"0,0.987654321098765\n1,0", "y"}}, {}).instance;
    Verdict verdict = Verdict::initial(*fine, Solution{identity(2), fine->cost(identity(2))});
    verdict.raise(fine->cost(identity(2)), "x");
    EXPECT_SAYS(verdict.describe(), "proved optimal by x, for values rounded by up to");
    // Costs up to 2^59 fit.
    EXPECT_FALSE(importInstance({{"0,0.1\n99999999,0", "x"}, {"0,0\n500000000,0", "y"}}, {})
                     .instance->data()
                     .rounding);
}

TEST(PeoplesTables, UnevenLinesAreNamedAndHeadingsAreRead) {
    for (const char* name : {"short-row-and-optimum.dat", "one-long-one-short-row.dat"}) {
        EXPECT_SAYS(refusalOf([&] { readInstance(peopleFile(name)); }), "line 3: this line has");
    }
    for (const char* name : {"headings.dat", "no-size.dat", "ampl.dat"}) {
        EXPECT_EQ(optimumOf(*readInstance(peopleFile(name)).instance), "64") << name;
    }
    EXPECT_TRUE(readInstance(peopleFile("headings.dat")).instance->roles().distancesInB());
    const std::string both = "0 5 2\n5 0 1\n2 1 0\n0 4 9\n4 0 3\n9 3 0\n";
    for (const std::string& text :
         {"My plant in 2024\n3\n" + both, "% a\n3 // b\n" + both, "3\n" + both + "EOF\n", "n = 3\n" + both,
          std::string("3\n0 5\n2\n5 0\n1\n2 1\n0\n0 4\n9\n4 0\n3\n9 3\n0"),
          std::string("3\n0 5 2 5\n0 1 2 1\n0 0 4 9\n4 0 3 9\n3 0")}) {
        EXPECT_EQ(optimumOf(*importInstance({{text, "x"}}, {}).instance), "64") << text;
    }
}

TEST(PeoplesTables, SolutionsComeInManyForms) {
    const InstancePtr base = readInstance(peopleFile("base.dat")).instance;
    EXPECT_EQ(openSolution(peopleFile("one-per-line.sln"), *base).solution.cost, 112);
    EXPECT_EQ(openSolution(peopleFile("several.sln"), *base).solution.cost, 64);

    const InstancePtr plant =
        importInstance({{"Flows\n,Saw,Süd\nSaw,0,5\nSüd,1,0\n\n,X,Y,Z\nX,0,4,9\nY,4,0,3\nZ,9,3,0", "x"}}, {})
            .instance;
    const auto costOf = [&](const std::string& text) {
        std::vector<std::string> remarks;
        return parseSolution(text, "s", *plant, remarks).cost;
    };
    for (const char* text : {"saw,Z\nSÜD,x", "Where;What\nZ;Saw\nX;Süd\nY;", "Saw → Z\nSüd → X",
                             R"({"cost": 54, "permutation": [3, 1, 2]})"}) {
        EXPECT_EQ(costOf(text), 54) << text;
    }
    for (const char* ending : {".csv", ".tsv", ".json", ".sln"}) {
        EXPECT_EQ(costOf(formatSolutionFor(ending, {{2, 0, 1}, 54}, *plant)), 54) << ending;
    }
    EXPECT_SAYS(refusalOf([&] { costOf("Saw,Z\nSüd,Z"); }), "line 2: 'Z' occurs twice");
    EXPECT_SAYS(refusalOf([&] { costOf("Saw,Z\nSud,X"); }), "leaves out 'Süd'");
    EXPECT_SAYS(refusalOf([&] { costOf("Saw,Z\nSüd,W"); }), "'W' is no label");
    std::vector<std::string> remarks;
    EXPECT_SAYS(refusalOf([&] { parseSolution("1,2\n2,3\n3,1", "s", *base, remarks); }), "either column");
    EXPECT_EQ(parseSolution("In A,In B\n1,2\n2,3\n3,1", "s", *base, remarks).cost, 64);
}

TEST(PeoplesTables, APlanNamesItsStrayCommaAndTakesWholeDecimals) {
    EXPECT_SAYS(refusalOf([] { parsePlan(readTextFile(peopleFile("trailing-comma.json")), "p"); }),
                "line 3: is not valid JSON: take out the comma");
    const auto plan = [](const std::string& runs) {
        return formatPlan(parsePlan(
            R"({"instances": ["a.dat"], "solvers": ["tabu"], "budget": {"moves": 9}, "runs": )" + runs + "}",
            "p"));
    };
    EXPECT_EQ(plan("1.0"), plan("1"));
    EXPECT_SAYS(refusalOf([&] { plan("1.5"); }), "whole number");
}

}  // namespace
}  // namespace qap::test
