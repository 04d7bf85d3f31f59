#pragma once

#include <benchmark/benchmark.h>

#include <chrono>
#include <cstdlib>

#include "core/io/instance_reading.hpp"
#include "core/project/project_files.hpp"

namespace qap::test {

/// Empty unless $QAP_DATA is set.
inline std::filesystem::path libraryFolder() {
    const char* folder = std::getenv("QAP_DATA");
    return folder != nullptr ? std::filesystem::path(folder) / "qaplib" : "";
}

/// An instance of a set in the folder $QAP_DATA. Without that, skips the benchmark and holds no instance.
inline OpenedInstance openLibraryInstance(benchmark::State& state, const std::string& name,
                                          const std::string& set = "qaplib") {
    if (libraryFolder().empty()) {
        state.SkipWithError("set QAP_DATA to a folder that holds qaplib/");
        return {};
    }
    return openInstance(libraryFolder().parent_path() / set / (name + ".dat"));
}

inline void once(benchmark::internal::Benchmark* benchmark) {
    benchmark->Iterations(1)->UseRealTime()->Unit(benchmark::kMillisecond);
}

template <class Work>
double secondsOf(const Work& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace qap::test
