#include <benchmark/benchmark.h>
#include <sys/resource.h>

#include "core/experiment/runner.hpp"
#include "tests/bench/tiny_runs.hpp"
#include "tests/support/scratch_folder.hpp"

namespace {

using namespace qap;

/// On one thread. Overhead is all the time but the searches' own: preparing, storing and runs.csv.
void tinyRuns(benchmark::State& state) {
    const test::ScratchFolder scratch;
    while (state.KeepRunning()) {
        const auto start = std::chrono::steady_clock::now();
        const ExperimentResults results =
            runExperiment(prepareExperiment(test::tinyRuns(static_cast<int>(state.range(0)))),
                          ResultsFolder(scratch / "out"), {.threads = 1});
        double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
        for (const RunResult& run : results.runs) {
            seconds -= run.seconds;
        }
        rusage usage{};
        getrusage(RUSAGE_SELF, &usage);
        state.counters["overhead_us"] = 1e6 * seconds / static_cast<double>(results.count(RunStatus::Done));
        state.counters["peak_mb"] = static_cast<double>(usage.ru_maxrss) / 1024;
    }
}

}  // namespace

BENCHMARK(tinyRuns)->Arg(10'000)->Arg(100'000)->Arg(1'000'000)->Iterations(1)->UseRealTime()->Unit(
    benchmark::kSecond);

BENCHMARK_MAIN();
