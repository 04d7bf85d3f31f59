#include <algorithm>
#include <set>

#include "core/project/project_files.hpp"
#include "core/search/solver.hpp"
#include "core/structure/best_known.hpp"
#include "tests/bench/bench_data.hpp"

namespace {

using namespace qap;
using namespace qap::test;

SolveResult runAuto(const Instance& instance, Cost target, double seconds, std::int64_t seed) {
    return solve(instance, {.budget = {.seconds = seconds, .target = target},
                            .seed = static_cast<std::uint64_t>(seed)});
}

/// The gap to the best known cost after 10 s on one thread. The argument is the seed.
void hard(benchmark::State& state, const std::string& name, const std::string& set) {
    const InstancePtr instance = openLibraryInstance(state, name, set).instance;
    while (instance && state.KeepRunning()) {
        const Cost known = bestKnownCost(*instance).value_or(0);
        const Cost cost = runAuto(*instance, known, 10, state.range(0)).best.cost;
        state.counters["gap_percent"] = 100 * static_cast<double>(cost - known) / static_cast<double>(known);
    }
}

/// Table 8 of Benlic and Hao (2015): QAPLIB without their 21 hard instances and tai256c.
void easy(benchmark::State& state) {
    const std::set<std::string> others{"tai40a",  "tai50a",  "tai60a",  "tai80a",  "tai100a", "tai50b",
                                       "tai60b",  "tai80b",  "tai100b", "tai150b", "sko72",   "sko81",
                                       "sko90",   "sko100a", "sko100b", "sko100c", "sko100d", "sko100e",
                                       "sko100f", "wil100",  "tho150",  "tai256c"};
    while (openLibraryInstance(state, "nug12").instance && state.KeepRunning()) {
        std::pair<double, std::string> slowest;
        for (const auto& file : std::filesystem::directory_iterator(libraryFolder())) {
            const std::string name = file.path().stem();
            if (file.path().extension() == ".dat" && !others.contains(name)) {
                const InstancePtr instance = openInstance(file.path()).instance;
                const Cost known = bestKnownCost(*instance).value_or(0);
                const SolveResult result = runAuto(*instance, known, 10, state.range(0));
                state.counters["instances"] += 1;
                state.counters["reached"] += result.best.cost <= known ? 1 : 0;
                slowest = std::max(slowest, {result.seconds, name});
            }
        }
        state.counters["slowest_s"] = slowest.first;
        state.SetLabel(slowest.second);
    }
}

}  // namespace

int main(int argc, char* argv[]) {
    benchmark::Initialize(&argc, argv);

    benchmark::RegisterBenchmark("easy", easy)->DenseRange(1, 5)->Apply(once);
    for (const std::string name : {"tai50a", "tai80a", "tai100a", "tai80b", "tai100b", "tai150b", "sko81",
                                   "sko100a", "wil100", "tho150"}) {
        benchmark::RegisterBenchmark(("hard/" + name).c_str(), hard, name, "qaplib")
            ->DenseRange(1, 5)
            ->Apply(once);
    }
    for (const std::string size : {"75", "125", "175"}) {
        for (const char* number : {"01", "02", "03"}) {
            const std::string name = "tai" + size + "e" + number;
            benchmark::RegisterBenchmark(("blocks/" + name).c_str(), hard, name, "taillard-e")
                ->DenseRange(1, 5)
                ->Apply(once);
        }
    }
    benchmark::RunSpecifiedBenchmarks();
}
