// Every family at N = 500, or its nearest size, from a new seed each time.

#include <benchmark/benchmark.h>

#include "core/generate/generator.hpp"

namespace {

void generateFamily(benchmark::State& state) {
    const qap::Generator& family = qap::generators()[state.range(0)];
    qap::Recipe recipe = qap::snapped({family.name, {{"size", std::int64_t{500}}}});
    while (state.KeepRunning()) {
        state.SetLabel(qap::generate(recipe).instance->name());
        ++recipe.seed;
    }
}

}  // namespace

BENCHMARK(generateFamily)
    ->DenseRange(0, static_cast<int>(qap::generators().size()) - 1)
    ->Iterations(20)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_MAIN();
