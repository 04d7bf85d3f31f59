#include "core/generate/generator.hpp"
#include "core/prove/prove.hpp"
#include "core/prove/verdict.hpp"
#include "tests/bench/bench_data.hpp"

namespace {

void settle(benchmark::State& state, const qap::Instance& instance, const std::optional<qap::Solution>& given,
            double seconds = 1500) {
    while (state.KeepRunning()) {
        const qap::Proof proof = qap::prove(
            instance, {.candidate = qap::Verdict::initial(instance, given).best, .seconds = seconds});
        state.counters["nodes"] = static_cast<double>(proof.nodes);
        state.SetLabel(proof.proved() ? proof.method
                                      : "OPEN at " + std::to_string(proof.lowerBound.value_or(0)));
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

void library(benchmark::State& state, const std::string& name, double seconds = 600) {
    if (const qap::OpenedInstance opened = qap::test::openLibraryInstance(state, name); opened.instance) {
        settle(state, *opened.instance, opened.solution, seconds);
    }
}

using qap::test::once;

}  // namespace

BENCHMARK_CAPTURE(generated, apart, "text")->Args({152, 0, 1})->Apply(once);
BENCHMARK_CAPTURE(generated, provable, "provable")->Args({152, 4, 1})->Args({1000, 4, 1})->Apply(once);
BENCHMARK_CAPTURE(library, nug15, "nug15")->Apply(once);
BENCHMARK_CAPTURE(library, had16, "had16")->Apply(once);
BENCHMARK_CAPTURE(library, tai15a, "tai15a")->Apply(once);
BENCHMARK_CAPTURE(library, had18, "had18")->Apply(once);
BENCHMARK_CAPTURE(library, had20, "had20")->Apply(once);
BENCHMARK_CAPTURE(library, nug18, "nug18")->Apply(once);
BENCHMARK_CAPTURE(library, nug20, "nug20")->Apply(once);
BENCHMARK_CAPTURE(library, tai20a, "tai20a")->Apply(once);
BENCHMARK_CAPTURE(library, chr25a, "chr25a")->Apply(once);
BENCHMARK_CAPTURE(library, bound_nug20, "nug20", 10)->Apply(once);
BENCHMARK_CAPTURE(library, bound_tai20a, "tai20a", 10)->Apply(once);
BENCHMARK_CAPTURE(library, bound_nug30, "nug30", 60)->Apply(once);
BENCHMARK_CAPTURE(generated, overlapping, "text")
    ->ArgsProduct({{16, 24, 32}, {4}, {1, 2, 3}})
    ->Args({48, 4, 1})
    ->Apply(once);
BENCHMARK_CAPTURE(generated, published, "published")->Args({48, 4, 1})->Apply(once);
BENCHMARK_CAPTURE(generated, opening, "text")->Args({80, 4, 1})->Apply(once);

BENCHMARK_MAIN();
