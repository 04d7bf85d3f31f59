#include "core/project/project_files.hpp"

#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "core/io/library.hpp"
#include "core/project/project.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"
#include "tests/support/scratch_folder.hpp"

namespace qap {
namespace {

constexpr const char* sample = QAP_SOURCE_DIR "/tests/core/io/samples/version1.qapproj";

TEST(ProjectFiles, LowerLayersReadTheSameInstanceAndSolutionWithoutTheResults) {
    const OpenedInstance whole = openInstance(sample);
    ASSERT_TRUE(whole.project && whole.project->race && whole.solution);
    EXPECT_EQ(whole.project->instance, whole.instance);

    const OpenedInstance part = readInstance(sample);
    EXPECT_EQ(part.project, nullptr);
    EXPECT_TRUE(sameMatrices(part.instance->data(), whole.instance->data()));
    EXPECT_EQ(part.instance->recipe(), whole.instance->recipe());
    EXPECT_EQ(part.instance->planted(), whole.instance->planted());
    EXPECT_EQ(part.solution, whole.solution);
    EXPECT_EQ(part.claimedStatus, whole.claimedStatus);
    EXPECT_EQ(describeFile(sample).size, whole.instance->size());
}

TEST(ProjectFiles, DamagedResultsStopOnlyTheReaderOfResults) {
    const test::ScratchFolder folder;
    nlohmann::json json = nlohmann::json::parse(readTextFile(sample));
    json["race"] = 7;
    const std::filesystem::path badRace = folder.write("race.qapproj", json.dump());
    EXPECT_THROW(openInstance(badRace), InputError);
    EXPECT_NO_THROW(readInstance(badRace));

    json["found"] = {1, 1};
    EXPECT_THROW(readInstance(folder.write("found.qapproj", json.dump())), InputError);
}

}  // namespace
}  // namespace qap
