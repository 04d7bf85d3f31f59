#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>

namespace qap::test {

/// The folder of the public instance sets, which are not part of the repository.
inline std::filesystem::path publicData() {
    const char* chosen = std::getenv("QAP_DATA");
    return chosen != nullptr && *chosen != '\0' ? chosen : QAP_SOURCE_DIR "/../shared/data";
}

}  // namespace qap::test

/// Declares `name` as the folder of the public data. Without the data the test is skipped, or fails in CI.
#define QAP_REQUIRE_DATA(name)                                                      \
    const std::filesystem::path name = qap::test::publicData();                     \
    if (!std::filesystem::is_directory((name) / "qaplib")) {                        \
        if (std::getenv("CI") != nullptr) {                                         \
            FAIL() << "CI needs the public data in " << (name) << "; set QAP_DATA"; \
        }                                                                           \
        GTEST_SKIP() << "no public data in " << (name) << "; set QAP_DATA";         \
    }                                                                               \
    static_assert(true)
