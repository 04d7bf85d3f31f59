#include "core/project/project.hpp"
#include "core/project/project_files.hpp"
#include "core/util/error.hpp"
#include "tests/bench/bench_data.hpp"
#include "tests/core/search/small_instances.hpp"
#include "tests/support/scratch_folder.hpp"

namespace {

using namespace qap;

/// The argument is N; the values have up to three digits and a sign.
void reading(benchmark::State& state, const char* name) {
    const test::ScratchFolder folder;
    std::vector<std::string> losses;
    saveAs(folder / name,
           {std::make_shared<Instance>(test::randomInstance(static_cast<int>(state.range(0)), 0, 999))},
           losses);
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(openInstance(folder / name));
    }
}

void shortOfItsHeader(benchmark::State& state) {
    const test::ScratchFolder folder;
    const std::filesystem::path path = folder.write("x.dat", "4000\n1 2 3\n");
    while (state.KeepRunning()) {
        try {
            openInstance(path);
            state.SkipWithError("it was not refused");
        } catch (const InputError&) {
        }
    }
}

}  // namespace

BENCHMARK_CAPTURE(reading, qaplib, "x.dat")->Arg(1000)->Arg(2000)->Apply(test::once);
BENCHMARK_CAPTURE(reading, table, "x.csv")->Arg(1000)->Arg(2000)->Apply(test::once);
BENCHMARK_CAPTURE(reading, project, "x.qapproj")->Arg(1000)->Arg(2000)->Apply(test::once);
BENCHMARK(shortOfItsHeader)->Apply(test::once);

BENCHMARK_MAIN();
