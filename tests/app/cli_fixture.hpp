#pragma once

#include <gtest/gtest.h>
#include <sys/wait.h>

#include <nlohmann/json.hpp>

#include "core/util/text_file.hpp"
#include "tests/support/scratch_folder.hpp"

namespace qap {

using Json = nlohmann::json;

struct Outcome {
    int status = 0;
    std::string out;
    std::string err;
};

class Cli : public testing::Test {
protected:
    Cli() { folder.write("tiny.dat", "3\n0 1 2\n1 0 5\n2 5 0\n0 -4 9\n-4 0 3\n9 3 0\n"); }

    /// Runs a shell script, in which $QAP is the program, in the scratch folder.
    Outcome shell(const std::string& script) {
        const std::string command =
            "cd '" + folder.path().string() + "'; QAP='" QAP_PROGRAM "'; { " + script + "; } >out 2>err";
        const int status = std::system(command.c_str());
        return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, readTextFile(folder / "out"),
                readTextFile(folder / "err")};
    }

    Outcome run(const std::string& arguments) { return shell("\"$QAP\" " + arguments); }

    Json json(const std::string& arguments) {
        const Outcome outcome = run(arguments + " --json");
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        return Json::parse(outcome.out);
    }

    test::ScratchFolder folder;
};

}  // namespace qap
