#include <benchmark/benchmark.h>

#include <cstdlib>

#include "core/generate/generator.hpp"
#include "core/io/instance_files.hpp"
#include "core/prove/prove.hpp"
#include "core/prove/verdict.hpp"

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
    const char* folder = std::getenv("QAP_DATA");
    if (folder == nullptr) {
        state.SkipWithError("set QAP_DATA to a folder that holds qaplib/");
        return;
    }
    const qap::OpenedInstance opened =
        qap::openInstance(std::filesystem::path(folder) / "qaplib" / (name + ".dat"));
    settle(state, *opened.instance, opened.solution);
}

void once(benchmark::internal::Benchmark* benchmark) {
    benchmark->Iterations(1)->UseRealTime()->Unit(benchmark::kMillisecond);
}

}  // namespace

BENCHMARK_CAPTURE(generated, apart, "text")->Args({152, 0, 1})->Apply(once);
BENCHMARK_CAPTURE(generated, provable, "provable")->Args({152, 4, 1})->Args({1000, 4, 1})->Apply(once);
BENCHMARK_CAPTURE(library, nug15, "nug15")->Apply(once);
BENCHMARK_CAPTURE(library, had16, "had16")->Apply(once);
BENCHMARK_CAPTURE(library, tai15a, "tai15a")->Apply(once);
BENCHMARK_CAPTURE(generated, overlapping, "text")->ArgsProduct({{16, 20, 24, 28}, {4}, {1, 2}})->Apply(once);

BENCHMARK_MAIN();
