#include "core/io/instance_saving.hpp"
#include "core/model/editing.hpp"
#include "core/project/project_files.hpp"
#include "core/project/project_format.hpp"
#include "core/structure/floor_plan.hpp"
#include "core/util/text_file.hpp"
#include "tests/support/packing.hpp"
#include "tests/support/people_files.hpp"
#include "tests/support/scratch_folder.hpp"

#include <cmath>

namespace qap::test {
namespace {

class Forms : public testing::Test {
protected:
    OpenedInstance open(const std::string& name, const std::string& bytes,
                        const ParameterValues& answers = {}) {
        return readInstance(folder.write(name, bytes), answers);
    }

    ScratchFolder folder;
};

// LibreOffice Calc 7.4 saved it. It has a sheet of notes, totals by formula, and today's layout.
TEST_F(Forms, AWorkbookOfLibreOfficeReadsAsItsCsvDoes) {
    const OpenedInstance sheets = readInstance(peopleFile("plant.xlsx"));
    const OpenedInstance tables = joinFiles({"plant-flows.csv", "plant-distances.csv", "plant-today.csv"});
    EXPECT_TRUE(sameMatrices(sheets.instance->data(), tables.instance->data()));
    EXPECT_EQ(sheets.instance->data().namesA, tables.instance->data().namesA);
    EXPECT_EQ(sheets.instance->data().namesB, tables.instance->data().namesB);
    EXPECT_EQ(sheets.instance->roles(), tables.instance->roles());
    EXPECT_EQ(sheets.solution, tables.solution);
    EXPECT_EQ(openSolution(peopleFile("plant.xlsx"), *tables.instance).solution, tables.solution);
    EXPECT_EQ(readInstance(peopleFile("plant.xlsx"), answer("sheets", "distances,2")).instance->a(),
              tables.instance->b());
    EXPECT_SAYS(refusalOf([] { readInstance(peopleFile("plant.xlsx"), answer("sheets", "Flow")); }),
                "it has 'Notes', 'Flows', 'Distances' and 'Today'");
}

TEST_F(Forms, AWorkbooksOwnLayoutStandsBeforeASolutionBesideIt) {
    folder.write("x.sln", "1 2 3 4 5 6 7 8 9 10 11 12");
    EXPECT_EQ(open("x.xlsx", readFileBytes(peopleFile("plant.xlsx"))).solution.value_or(Solution()).cost,
              711375);
}

TEST_F(Forms, AWorkbookNamesTheCellOrSheetAtFault) {
    const auto book = [&](const std::string& cells) {
        return refusalOf([&] {
            open("x.xlsx", workbookOf({{"One", "<w><row r='2'>" + cells + "</row></w>"}}));
        });
    };
    EXPECT_SAYS(book("<c r='B2'><f>1+1</f></c>"), "'B2' has a formula whose value was not saved");
    EXPECT_SAYS(book("<c r='A2'><v>1</v></c><c r='B2'><v>2</v></c><c><v>3</v></c>"), "[sheets]");
    EXPECT_SAYS(book("<c t='s'><v>7</v></c>"), "damaged");
    EXPECT_SAYS(refusalOf([&] {
                    open("x.xlsx", workbookOf({{"One", "<!DOCTYPE w [<!ENTITY a 'b'>]><w/>"}}));
                }),
                "not valid XML");
    EXPECT_SAYS(refusalOf([&] { open("x.xlsx", readFileBytes(peopleFile("plant.xlsx")).substr(0, 3000)); }),
                "cut short");
}

TEST_F(Forms, ADateOrAFormulaThatWasNeverWorkedOutIsNoValue) {
    const auto book = [&](const std::string& cell) {
        const std::string bytes = zipped(
            {{"xl/workbook.xml", "<w><sheet name='S' id='s'/><calcPr fullCalcOnLoad='1'/></w>"},
             {"xl/_rels/workbook.xml.rels",
              "<r><l Id='s' Type='x/worksheet' Target='s'/><l Type='x/styles' Target='f'/></r>"},
             {"xl/f",
              "<s><numFmt numFmtId='164' formatCode='d-mmm'/><numFmt numFmtId='165' "
              "formatCode='[Red]0\"yd\"'/><cellXfs><xf numFmtId='165'/><xf numFmtId='164'/></cellXfs></s>"},
             {"xl/s",
              "<w><row><c><v>0</v></c>" + cell + "</row><row><c><v>1</v></c><c><v>0</v></c></row></w>"}});
        return refusalOf([&] { previewMatrix({bytes, "x"}, {}); });
    };
    EXPECT_EQ(book("<c><v>45413</v></c>"), "accepted");
    EXPECT_SAYS(book("<c s='1'><v>45413</v></c>"), "'date 45413' in column 2 is not a number");
    EXPECT_SAYS(book("<c><f>2+3</f><v>0</v></c>"), "was not saved");
}

// NumPy wrote both. The distances are big-endian float32, stored column by column.
TEST_F(Forms, NumPysArraysKeepTheirOrderAndShortestDigits) {
    const InstancePtr named = readInstance(peopleFile("arrays.npz")).instance;
    EXPECT_EQ(named->a()(1, 0), 7);
    EXPECT_EQ((Decimal{named->b()(0, 1), named->data().decimalsB}), (Decimal{1, 1}));
    EXPECT_TRUE(named->roles().distancesInB());
    const InstancePtr stack = readInstance(peopleFile("stack.npy")).instance;
    EXPECT_EQ(stack->a(), named->a());
    EXPECT_EQ(stack->b()(0, 1), 7);
}

TEST_F(Forms, TheDataOfModellingLanguagesAndJsonAreRead) {
    for (
        const char* text :
        {"% qap\nn = 3;\na = [|0,5,2|5,0,1|2,1,0|];\nb = array2d(1..n, 1..n, [0,4,9,4,0,3,9,3,0]);",
         "n=3; area=[1,2]; f=[0,5,2,5,0,1,2,1,0]; d=[[0 4 9][4 0 3][9 3 0]]; /* OPL */",
         R"(set I := a b c;
            param size := a 1 b 2 c 3;
            param f default 0 := [a,*] b 5 c 2 [b,*] a 5 c 1 [c,a] 2 [c,b] 1;
            param d (tr): 1 2 := 1 . 4 2 4 . 3 9 3 : 3 := 1 9 2 3 3 .;)",
         "param: flow dist :=\n1 2 5 4\n2 1 5 4\n1 3 2 9\n3 1 2 9\n2 3 1 3\n3 2 1 3;",
         "[[[0,5,2],[5,0,1],[2,1,0]], [[0,4,9],[4,0,3],[9,3,0]]]",
         R"({"n": 3, "facilities": ["a","b","c"], "flowMatrix": [[0,5,2],[5,0,1],[2,1,0]], "locations": ["x","y","z"], "distance": [[null,4,9],[4,null,3],[9,3,null]]})",
         R"({"flows": [["a","b",10],["a","c",4],["c","b",2]], "distances": {"index": [1,2,3], "columns": [3,2,1], "data": [[9,4,0],[3,0,4],[0,3,9]]}})"}) {
        EXPECT_EQ(optimumOf(*open("x.dat", text).instance), "64") << text;
    }
    EXPECT_SAYS(refusalOf([&] { open("x.dzn", "a = [|0,5|5|];\nb = [|0,1|1,0|];"); }),
                "line 1: row 2 of 'a' has 1 values");
    EXPECT_SAYS(refusalOf([&] { open("x.dat", readTextFile(peopleFile("ampl.dat")) + "let a[1,2] := 50;"); }),
                "let statement");
    EXPECT_SAYS(refusalOf([&] { open("x.dat", "a = #[2:[1 0] 1:[0 5]]#;"); }),
                "has its indices among its values");
    EXPECT_SAYS(refusalOf([&] { open("x.json", R"({"a": 1})"); }), "no square matrix");
}

TEST_F(Forms, CoordinatesGiveDistancesAndThePlan) {
    const std::vector<TextSource> sources{{"Room,x,y\nP,1,1\nQ,4,5\nR,2,1.5", "x"},
                                          {"from,to,flow\na,b,1\nb,c,1", "y"}};
    EXPECT_SAYS(refusalOf([&] { importInstance(sources, {}); }), "[metric]");
    const InstancePtr streets = importInstance(sources, answer("metric", "rectilinear")).instance;
    EXPECT_EQ(optimumOf(*streets), "7");
    EXPECT_FALSE(streets->data().rounding);
    const InstancePtr straight =
        parseProject(formatProject({importInstance(sources, answer("metric", "euclidean")).instance}), "x")
            .instance;
    EXPECT_NEAR(std::stod(optimumOf(*straight)), std::hypot(1, 0.5) + std::hypot(2, 3.5), 1e-5);
    EXPECT_GT(straight->data().rounding.value_or(Rounding()).change, 0);
    EXPECT_EQ(findFloorPlan(*straight).value_or(FloorPlan()).places.at(2).y, 1.5);

    const FloorPlan plan =
        sketchFloorPlan(edited(*streets, {{.row = 0, .column = 1, .value = {90, 0}}})).value_or(FloorPlan());
    EXPECT_EQ(plan.places.at(2).y, 1.5);
    EXPECT_EQ(plan.fit, FloorPlan::Fit::Sketch);
}

TEST_F(Forms, OfSeveralLayoutsInAWorkbookTodaysIsReadOrNone) {
    const auto sheetOf = [](const std::string& places) {
        std::string xml = "<w>";
        for (int k = 0; k < 3; ++k) {
            xml += std::string("<row><c t='inlineStr'><is><t>") + "abc"[k] +
                   "</t></is></c><c t='inlineStr'><is><t>" + places[k] + "</t></is></c></row>";
        }
        return xml + "</w>";
    };
    const std::vector<TextSource> tables{{"from,to,flow\na,b,1\nb,c,2", "f"},
                                         {"from,to,distance\nP,Q,3\nP,R,5\nQ,R,2", "d"}};
    const InstancePtr instance = importInstance(tables, {}).instance;
    const auto both = [&](const char* second, const char* places) {
        const std::string book = workbookOf({{"Proposal", sheetOf("PQR")}, {second, sheetOf(places)}});
        return std::array<std::function<Cost()>, 2>{
            [&, book] { return openSolution(folder.write("x.xlsx", book), *instance).solution.cost; },
            [&, book] {
                return importInstance({tables[0], tables[1], {book, "x"}}, {})
                    .solution.value_or(Solution())
                    .cost;
            }};
    };
    for (const int way : {0, 1}) {
        EXPECT_EQ(both("As is", "QPR")[way](), 3 + 2 * 5);
        EXPECT_SAYS(refusalOf(both("Option B", "QPR")[way]), "Today");
    }
    EXPECT_SAYS(refusalOf(both("Today", "QPX")[0]), "'X' is no label");
}

TEST_F(Forms, ANumberInJsonKeepsItsDigits) {
    EXPECT_EQ(
        optimumOf(
            *importInstance({{R"({"a": [[0, 9.01593], [0, 0]], "b": [[0, 1], [1, 0]]})", "x"}}, {}).instance),
        "9.01593");
}

TEST_F(Forms, TwoRoomsOnOnePointAreNamed) {
    const auto remarks =
        importInstance({{"Room,x,y\nP,1,1\nQ,4,5\nR,1,1.0", "x"}, {"from,to,flow\na,b,1\nb,c,1", "y"}},
                       answer("metric", "rectilinear"))
            .remarks;
    ASSERT_FALSE(remarks.empty());
    EXPECT_SAYS(remarks[0], "'P' and 'R' have the same coordinates");
}

TEST_F(Forms, GzipIsUnpackedWithinTheLimit) {
    const std::string text = readTextFile(peopleFile("base.dat"));
    folder.write("x.sln", "2 3 1");
    EXPECT_EQ(open("x.dat.gz", gzipped(text.substr(0, 9)) + gzipped(text.substr(9)))
                  .solution.value_or(Solution())
                  .cost,
              64);
    EXPECT_SAYS(refusalOf([&] { open("y.gz", gzipped(text).substr(0, 30)); }), "cut short");
    std::string bomb;
    for (const std::string megabyte = gzipped(std::string(1 << 20, ' '));
         bomb.size() < 513 * megabyte.size();) {
        bomb += megabyte;
    }
    EXPECT_SAYS(refusalOf([&] { open("z.gz", bomb); }), "more than the limit of 512 MB");
}

TEST_F(Forms, WhatCannotBeReadIsNamed) {
    for (const auto& each :
         NamedTexts{{"\xD0\xCF\x11\xE0 more", ".xls"},
                    {zipped({{"mimetype", "application/vnd.oasis.opendocument.spreadsheet"}}), ".ods"},
                    {zipped({{"a.txt", "1"}}), "unpack it"},
                    {"MATLAB 5.0", "writematrix"},
                    {"BZh91AY&SY", "bzip2"},
                    {"<?xml version='1.0'?><a/>", "XML"}}) {
        EXPECT_SAYS(refusalOf([&] { open("x.dat", each.first); }), each.second);
    }
}

TEST_F(Forms, AnEndingIsWrittenInItsFormOrRefused) {
    const InstancePtr plant = joinFiles({"plant-flows.csv", "plant-distances.csv"}).instance;
    InstanceData data = plant->data();
    data.flows.push_back(data.a);
    data.linear = data.a;
    for (const Instance& instance :
         {*plant, Instance(data), *joinFiles({"totals-all.csv", "dist4.csv"}).instance,
          randomInstance(5, 4)}) {
        for (const std::string name : {"x.csv", "x.fromto.csv", "x.json", "x.dzn", "x.txt"}) {
            saveInstance(folder / name, instance);
            const OpenedInstance again = readInstance(folder / name);
            EXPECT_TRUE(sameMatrices(again.instance->data(), instance.data())) << name;
            if (name != "x.dzn" && name != "x.txt") {
                EXPECT_EQ(again.instance->data().namesA, instance.data().namesA) << name;
                EXPECT_EQ(again.instance->roles(), instance.roles()) << name;
            }
        }
    }
    for (const char* name : {"y.xlsx", "y.npz", "y.mat", "y.dat.gz"}) {
        EXPECT_SAYS(refusalOf([&] { saveInstance(folder / name, *plant); }), "cannot be written");
        EXPECT_FALSE(exists(folder / name));
    }
}

TEST_F(Forms, AFileWithoutAPlaceForRoundingOrPinsSaysSo) {
    InstanceData data = readInstance(peopleFile("forbidden-distance.dat")).instance->data();
    data.fixed = {{0, 1}};
    const Project project{std::make_shared<const Instance>(data)};
    std::vector<std::string> losses;
    saveAs(folder / "x.csv", project, losses);
    ASSERT_EQ(losses.size(), 2U);
    EXPECT_SAYS(losses[0], "fixed assignments");
    EXPECT_SAYS(losses[1], "rounded");
    saveAs(folder / "x.qapproj", project, losses);
    EXPECT_EQ(openInstance(folder / "x.qapproj").instance->fixed(), data.fixed);
    EXPECT_SAYS(readTextFile(folder / "x.qapproj"), "\"version\":2");
}

}  // namespace
}  // namespace qap::test
