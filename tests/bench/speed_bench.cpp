#include <hwy/targets.h>
#include <sys/resource.h>

#include <algorithm>

#include "core/generate/generator.hpp"
#include "core/search/kernel/swap_kernel.hpp"
#include "core/search/solver.hpp"
#include "tests/bench/baseline_tabu.hpp"
#include "tests/bench/bench_data.hpp"

namespace {

using namespace qap;
using namespace qap::test;

double median(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    return values[values.size() / 2];
}

/// The solver `tabu` and the scalar baseline take turns; the figures are medians of five turns.
void tabu(benchmark::State& state, const std::string& name, bool onlyAvx2) {
    const InstancePtr instance = openLibraryInstance(state, name).instance;
    hwy::DisableTargets(onlyAvx2 ? HWY_AVX3 | HWY_AVX3_DL : 0);
    while (instance && state.KeepRunning()) {
        const std::int64_t moves = 50'000'000 / (instance->size() * instance->size());
        std::vector<double> plain;
        std::vector<double> fast;
        for (std::uint64_t seed = 1; seed <= 5; ++seed) {
            BaselineTabu baseline(*instance, seed);
            plain.push_back(static_cast<double>(moves) / secondsOf([&] { baseline.run(moves); }));
            const SolveResult result =
                solve(*instance, {.solver = "tabu", .budget = {.seconds = 0.3}, .seed = seed});
            fast.push_back(static_cast<double>(result.moves) / result.seconds);
        }
        state.counters["baseline"] = median(plain);
        state.counters["tabu"] = median(fast);
        state.counters["ratio"] = median(fast) / median(plain);
        state.SetLabel(kernel::select().instructionSet);
    }
    hwy::DisableTargets(0);
}

/// Thirty steps from the barycentre, as `faq_peer.py` times them in SciPy.
void faq(benchmark::State& state, const std::string& name) {
    const InstancePtr instance = openLibraryInstance(state, name).instance;
    while (instance && state.KeepRunning()) {
        const SolveOptions options{.solver = "faq", .values = {{"starts", std::int64_t{1}}}};
        state.counters["cost"] = static_cast<double>(solve(*instance, options).best.cost);
    }
}

/// The peak of the whole process, the instance included, while every solver runs in turn.
void memory(benchmark::State& state) {
    Recipe recipe = presetRecipe("composite");
    recipe.values["size"] = std::int64_t{732};  // The first size from 729 up that the preset allows.
    const InstancePtr instance = generate(recipe).instance;
    while (state.KeepRunning()) {
        for (const Solver& solver : solvers()) {
            solve(*instance, {.solver = solver.name, .budget = {.seconds = 1}});
        }
        rusage usage{};
        getrusage(RUSAGE_SELF, &usage);
        state.counters["peak_MB"] = static_cast<double>(usage.ru_maxrss) / 1024;
    }
}

}  // namespace

int main(int argc, char* argv[]) {
    benchmark::Initialize(&argc, argv);
    benchmark::RegisterBenchmark("memory", memory)->Apply(once);
    for (const bool onlyAvx2 : {false, true}) {
        for (const std::string name : {"tai100a", "sko100a", "nug30", "tai100b", "bur26a"}) {
            const std::string title = (onlyAvx2 ? "tabu/avx2/" : "tabu/") + name;
            benchmark::RegisterBenchmark(title.c_str(), tabu, name, onlyAvx2)->Apply(once);
        }
    }
    for (const std::string name : {"nug30", "bur26a", "tai100a", "tai100b", "tho150", "tai256c"}) {
        benchmark::RegisterBenchmark(("faq/" + name).c_str(), faq, name)->Unit(benchmark::kMillisecond);
    }
    benchmark::RunSpecifiedBenchmarks();
}
