// Which instances the shortcuts solve, and that the preset `hidden` resists them and `auto`.

#include <algorithm>

#include "core/generate/composite/own_components.hpp"
#include "core/generate/generator.hpp"
#include "core/hardness/report.hpp"
#include "core/prove/verified.hpp"
#include "core/structure/best_known.hpp"
#include "tests/bench/bench_data.hpp"

namespace {

using namespace qap;
using namespace qap::test;

using Instances = std::vector<InstancePtr>;

constexpr std::uint64_t firstSeedNotTunedOn = 1001;

Instances generated(const std::string& family, const std::string& preset, std::int64_t size, int count,
                    ParameterValues changes = {}) {
    Recipe recipe = presetRecipe(family, preset);
    changes.merge(recipe.values);
    recipe.values = changes;
    recipe.values["size"] = size;
    recipe = snapped(recipe);
    Instances all;
    for (recipe.seed = firstSeedNotTunedOn; std::ssize(all) < count; ++recipe.seed) {
        all.push_back(generate(recipe).instance);
    }
    return all;
}

/// A file without a published cost is taken to be in planted order, as Drugan's are, and is renamed.
Instances filesOf(benchmark::State& state, const std::string& set, const std::string& prefix = {}) {
    Instances all;
    if (!openLibraryInstance(state, "nug12").instance) {
        return all;
    }
    for (const auto& file : std::filesystem::directory_iterator(libraryFolder().parent_path() / set)) {
        const std::filesystem::path& path = file.path();
        if (path.extension() == ".measure" || path.extension() == ".sln" || !path.has_extension() ||
            !path.filename().string().starts_with(prefix)) {
            continue;
        }
        InstancePtr instance = openInstance(path).instance;
        if (!bestKnownCost(*instance)) {
            Random random(1);
            const Permutation names = randomPermutation(instance->size(), random);
            instance = std::make_shared<const Instance>(InstanceData{
                .a = instance->a(), .flows = {permuted(instance->b(), names)}, .planted = inverse(names)});
        }
        all.push_back(instance);
    }
    return all;
}

Cost goalOf(const Instance& instance) {
    const std::optional<Permutation>& planted = instance.planted();
    return planted ? instance.cost(*planted) : bestKnownCost(instance).value_or(0);
}

/// Counts, under the solver's name, the instances on which it reaches the planted or published cost.
void count(benchmark::State& state, const Instances& instances, SolveOptions options) {
    double slowest = 0;
    double hits = 0;
    for (const InstancePtr& instance : instances) {
        options.budget.target = goalOf(*instance);
        const SolveResult result = solve(*instance, options);
        hits += result.best.cost <= options.budget.target ? 1 : 0;
        slowest = std::max(slowest, result.seconds);
    }
    state.counters["instances"] = static_cast<double>(instances.size());
    state.counters[options.solver] = hits;
    state.counters[options.solver + "_slowest_s"] = slowest;
}

/// Each shortcut alone, then `match` and `auto` with 0.5 s on one thread.
void leaks(benchmark::State& state, const std::function<Instances(benchmark::State&)>& make) {
    const Instances instances = make(state);
    while (state.KeepRunning()) {
        for (const InstancePtr& instance : instances) {
            for (const Attempt& attempt : attemptShortcuts(*instance, {}).each) {
                state.counters[attempt.name] += scoreAgainst(attempt, goalOf(*instance)).hits;
            }
        }
        count(state, instances, {.solver = "match", .budget = {.seconds = 0.5}});
        count(state, instances, {.solver = "auto", .budget = {.seconds = 0.5}});
    }
}

/// Eight components of size 10 in which each pair has the least value in one matrix, and in the other a value
/// of this range. The identity then meets their sorted product.
ParameterValues complementaryComponents(IntRange range) {
    constexpr int size = 10;
    Random random(1);
    std::string text;
    for (int k = 0; k < 8; ++k) {
        std::array matrices{Matrix(size), Matrix(size)};
        for (int i = 0; i < size; ++i) {
            for (int j = 0; j < i; ++j) {
                Matrix& m = matrices.at(random.below(2));
                m(i, j) = m(j, i) = random.between(range.low, range.high) - 1;
            }
        }
        text += (k > 0 ? ";" : "") +
                encodeComponent(Instance({.a = matrices[0], .flows = {matrices[1]}}), identity(size));
    }
    return {{"components", text}, {"component", IntRange{1, range.high}}};
}

/// The arguments are N and the number of seeds. Both solvers get 10 s on all cores.
void hidden(benchmark::State& state, const ParameterValues& changes) {
    const Instances instances =
        generated("composite", "hidden", state.range(0), static_cast<int>(state.range(1)), changes);
    while (state.KeepRunning()) {
        for (const InstancePtr& instance : instances) {
            state.counters["proved"] +=
                checkObjective(*instance, 0, {}, 1).status() == Status::Proved ? 1 : 0;
        }
        count(state, instances, {.solver = "match", .budget = {.seconds = 10}, .threads = 0});
        count(state, instances, {.solver = "auto", .budget = {.seconds = 10}, .threads = 0});
    }
}

/// The slowest default report at N = 80, over the first preset of every family and all of the composite's.
void report(benchmark::State& state) {
    while (state.KeepRunning()) {
        double slowest = 0;
        for (const Generator& family : generators()) {
            for (std::size_t k = 0; k < (family.name == "composite" ? family.presets.size() : 1); ++k) {
                const InstancePtr instance = generated(family.name, family.presets[k].name, 80, 1).front();
                slowest = std::max(slowest, secondsOf([&] { reportHardness(*instance); }));
            }
        }
        state.counters["slowest_s"] = slowest;
    }
}

void addLeaks(const std::string& name, const std::function<Instances(benchmark::State&)>& make) {
    benchmark::RegisterBenchmark(("leaks/" + name).c_str(), leaks, make)->Apply(once);
}

}  // namespace

int main(int argc, char* argv[]) {
    benchmark::Initialize(&argc, argv);
    for (const std::string preset : {"text", "published", "provable", "hard", "hidden"}) {
        for (const int size : {80, 150}) {
            addLeaks(preset + "/" + std::to_string(size),
                     [=](auto&) { return generated("composite", preset, size, 20); });
        }
    }
    for (const std::string family : {"drezner", "palubeckis"}) {
        addLeaks(family + "/80", [=](auto&) { return generated(family, "", 80, 20); });
    }
    for (const std::string set : {"cqap", "drezner", "palubeckis"}) {
        addLeaks("files/" + set, [=](benchmark::State& state) { return filesOf(state, set); });
    }
    addLeaks("files/lipa", [](benchmark::State& state) { return filesOf(state, "qaplib", "lipa"); });
    benchmark::RegisterBenchmark("hidden", hidden, ParameterValues())
        ->Args({80, 20})
        ->ArgsProduct({{64, 100, 140, 200}, {5}})
        ->Apply(once);
    const std::map<std::string, ParameterValues> withComponents{
        {"random", {{"component-size", std::int64_t{8}}, {"component", IntRange{21, 39}}}},
        {"complementary", complementaryComponents({21, 39})},
        {"complementary_high", complementaryComponents({80, 99})}};
    for (const auto& [name, changes] : withComponents) {
        benchmark::RegisterBenchmark(("components/" + name).c_str(), hidden, changes)
            ->Args({80, 5})
            ->Apply(once);
    }
    benchmark::RegisterBenchmark("report", report)->Apply(once);
    benchmark::RunSpecifiedBenchmarks();
}
