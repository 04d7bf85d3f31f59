#include <fstream>
#include <set>
#include <sstream>

#include "core/io/instance_reading.hpp"
#include "core/model/editing.hpp"
#include "core/project/project_files.hpp"
#include "core/structure/best_known.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"
#include "tests/core/search/small_instances.hpp"
#include "tests/support/public_data.hpp"

namespace qap {
namespace {

namespace fs = std::filesystem;

TEST(PublicFiles, EveryInstanceOfThePublishedTableIsRecognisedWithItsCost) {
    QAP_REQUIRE_DATA(data);
    std::istringstream table(readTextFile(data / "best-known.csv"));
    std::set<std::string> rows;
    for (std::string line; std::getline(table, line);) {
        rows.insert(line.substr(0, line.rfind(',')));
    }
    for (const char* set : {"qaplib", "drezner", "taillard-e", "palubeckis"}) {
        for (const fs::directory_entry& entry : fs::directory_iterator(data / set)) {
            if (entry.path().extension() == ".dat") {
                const InstancePtr instance = readInstance(entry.path()).instance;
                const KnownInstance known = recognise(*instance).value_or(KnownInstance());
                rows.erase(known.name + "," + std::to_string(instance->size()) + "," +
                           std::to_string(known.cost) + (known.proved ? ",true" : ",false"));
            }
        }
    }
    EXPECT_EQ(rows, std::set<std::string>{"name,n,best_known,proven_optimal"});
}

TEST(PublicFiles, EveryQaplibSolutionHasItsStatedCost) {
    QAP_REQUIRE_DATA(data);
    int instances = 0;
    int solutions = 0;
    std::set<std::string> remarked;
    for (const fs::directory_entry& entry : fs::directory_iterator(data / "qaplib")) {
        if (entry.path().extension() != ".dat") {
            continue;
        }
        const OpenedInstance opened = openInstance(entry.path());
        const std::string name = opened.instance->name();
        ++instances;
        if (!opened.remarks.empty()) {
            remarked.insert(name);
            EXPECT_PRED_FORMAT2(testing::IsSubstring,
                                name == "kra32"    ? "states the cost 88900"
                                : name == "tai40a" ? "from 0"
                                                   : "its inverse",
                                opened.remarks.at(0));
        }
        if (opened.solution) {
            ++solutions;
            int size = 0;
            Cost stated = 0;
            std::ifstream(fs::path(entry.path()).replace_extension(".sln")) >> size >> stated;
            EXPECT_EQ(opened.instance->size(), size) << name;
            EXPECT_EQ(opened.instance->cost(opened.solution->permutation), name == "kra32" ? 88700 : stated)
                << name;
        }
    }
    EXPECT_EQ(instances, 136);
    EXPECT_EQ(solutions, 128);
    EXPECT_EQ(remarked, (std::set<std::string>{"esc128", "kra30a", "kra30b", "kra32", "ste36c", "tai40a",
                                               "tai60a", "tai80a", "tho30", "tho150"}));
}

TEST(PublicFiles, DrugansInstancesCostWhatTheirMeasuresSay) {
    QAP_REQUIRE_DATA(data);
    for (int number = 0; number < 7; ++number) {
        const std::string path = data / ("cqap/adqap_80.4.0.5.0.5." + std::to_string(number));
        const OpenedInstance opened = openInstance(path);
        EXPECT_TRUE(opened.remarks.empty());
        const std::string cost = std::to_string(opened.instance->cost(identity(80)));
        std::string measures;
        std::getline(std::ifstream(path + ".measure"), measures, '\0');
        EXPECT_PRED_FORMAT2(testing::IsSubstring, " " + cost, measures);
    }
}

TEST(PublicFiles, MirrorsWithOtherHeadersAndTrailersOpen) {
    QAP_REQUIRE_DATA(data);
    const auto open = [&](const char* name) { return openInstance(data / name); };
    EXPECT_EQ(open("quirks/dre18.dat").solution.value_or(Solution()).cost, 332);
    EXPECT_EQ(open("quirks/dre28.dat").solution.value_or(Solution()).cost, 476);
    EXPECT_EQ(open("quirks/Inst20.dat").solution.value_or(Solution()).cost, 81536);
    EXPECT_EQ(open("quirks/dre110.dat").instance->b(), open("drezner/dre110.dat").instance->b());
    EXPECT_EQ(open("quirks/sko42.qap").instance->size(), 42);
    EXPECT_EQ(open("quirks/lipa10a.dat").instance->size(), 10);
    EXPECT_EQ(open("mqap/KC10-2fl-1uni.dat").instance->objectives(), 2);
    EXPECT_THROW(open("quirks/law07.dat"), InputError);
}

std::string refusal(const fs::path& path) {
    try {
        openInstance(path);
    } catch (const InputError& error) {
        return error.what();
    }
    return {};
}

std::string optimumOf(const Instance& instance) {
    Cost best = instance.cost(identity(instance.size()));
    test::forEachPermutation(instance.size(),
                             [&](const Permutation& p) { best = std::min(best, instance.cost(p)); });
    return Decimal{best, instance.costDecimals()}.text();
}

TEST(PublicFiles, EveryQuirkGivesItsRightResult) {
    QAP_REQUIRE_DATA(data);
    const auto open = [&](const char* name) { return openInstance(data / name); };
    EXPECT_FALSE(open("qaplib/bur26a.dat").instance->a().symmetric());
    EXPECT_NE(open("qaplib/tai64c.dat").instance->a()(0, 0), 0);
    EXPECT_GT(open("qaplib/tai100b.dat").instance->costBound(), 0x1p31);
    EXPECT_EQ(open("quirks/esc8b.dat").claimedCost, 8);
    EXPECT_FALSE(open("quirks/dre110.dat").claimedCost);
    EXPECT_EQ(open("quirks/sko42.qap").claimedCost, 15812);
    EXPECT_EQ(open("quirks/dre15.qap").claimedCost, 306);
    EXPECT_EQ(open("quirks/Inst20.dat").claimedCost, 81536);
    EXPECT_EQ(open("quirks/lipa10a.dat").solution.value_or(Solution()).cost, 473);
    EXPECT_EQ(open("mqap/KC30-3fl-1rl.dat").instance->objectives(), 3);
    EXPECT_TRUE(
        openInstance(data / "quirks/law07.dat", {{"third", std::string("linear")}}).instance->linear());
    EXPECT_PRED_FORMAT2(testing::IsSubstring, "--third flow", refusal(data / "mqap/Gar60-2fl-1rl.dat"));
    EXPECT_EQ(open("quirks/nug05_nb.dat").instance->a()(0, 0), 6'084'602);
    EXPECT_EQ(recognise(*open("quirks/nug12.dat").instance).value_or(KnownInstance()).name, "nug12");
    EXPECT_PRED_FORMAT2(testing::IsSubstring, "the data fit n = 32", refusal(data / "quirks/esc32f.dat"));
    EXPECT_EQ(open("quirks/tai27e02.dat.dat").instance->size(), 27);
    EXPECT_EQ(open("cases/base.v2.dat").solution, (Solution{{1, 2, 0}, 64}));
}

TEST(PublicFiles, EveryTinyCaseGivesItsRightResult) {
    QAP_REQUIRE_DATA(data);
    const fs::path cases = data / "cases";
    const auto open = [&](const char* name) { return openInstance(cases / name).instance; };
    for (const auto& [name, optimum] : {std::pair("base.dat", "64"),
                                        {"negative.dat", "-70"},
                                        {"float.dat", "22.5"},
                                        {"triangular.dat", "32"},
                                        {"zero.dat", "0"},
                                        {"overflow.dat", "5000000000"}}) {
        EXPECT_EQ(optimumOf(*open(name)), optimum) << name;
    }
    for (const char* name : {"base-zero.sln", "base-inverse.sln", "base-wrongcost.sln"}) {
        const OpenedSolution opened = openSolution(cases / name, *open("base.dat"));
        EXPECT_EQ(opened.solution.cost, 64);
        EXPECT_EQ(opened.remarks.size(), 1U);
    }
    EXPECT_EQ(test::bruteDelta(*open("overflow-delta.dat"), identity(3), 1, 2), -7'200'000'000);
    EXPECT_EQ(open("asymmetric.dat")->cost({0, 1, 2}), 16);
    EXPECT_EQ(open("asymmetric.dat")->cost({1, 0, 2}), 91);
    const auto join = [&](const char* a, const char* b) {
        return importInstance({{readTextFile(cases / a), a}, {readTextFile(cases / b), b}}, {}).instance;
    };
    const InstancePtr sheet = join("spreadsheet.csv", "unequal-distance.csv");
    EXPECT_TRUE(sameMatrices(sheet->data(), open("float.dat")->data()));
    EXPECT_EQ(sheet->data().namesA.labels, (std::vector<std::string>{"A", "B", "C"}));
    const InstancePtr padded = join("unequal-flow.csv", "unequal-distance.csv");
    EXPECT_EQ(optimumOf(*padded), "30");
    EXPECT_EQ(describeSolution(*padded, {1, 2, 0}).back(), "1: unused");
    EXPECT_PRED_FORMAT2(testing::IsSubstring, "row 2", refusal(cases / "ragged.csv"));
}

}  // namespace
}  // namespace qap
