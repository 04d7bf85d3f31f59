#include "core/experiment/sweep.hpp"

#include <mutex>

#include "core/generate/generator.hpp"
#include "core/search/solver.hpp"
#include "core/util/csv.hpp"
#include "core/util/error.hpp"
#include "core/util/find_named.hpp"
#include "core/util/threads.hpp"

namespace qap {
namespace {

constexpr std::int64_t mostSweepInstances = 1'000'000;

void validate(const SweepPlan& plan) {
    if (plan.axes.empty() || plan.axes.size() > 2 ||
        (plan.axes.size() == 2 && plan.axes[0].parameter == plan.axes[1].parameter)) {
        throw InputError("a sweep varies one parameter, or two different ones");
    }
    if (plan.measures.empty()) {
        throw InputError("a sweep needs at least one measure");
    }
    for (const std::string& name : plan.measures) {
        findSweepMeasure(name);
    }
    findSolver(plan.effort.solver);
    std::int64_t total = plan.instances;
    const Parameters parameters = sweepParameters(plan.base.family);
    for (const SweepAxis& axis : plan.axes) {
        findNamed(parameters, axis.parameter, "parameter");
        total *= std::ssize(axis.values);
    }
    if (total < 1 || total > mostSweepInstances) {
        throw InputError("a sweep takes from 1 to " + std::to_string(mostSweepInstances) +
                         " instances in all, not " + std::to_string(total));
    }
}

/// Throws InputError if a family on one axis lacks the parameter of the other.
Recipe recipeAt(const SweepPlan& plan, const std::vector<int>& place) {
    Recipe recipe = plan.base;
    ParameterValues varied;
    for (std::size_t k = 0; k < plan.axes.size(); ++k) {
        varied[plan.axes[k].parameter] = plan.axes[k].values[place[k]];
    }
    if (const auto family = varied.extract("family");
        family && family.mapped() != ParameterValue(recipe.family)) {
        recipe.family = std::get<std::string>(family.mapped());
        recipe.values = presetRecipe(recipe.family).values;
    }
    for (const auto& [name, value] : varied) {
        findNamed(findGenerator(recipe.family).parameters, name, recipe.family + " parameter");
        recipe.values[name] = value;
    }
    return snapped(recipe);
}

/// Nothing if stopped.
std::optional<SweepSetting::Row> measureOne(const SweepPlan& plan, const Instance& instance,
                                            std::uint64_t seed, const std::stop_token& stop) {
    Probe probe(instance, plan.effort, seed, stop);
    SweepSetting::Row row{seed, {}};
    for (const std::string& name : plan.measures) {
        row.values.push_back(findSweepMeasure(name).measure(probe));
        if (stop.stop_requested()) {
            return {};
        }
    }
    return row;
}

}  // namespace

ParameterValue SweepSetting::valueOn(const SweepAxis& axis) const {
    return axis.parameter == "family" ? recipe.family : recipe.values.at(axis.parameter);
}

std::vector<double> SweepSetting::valuesOf(std::size_t measure) const {
    std::vector<double> defined;
    for (const Row& row : rows) {
        if (const std::optional<double>& value = row.values[measure]) {
            defined.push_back(*value);
        }
    }
    return defined;
}

std::vector<SweepSetting> settingsOf(const SweepPlan& plan) {
    validate(plan);
    const int across = static_cast<int>(plan.axes[0].values.size());
    const int total = across * (plan.axes.size() == 2 ? static_cast<int>(plan.axes[1].values.size()) : 1);
    std::vector<SweepSetting> settings;
    for (int index = 0; index < total; ++index) {
        SweepSetting setting{plan.base, {index % across, index / across}};
        setting.place.resize(plan.axes.size());
        setting.recipe = recipeAt(plan, setting.place);
        setting.recipe.seed += static_cast<std::uint64_t>(index) * plan.instances;
        settings.push_back(setting);
    }
    return settings;
}

SweepResult runSweep(const SweepPlan& plan, int threads, const std::stop_token& stop,
                     const std::function<void(const SweepResult&)>& observer) {
    const std::vector<SweepSetting> settings = settingsOf(plan);
    const int count = static_cast<int>(settings.size());
    const int total = count * plan.instances;
    SweepResult result{settings};
    int done = 0;
    std::mutex mutex;
    std::atomic<int> next = 0;
    std::atomic<bool> halt = false;

    const auto runTask = [&](int task) {
        Recipe recipe = settings[task % count].recipe;
        recipe.seed += task / count;
        InstancePtr instance;
        std::string error;
        try {
            instance = generate(recipe, stop).instance;
        } catch (const InputError& refusal) {
            error = refusal.what();
        }
        const auto row = instance ? measureOne(plan, *instance, recipe.seed, stop) : std::nullopt;
        const std::lock_guard lock(mutex);
        SweepSetting& setting = result.settings[task % count];
        setting.error = error.empty() ? setting.error : error;
        if (row) {
            setting.size = instance->size();
            const auto earlier = [&](const SweepSetting::Row& other) { return other.seed < row->seed; };
            setting.rows.insert(std::partition_point(setting.rows.begin(), setting.rows.end(), earlier),
                                *row);
        }
        result.share = static_cast<double>(done += row || !error.empty() ? 1 : 0) / total;
    };
    const auto work = [&] {
        runOnThreads(std::min(total, threadCount(threads)), halt, [&](int) {
            for (int task = next++; task < total && !halt && !stop.stop_requested(); task = next++) {
                runTask(task);
            }
        });
    };
    const auto look = [&] {
        if (observer) {
            const auto copy = [&] {
                const std::lock_guard lock(mutex);
                return result;
            };
            observer(copy());
        }
    };
    runWatched(work, look, [&] { halt = true; });
    return result;
}

std::string sweepCsv(const SweepPlan& plan, const SweepResult& result) {
    std::vector<std::string> fields;
    for (const SweepAxis& axis : plan.axes) {
        fields.push_back(axis.parameter);
    }
    fields.insert(fields.end(), {"n", "seed"});
    fields.insert(fields.end(), plan.measures.begin(), plan.measures.end());
    std::string text = csvLine(fields);
    for (const SweepSetting& setting : result.settings) {
        for (const SweepSetting::Row& row : setting.rows) {
            fields.clear();
            for (const SweepAxis& axis : plan.axes) {
                fields.push_back(formatValue(setting.valueOn(axis)));
            }
            fields.insert(fields.end(), {std::to_string(setting.size), std::to_string(row.seed)});
            for (const std::optional<double>& value : row.values) {
                fields.push_back(csvNumber(value));
            }
            text += csvLine(fields);
        }
    }
    return text;
}

}  // namespace qap
