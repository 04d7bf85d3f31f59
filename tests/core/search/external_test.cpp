#include "core/search/external.hpp"

#include <gtest/gtest.h>

#include <csignal>

#include "core/project/project_files.hpp"
#include "core/search/run/race.hpp"
#include "core/util/process.hpp"
#include "core/util/text_file.hpp"
#include "tests/core/search/small_instances.hpp"
#include "tests/support/scratch_folder.hpp"

namespace qap {
namespace {

class OwnSolver : public testing::Test {
protected:
    SolveOptions running(const std::string& script, double seconds = 30) const {
        folder.write("solver.sh", script);
        return {
            .solver = externalName,
            .values = {{"command", std::string("sh solver.sh {instance} --seed={seed} {time} '$HOME; x'")}},
            .budget = {.seconds = seconds},
            .seed = 7,
            .folder = folder.path()};
    }

    std::string failureOf(const std::string& script, double seconds = 30) const {
        try {
            solve(instance, running(script, seconds));
        } catch (const SolverFailure& failure) {
            return std::string(failure.what()) + "|" + failure.output();
        }
        return {};
    }

    test::ScratchFolder folder;
    Instance instance = test::randomInstance(6, 0, 99);
};

TEST_F(OwnSolver, GetsARenamedInstanceAloneAndIsJudgedOnIt) {
    const SolveResult result =
        solve(instance, running("cp $1 seen.dat; ls ${1%/*} > words; echo \"$2 $3 $4\" >> words\n"
                                "echo '# a remark'; printf '3, 1, 2, 6, 5, 4'"));
    const InstancePtr seen = openInstance(folder / "seen.dat").instance;
    EXPECT_NE(seen->a(), instance.a());
    EXPECT_NE(seen->b(), instance.b());
    EXPECT_EQ(result.best.cost, seen->cost({2, 0, 1, 5, 4, 3}));
    EXPECT_EQ(result.best.cost, instance.cost(result.best.permutation));
    EXPECT_EQ(readTextFile(folder / "words"), "instance.dat\n--seed=7 30 $HOME; x\n");
}

TEST_F(OwnSolver, FailsWithItsOutputOnACrashAHangOrNonsense) {
    EXPECT_EQ(failureOf("echo 1 2 3 4 5 6; kill -9 $$"), "it crashed with signal 9|1 2 3 4 5 6\n");
    EXPECT_EQ(failureOf("echo 1 2 3 4 5 5"),
              "it printed a line that is no permutation of 1 to 6|1 2 3 4 5 5\n");
    EXPECT_EQ(failureOf("echo sorry >&2"), "it printed no permutation|sorry\n");
    EXPECT_TRUE(failureOf("exec cat /dev/zero").starts_with("it printed a line without an end"));
    const std::string flood = failureOf("echo $$ > id; exec yes >&2", 0.01);
    EXPECT_TRUE(flood.starts_with("it was still running"));
    EXPECT_LT(flood.size(), 100'000);
    EXPECT_NE(kill(std::stoi(readTextFile(folder / "id")), 0), 0);
}

TEST_F(OwnSolver, IsEndedAtTheTarget) {
    SolveOptions options = running("echo 0 1 2 3 4 5; sleep 1000", 1000);
    options.budget.target = 1'000'000;
    EXPECT_EQ(solve(instance, options).best.permutation.size(), 6);
}

TEST_F(OwnSolver, ARaceGoesOnWithoutOneThatCannotStart) {
    const RaceState state = race(
        instance,
        {.entrants = {{externalName, {{"command", (folder / "absent").string() + " {instance}"}}}, {"tabu"}},
         .repeats = 2,
         .budget = {.seconds = 0.01}});
    EXPECT_EQ(state.standings[0].failures.size(), 2);
    EXPECT_TRUE(state.standings[0].runs.empty());
    EXPECT_EQ(state.standings[1].runs.size(), 2);
}

TEST(SplitCommand, KnowsQuotesAndNothingElse) {
    EXPECT_EQ(splitCommand(R"( a  "b c"d '' '"' \ |)"),
              (std::vector<std::string>{"a", "b cd", "", "\"", "\\", "|"}));
}

}  // namespace
}  // namespace qap
