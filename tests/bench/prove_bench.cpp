#include "core/generate/generator.hpp"
#include "core/prove/prove.hpp"
#include "core/prove/verdict.hpp"
#include "tests/bench/bench_data.hpp"

namespace {

void settle(benchmark::State& state, const qap::Instance& instance,
            const std::optional<qap::Solution>& given) {
    while (state.KeepRunning()) {
        const qap::Proof proof =
            qap::prove(instance, {.candidate = qap::Verdict::initial(instance, given).best, .seconds = 60});
        state.counters["nodes"] = static_cast<double>(proof.nodes);
        state.SetLabel(proof.proved() ? proof.method : "OPEN");
    }
}

/// The arguments are size, overlap and seed.
void generated(benchmark::State& state, const char* preset) {
    qap::Recipe recipe = qap::presetRecipe("composite", preset);
    recipe.values["size"] = std::int64_t{state.range(0)};
    recipe.values["overlap"] = std::int64_t{state.range(1)};
    recipe.seed = state.range(2);
    settle(state, *qap::generate(recipe).instance, {});
}

void library(benchmark::State& state, const std::string& name) {
    if (const qap::OpenedInstance opened = qap::test::openLibraryInstance(state, name); opened.instance) {
        settle(state, *opened.instance, opened.solution);
    }
}

using qap::test::once;

}  // namespace

BENCHMARK_CAPTURE(generated, apart, "text")->Args({152, 0, 1})->Apply(once);
BENCHMARK_CAPTURE(generated, provable, "provable")->Args({152, 4, 1})->Args({1000, 4, 1})->Apply(once);
BENCHMARK_CAPTURE(library, nug15, "nug15")->Apply(once);
BENCHMARK_CAPTURE(library, had16, "had16")->Apply(once);
BENCHMARK_CAPTURE(library, tai15a, "tai15a")->Apply(once);
BENCHMARK_CAPTURE(generated, overlapping, "text")->ArgsProduct({{16, 20, 24, 28}, {4}, {1, 2}})->Apply(once);

BENCHMARK_MAIN();
