#include <sys/resource.h>

#include "core/generate/generator.hpp"
#include "core/landscape/enumeration.hpp"
#include "core/landscape/features.hpp"
#include "core/landscape/survey.hpp"
#include "core/structure/symmetries.hpp"
#include "tests/bench/bench_data.hpp"

namespace {

using namespace qap;

InstancePtr composite(std::int64_t size) {
    Recipe recipe = presetRecipe("composite");
    recipe.values["size"] = size;
    recipe.values["component-size"] = std::int64_t{size % 4 == 0 ? 8 : 5};
    recipe.values["overlap"] = std::int64_t{size % 4 == 0 ? 4 : 0};
    return generate(recipe).instance;
}

/// The arguments are N and the starts. On two threads, with the whole survey of the sample.
void descents(benchmark::State& state) {
    const InstancePtr instance = composite(state.range(0));
    while (state.KeepRunning()) {
        OptimaSample sample(*instance, {});
        sample.extendTo(state.range(1), 2);
        state.counters["optima"] = static_cast<double>(
            surveyOf(sample, {}, Symmetries(*instance)).basinsOf(BasinKind::Standard).seen);
    }
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    state.counters["peak_MB"] = static_cast<double>(usage.ru_maxrss) / 1024;
}

void features(benchmark::State& state) {
    const InstancePtr instance = composite(state.range(0));
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(measureFeatures(*instance, {.threads = 2}));
    }
}

void enumeration(benchmark::State& state) {
    const InstancePtr instance = composite(state.range(0));
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(enumerateLandscape(*instance));
    }
}

}  // namespace

BENCHMARK(descents)->Args({100, 1000})->Args({56, 100'000})->Apply(qap::test::once);
BENCHMARK(features)->Arg(125)->Apply(qap::test::once);
BENCHMARK(enumeration)->Arg(10)->Apply(qap::test::once);

BENCHMARK_MAIN();
