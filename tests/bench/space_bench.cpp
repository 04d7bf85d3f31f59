#include <benchmark/benchmark.h>

#include "core/space/model.hpp"
#include "tests/core/space/planted_plane.hpp"

namespace {

using namespace qap;

/// 800 instances by 40 features, all of which correlate with performance. The argument is the algorithms.
void fitting(benchmark::State& state) {
    const space::Metadata data =
        test::plantedPlane(800, 40, 40, static_cast<int>(state.range(0)), 0.7, 1).data;
    std::vector<std::string> remarks;
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(fitModel(data, {}, remarks));
    }
}

}  // namespace

BENCHMARK(fitting)->Arg(2)->Arg(5)->Arg(9)->Iterations(1)->UseRealTime()->Unit(benchmark::kSecond);

BENCHMARK_MAIN();
