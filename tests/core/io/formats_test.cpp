#include <gtest/gtest.h>
#include <sys/resource.h>

#include <csignal>
#include <nlohmann/json.hpp>

#include "core/generate/generator.hpp"
#include "core/io/instance_reading.hpp"
#include "core/io/instance_saving.hpp"
#include "core/io/recipe_format.hpp"
#include "core/model/decimal.hpp"
#include "core/project/project_files.hpp"
#include "core/project/project_format.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"
#include "tests/support/scratch_folder.hpp"

namespace qap {
namespace {

namespace fs = std::filesystem;
using Cases = std::vector<std::pair<std::string, std::string>>;

// The permutation 2 3 1 costs 2 (1*3 + 2*4 + 5*9) = 112, and its inverse 2 (1*9 + 2*3 + 5*4) = 70.
const std::string matrices = "0 1 2\n1 0 5\n2 5 0\n\n0 4 9\n4 0 3\n9 3 0\n";
const std::string plain = "3\n" + matrices;

class Files : public testing::Test {
protected:
    OpenedInstance open(const std::string& text) { return openInstance(folder.write("x.dat", text)); }

    static InstancePtr composite(std::uint64_t seed) {
        Recipe recipe = presetRecipe("composite");
        recipe.seed = seed;
        return generate(recipe).instance;
    }

    static void expectRefusal(const std::function<void()>& action, const std::string& part) {
        try {
            action();
            ADD_FAILURE() << "accepted, instead of: " << part;
        } catch (const InputError& error) {
            EXPECT_PRED_FORMAT2(testing::IsSubstring, part, error.what());
        }
    }

    test::ScratchFolder folder;
};

TEST_F(Files, EncodingsHeadersAndTrailersLeaveTheMatricesAlone) {
    std::string little = "\xFF\xFE";
    std::string big = "\xFE\xFF";
    std::string windows;
    std::string mac;
    for (const char letter : plain) {
        little += {letter, '\0'};
        big += {'\0', letter};
        windows += letter == '\n' ? "\r\n" : std::string(1, letter);
        mac += letter == '\n' ? '\r' : letter;
    }
    const InstancePtr expected = open(plain).instance;
    EXPECT_EQ(expected->cost({1, 2, 0}), 2 * (1 * 3 + 2 * 4 + 5 * 9));
    for (const std::string& text :
         {little, big, little.substr(2), windows, mac, "\xEF\xBB\xBF" + plain, "# note\n" + plain,
          "3 " + matrices, "3.0e0\n" + matrices, "3 70\n" + matrices, "3 -60 70\n" + matrices,
          "3 objectives = 1\n" + matrices, plain + "70", plain + "3 1 2\n70\n"}) {
        const InstancePtr instance = open(text).instance;
        EXPECT_EQ(instance->a(), expected->a()) << text;
        EXPECT_EQ(instance->b(), expected->b()) << text;
    }
    EXPECT_TRUE(open(plain).remarks.empty());
    EXPECT_EQ(open(plain + "70").remarks.size(), 1U);
}

TEST_F(Files, BadInstancesAreRefusedWithLineAndCause) {
    for (const auto& bad : Cases{{"", "x.dat, line 1: the file is empty"},
                                 {"2\r\n0 1\r\n1 x\r\n", "line 3: 'x' is not a number"},
                                 {"2.5\n0 1\n1 0\n0 1\n1 0", "line 1: '2.5' is a decimal"},
                                 {"2\n0 1,5\n1 0\n0 1\n1 0", "line 2: '1,5' is not a number"},
                                 {"2\n0 1 7\n1 0\n0 1\n1 0", "line 5: size 2 needs 8"},
                                 {"2 9\n0 1\n1 0\n0 1\n1\n", "the file has 7"},
                                 {"4000\n1 2\n", "the file has 2"},
                                 {"99999999999\n", "from 1 to 4000"},
                                 {"5\n" + matrices, "the data fit n = 3"},
                                 {plain + "1 2 3\n4 5 6\n7 8 9\n", "line 9: a third matrix"},
                                 {"1\n1\n99999999999999999999", "too large"},
                                 {"1\n4000000000\n4000000000", "x.dat: the values are so large"},
                                 {std::string("abc\0\0", 5), "not a text file"}}) {
        expectRefusal([&] { open(bad.first); }, bad.second);
    }
    expectRefusal([&] { openInstance(folder / "absent.dat"); }, "cannot be read");
    expectRefusal([&] { openInstance(folder.path()); }, "is a folder");
}

TEST_F(Files, SolutionsAreReadInEveryConventionAndRecomputed) {
    const InstancePtr instance = open(plain).instance;
    for (const auto& [text, remark] : Cases{{"3 112\n2 3 1\n", ""},
                                            {"3 112\n2,3,\n1", ""},
                                            {"[2, 3, 1]", ""},
                                            {"3\n2 3 1", ""},
                                            {"3 112\n1 2 0", "from 0"},
                                            {"3 112\n3 1 2", "inverse"},
                                            {"3 111\n2 3 1", "states the cost 111"},
                                            {"112\n2 3 1", "size is missing"}}) {
        const OpenedSolution opened = openSolution(folder.write("y.sln", text), *instance);
        EXPECT_EQ(opened.solution, (Solution{{1, 2, 0}, 112})) << text;
        ASSERT_EQ(opened.remarks.size(), remark.empty() ? 0U : 1U) << text;
        EXPECT_TRUE(remark.empty() || opened.remarks[0].find(remark) != std::string::npos) << text;
    }
    for (const auto& bad : Cases{{"3 9\n1 2\n2", "line 3: the index 2 occurs twice"},
                                 {"3 9\n1 2 4", "outside 1 to 3"},
                                 {"3 1\n2 3", "has 4 numbers"},
                                 {"2 3\n1 2", "has size 2"},
                                 {"", "empty"}}) {
        expectRefusal([&] { openSolution(folder.write("y.sln", bad.first), *instance); }, bad.second);
    }
}

TEST_F(Files, AGeneratedInstanceComesBackWholeAndItsMatricesAloneTellNothing) {
    const InstancePtr made = composite(UINT64_MAX);
    EXPECT_EQ(saveInstance(folder / "x.v2.dat", *made).size(), 3U);
    const OpenedInstance opened = openInstance(folder / "x.v2.dat");
    EXPECT_TRUE(opened.remarks.empty());
    EXPECT_EQ(opened.instance->name(), "x.v2");
    EXPECT_EQ(opened.instance->recipe(), made->recipe());
    EXPECT_EQ(opened.instance->planted(), made->planted());
    EXPECT_EQ(opened.solution.value_or(Solution()).permutation, made->planted());
    ASSERT_NE(opened.instance->blocks(), nullptr);

    saveInstance(folder / "bare.dat", Instance({.a = made->a(), .flows = {made->b()}}));
    EXPECT_EQ(readTextFile(folder / "bare.dat"), readTextFile(folder / "x.v2.dat"));
}

TEST_F(Files, ARecipeThatDoesNotFitIsPassedOverWithARemark) {
    saveInstance(folder / "x.dat", *composite(1));
    saveInstance(folder / "other.dat", *composite(2));
    for (const auto& [text, remark] : Cases{{readTextFile(folder / "other.json"), "other matrices"},
                                            {R"({"format": "qap-recipe", "version": 2})", "newer"},
                                            {R"({"format": "qap-recipe", "version": "1"})", "version"},
                                            {R"({"runs": 10})", "not a recipe"},
                                            {"{\n oops", "line 2"}}) {
        folder.write("x.json", text);
        const OpenedInstance opened = openInstance(folder / "x.dat");
        EXPECT_FALSE(opened.instance->planted());
        ASSERT_EQ(opened.remarks.size(), 1U);
        EXPECT_PRED_FORMAT2(testing::IsSubstring, remark, opened.remarks[0]);
    }
}

TEST_F(Files, SavingSparesUnrelatedFiles) {
    const InstancePtr made = composite(1);
    folder.write("plan.json", "{}");
    expectRefusal([&] { saveInstance(folder / "plan.dat", *made); }, "not a recipe");
    expectRefusal([&] { saveInstance(folder / "x.sln", *made); }, "use .dat");
    expectRefusal([&] { saveInstance(folder / "x.JSON", *made); }, "use .dat");
    expectRefusal([&] { saveInstance(folder / "absent/x.dat", *made); }, "does not exist");
    EXPECT_EQ(readTextFile(folder / "plan.json"), "{}");
    EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 1);
    EXPECT_EQ(companionPath("run.2", ".sln"), "run.2.sln");
}

TEST_F(Files, OverwritingAnInstanceSetsItsCompanionsAside) {
    const InstancePtr other = open(plain).instance;
    saveInstance(folder / "y.dat", *composite(1));
    saveInstance(folder / "y.dat", *other);
    EXPECT_TRUE(openInstance(folder / "y.dat").remarks.empty());
    EXPECT_TRUE(fs::exists(folder / "y.sln.old") && fs::exists(folder / "y.json.old"));

    saveInstance(folder / "y.dat", *other, Solution{{1, 2, 0}, 112});
    saveInstance(folder / "y.dat", *other);
    EXPECT_EQ(readTextFile(folder / "y.sln"), "3 112\n2 3 1\n");
}

TEST_F(Files, WritingKeepsLinksAndPermissions) {
    const fs::path file = folder.write("file", "old");
    fs::permissions(file, fs::perms::owner_all);
    fs::create_symlink(file, folder / "link");
    writeTextFile(folder / "link", "new");
    EXPECT_EQ(readTextFile(file), "new");
    EXPECT_EQ(fs::status(file).permissions(), fs::perms::owner_all);
}

TEST_F(Files, NumbersBesideTheMatricesAreClaimsOnlyIfTheyCouldBeCosts) {
    EXPECT_EQ(open("3 70\n" + matrices).claimedCost, 70);
    EXPECT_FALSE(open("3 4\n" + matrices).claimedCost);
    EXPECT_PRED_FORMAT2(testing::IsSubstring, "lower bound 60", open("3 -60 70\n" + matrices).remarks.at(0));
    EXPECT_PRED_FORMAT2(testing::IsSubstring, "number after the matrices taken as a claimed optimum",
                        open(plain + "70").remarks.at(0));
    EXPECT_EQ(open(plain + "2 3 1\n70\n").solution, (Solution{{2, 0, 1}, 70}));
}

TEST_F(Files, AThirdMatrixIsWhatTheAnswerSays) {
    const fs::path path = folder.write("x.dat", plain + "1 2 3\n4 5 6\n7 8 90\n");
    expectRefusal([&] { openInstance(path); }, "--third linear");
    const InstancePtr linear = openInstance(path, {{"third", std::string("linear")}}).instance;
    EXPECT_EQ(linear->cost({1, 2, 0}), 112 + 2 + 6 + 7);
    EXPECT_EQ(openInstance(path, {{"third", std::string("flow")}}).instance->objectives(), 2);
    saveInstance(folder / "y.dat", *linear);
    EXPECT_EQ(openInstance(folder / "y.dat").instance->linear(), linear->linear());
}

TEST_F(Files, DecimalsAreExactOrRoundedWithARemark) {
    const OpenedInstance exact = open("2\n0 .1\n2e-1 0\n0 3\n-1.25 0\n");
    EXPECT_TRUE(exact.remarks.empty());
    EXPECT_EQ((Decimal{exact.instance->cost({0, 1}), exact.instance->costDecimals()}.text()), "0.05");
    const OpenedInstance rounded = open("2\n0 0.33333333333333331\n1 0\n0 1.4142135623730951\n1 0\n");
    EXPECT_PRED_FORMAT2(testing::IsSubstring, "rounded A to", rounded.remarks.at(0));
    EXPECT_NEAR((Decimal{rounded.instance->cost({0, 1}), rounded.instance->costDecimals()}.real()),
                1.47140452, 1e-7);
}

TEST_F(Files, AFileBeyondTheLimitIsRefusedUnread) {
    fs::resize_file(folder.write("huge.dat", "3\n"), 600U << 20);
    expectRefusal([&] { openInstance(folder / "huge.dat"); }, "512 MB");
}

TEST_F(Files, AWriteThatFailsLeavesEveryOldFileWhole) {
    saveInstance(folder / "ö x.dat", *open(plain).instance, Solution{{1, 2, 0}, 112});
    const InstancePtr large = composite(1);
    rlimit old{};
    getrlimit(RLIMIT_FSIZE, &old);
    const rlimit small{2000, old.rlim_max};
    std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &small);
    bool failed = false;
    try {
        saveInstance(folder / "ö x.dat", *large);
    } catch (const std::runtime_error&) {
        failed = true;
    }
    setrlimit(RLIMIT_FSIZE, &old);
    EXPECT_TRUE(failed);
    EXPECT_EQ(openInstance(folder / "ö x.dat").solution, (Solution{{1, 2, 0}, 112}));
    EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 3);
}

TEST(StoredProject, VersionOneOpensWholeAndANewerOneIsRefused) {
    const fs::path path = QAP_SOURCE_DIR "/tests/core/io/samples/version1.qapproj";
    const OpenedInstance opened = openInstance(path);
    EXPECT_EQ(opened.remarks, std::vector<std::string>());
    ASSERT_TRUE(opened.project->race && opened.project->survey && opened.project->sweep &&
                opened.instance->blocks());
    const nlohmann::json stored = nlohmann::json::parse(readTextFile(path));
    nlohmann::json again = nlohmann::json::parse(formatProject(*opened.project));
    EXPECT_EQ(again, stored);
    again["version"] = 99;
    try {
        parseProject(again.dump(), "x");
        ADD_FAILURE();
    } catch (const InputError& error) {
        EXPECT_PRED_FORMAT2(testing::IsSubstring, "newer", error.what());
    }
}

TEST(StoredSheet, KeepsItsLabelsDecimalsAndPadding) {
    const InstancePtr instance = openInstance(QAP_SOURCE_DIR "/tests/core/io/samples/labelled.csv").instance;
    EXPECT_EQ(instance->data().namesA, (Names{{"Hall", "=Yard", "Tür, Süd"}}));
    EXPECT_EQ(instance->data().namesB, (Names{{"Lathe", "Press"}, 1}));
    EXPECT_EQ((Decimal{instance->cost({0, 1, 2}), instance->costDecimals()}.text()), "12.5");
}

TEST(StoredRecipe, VersionOneStillGivesItsMatrices) {
    const fs::path samples = QAP_SOURCE_DIR "/tests/core/io/samples";
    const OpenedInstance opened = openInstance(samples / "version1.dat");
    EXPECT_EQ(opened.remarks, std::vector<std::string>());
    EXPECT_EQ(opened.instance->recipe(), parseRecipe(readTextFile(samples / "version1.json"), "sample"));
    EXPECT_EQ(opened.solution.value_or(Solution()).permutation, opened.instance->planted());
}

}  // namespace
}  // namespace qap
