#include <fstream>
#include <set>

#include "core/io/instance_files.hpp"
#include "core/model/error.hpp"
#include "tests/support/public_data.hpp"

namespace qap {
namespace {

namespace fs = std::filesystem;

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
    for (const char* name : {"quirks/law07.dat", "quirks/nug05_nb.dat", "quirks/esc32f.dat"}) {
        EXPECT_THROW(open(name), InputError) << name;
    }
}

}  // namespace
}  // namespace qap
