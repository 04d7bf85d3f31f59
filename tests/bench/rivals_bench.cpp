// `auto` against each other solver, on instances of every family that it was not tuned on.

#include <algorithm>
#include <map>

#include "core/generate/generator.hpp"
#include "core/search/solver.hpp"
#include "tests/bench/bench_data.hpp"

namespace {

using namespace qap;
using namespace qap::test;

constexpr std::uint64_t firstFreshSeed = 101;
constexpr int instances = 5;

/// Over five instances of the family's first preset near N = 100, after 3 s on one thread. A run ends early
/// at a cost that the construction proves optimal.
double meanCost(const std::string& family, const std::string& solver) {
    Recipe recipe = presetRecipe(family);
    recipe.values["size"] = std::int64_t{100};
    recipe = snapped(recipe);
    double sum = 0;
    for (int k = 0; k < instances; ++k) {
        recipe.seed = firstFreshSeed + k;
        const InstancePtr instance = generate(recipe).instance;
        const Construction* construction = instance->construction();
        const Budget budget{.seconds = 3,
                            .target = construction != nullptr ? construction->lowerBound : std::nullopt};
        sum += static_cast<double>(solve(*instance, {.solver = solver, .budget = budget}).best.cost);
    }
    return sum / instances;
}

/// `auto` comes last, and is set against the best of the rivals that have run.
void measure(benchmark::State& state, const std::string& family, const std::string& solver) {
    static std::map<std::string, std::pair<double, std::string>> bestRival;
    while (state.KeepRunning()) {
        const std::pair result{meanCost(family, solver), solver};
        state.SetLabel("mean cost " + formatValue(result.first));
        if (solver != "auto") {
            auto& best = bestRival.try_emplace(family, result).first->second;
            best = std::min(best, result);
        } else if (const auto rival = bestRival.find(family); rival != bestRival.end()) {
            state.counters["percent_behind_" + rival->second.second] =
                100 * (result.first / rival->second.first - 1);
        }
    }
}

}  // namespace

int main(int argc, char* argv[]) {
    benchmark::Initialize(&argc, argv);
    for (const Generator& family : generators()) {
        for (auto solver = solvers().rbegin(); solver != solvers().rend(); ++solver) {
            benchmark::RegisterBenchmark((family.name + "/" + solver->name).c_str(), measure, family.name,
                                         solver->name)
                ->Apply(once);
        }
    }
    benchmark::RunSpecifiedBenchmarks();
}
