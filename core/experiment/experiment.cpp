#include "core/experiment/experiment.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/experiment/formula.hpp"
#include "core/experiment/sweep.hpp"
#include "core/generate/generator.hpp"
#include "core/io/instance_reading.hpp"
#include "core/io/library.hpp"
#include "core/model/units.hpp"
#include "core/prove/gilmore_lawler.hpp"
#include "core/prove/projection_bound.hpp"
#include "core/prove/verdict.hpp"
#include "core/search/external.hpp"
#include "core/structure/exact_measures.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

namespace fs = std::filesystem;

constexpr std::int64_t mostRuns = 10'000'000;
constexpr std::size_t mostInstances = 100'000;
constexpr int largestBounded = 256;
constexpr std::uint64_t hashPrime = 0x100000001b3;

std::uint64_t fingerprintOf(const Instance& instance) {
    std::uint64_t state = instance.costDecimals();
    for (const Matrix* m :
         {&instance.a(), &instance.b(), instance.linear() ? &*instance.linear() : nullptr}) {
        for (const Cost cell : m != nullptr ? m->cells() : std::span<const Cost>()) {
            state = (state + 1 + static_cast<std::uint64_t>(cell)) * hashPrime;
            state ^= state >> 32;
        }
    }
    return state;
}

std::vector<Subject> gridOf(const InstanceSource& source) {
    const std::string& prefix = findGenerator(source.recipe->family).instancePrefix;
    std::vector<Subject> grid{{.name = {}, .recipe = source.recipe}};
    const auto extend = [&](std::size_t count, const std::function<void(Subject&, std::size_t)>& change) {
        if (grid.size() * count > mostInstances) {
            throw InputError("makes more than " + std::to_string(mostInstances) + " instances");
        }
        std::vector<Subject> wider;
        for (const Subject& subject : grid) {
            for (std::size_t k = 0; k < count; ++k) {
                change(wider.emplace_back(subject), k);
            }
        }
        grid = std::move(wider);
    };
    for (const auto& [parameter, text] : source.vary) {
        const SweepAxis axis = parseAxis(source.recipe->family, parameter, text);
        extend(axis.values.size(), [&](Subject& subject, std::size_t k) {
            subject.recipe->values[axis.parameter] = axis.values[k];
            subject.name +=
                axis.parameter == "size" ? "" : "-" + axis.parameter + formatValue(axis.values[k]);
        });
    }
    // The size goes in front once it is known.
    extend(source.count, [&](Subject& subject, std::size_t k) {
        subject.recipe->seed += k;
        subject.name = prefix + "\n" + subject.name + "-s" + std::to_string(subject.recipe->seed);
    });
    return grid;
}

/// Leaves out tables in a folder, since results and manifests are tables too.
std::vector<Subject> filesOf(const InstanceSource& source, const fs::path& folder) {
    const fs::path path = (folder / source.path).lexically_normal();
    std::error_code ignored;
    std::vector<fs::path> files{path};
    if (is_directory(path, ignored) || !source.names.empty()) {
        files = instanceFilesIn(path);
        std::erase_if(files, isSheet);
    }
    const auto nameOf = [](const fs::path& file) { return companionPath(file, "").filename().string(); };
    std::vector<Subject> subjects;
    for (const std::string& name : source.names) {
        const auto named = std::find_if(files.begin(), files.end(),
                                        [&](const fs::path& file) { return nameOf(file) == name; });
        if (named == files.end()) {
            throw InputError("holds no instance named " + name, path);
        }
        subjects.push_back({name, *named});
    }
    for (std::size_t k = 0; source.names.empty() && k < files.size(); ++k) {
        subjects.push_back({nameOf(files[k]), files[k]});
    }
    if (subjects.empty()) {
        throw InputError("holds no instances", path);
    }
    return subjects;
}

std::optional<Cost> targetOf(std::string text, const Subject& subject) {
    std::erase(text, ' ');
    const std::string relative = "reference";
    if (text.empty() || text == relative) {
        return text.empty() ? std::nullopt : subject.reference;
    }
    const bool above = text.starts_with(relative + "+") && text.ends_with('%');
    const ParsedDecimal number =
        parseDecimal(above ? text.substr(relative.size() + 1, text.size() - relative.size() - 2) : text);
    const std::optional<Cost> units = unitsAtMost(number.value, subject.decimals);
    if (number.fault != ParsedDecimal::Fault::None ||
        (above ? std::abs(number.value.real()) > 1000 : !units)) {
        throw InputError("the target must be a cost, \"reference\" or such as \"reference+1%\", not \"" +
                         text + "\"");
    }
    if (!above || !subject.reference) {
        return above ? std::nullopt : units;
    }
    return *subject.reference +
           static_cast<Cost>(std::abs(static_cast<double>(*subject.reference)) * number.value.real() / 100);
}

OpenedInstance openSubject(const Subject& subject, const std::stop_token& stop) {
    return subject.recipe ? OpenedInstance{generate(*subject.recipe, stop).instance, {}, {}}
                          : readInstance(subject.path);
}

void measure(Subject& subject, const OpenedInstance& opened, const std::stop_token& stop) {
    const Instance& instance = *opened.instance;
    if (instance.objectives() > 1) {
        throw InputError("has several objectives, and experiments take one", subject.path);
    }
    if (subject.recipe) {
        subject.name.replace(subject.name.find('\n'), 1, std::to_string(instance.size()));
    }
    subject.fingerprint = fingerprintOf(instance);
    subject.size = instance.size();
    subject.decimals = instance.costDecimals();
    subject.meanCost = exactMeasures(instance).meanCost;
    const Verdict verdict = Verdict::initial(instance, opened.solution);
    subject.reference = verdict.published;
    if (verdict.best) {
        subject.reference = std::min(verdict.best->cost, verdict.published.value_or(verdict.best->cost));
    }
    if (instance.size() <= largestBounded) {
        subject.gilmoreLawler = gilmoreLawlerBound(instance, stop);
        subject.projection = projectionBound(instance).value;
    }
}

void checkSolvers(const Experiment& experiment) {
    std::set<std::string> names;
    for (int k = 0; k < experiment.solverCount(); ++k) {
        const Contender& contender = experiment.plan.solvers[k];
        try {
            if (contender.name.empty() || !names.insert(contender.name).second) {
                throw InputError("needs a \"name\" of its own; \"" + contender.name + "\" is empty or taken");
            }
            resolve(findSolver(contender.solver).parameters, contender.values);
            for (int instance = 0; instance < std::ssize(experiment.instances); ++instance) {
                if (!experiment.budgetOf(instance, k).seconds && contender.solver == externalName) {
                    throw InputError("a solver of your own needs a budget in \"seconds\"");
                }
            }
        } catch (const InputError& error) {
            throw InputError("\"solvers\", entry " + std::to_string(k + 1) + ": " + error.what(),
                             experiment.plan.file);
        }
    }
}

}  // namespace

std::uint64_t hashOf(std::string_view bytes) {
    std::uint64_t state = 0xcbf29ce484222325;
    for (const unsigned char byte : bytes) {
        state = (state ^ byte) * hashPrime;
    }
    return state;
}

int Experiment::revisionOf(int solver) const {
    const auto stored = revisions.find(plan.solvers[solver].name);
    return stored != revisions.end() ? stored->second : findSolver(plan.solvers[solver].solver).revision;
}

Budget Experiment::budgetOf(int instance, int solver) const {
    const PlanBudget& limits =
        plan.solvers[solver].budget.empty() ? plan.budget : plan.solvers[solver].budget;
    const int size = instances[instance].size;
    const auto valueOf = [&](const std::string& key, const std::string& formula, double least, double most) {
        const double value = evaluateFormula(formula, size);
        if (!(value >= least && value <= most)) {
            throw InputError("the \"budget\" gives " + formatValue(value) + " " + key +
                             " at N = " + std::to_string(size));
        }
        return value;
    };
    if (limits.empty()) {
        throw InputError("there is no \"budget\" in \"seconds\" or \"moves\"");
    }
    Budget budget{.target = instances[instance].target};
    if (!limits.seconds.empty()) {
        budget.seconds = std::round(valueOf("seconds", limits.seconds, 1e-6, 1e9) * 1e6) / 1e6;
    }
    if (!limits.moves.empty()) {
        budget.moves = std::llround(valueOf("moves", limits.moves, 1, 1e18));
    }
    return budget;
}

SolveOptions Experiment::optionsOf(const Place& place) const {
    return {.solver = plan.solvers[place.solver].solver,
            .values = plan.solvers[place.solver].values,
            .budget = budgetOf(place.instance, place.solver),
            .seed = plan.seed + place.run,
            .folder = plan.folder};
}

std::uint64_t Experiment::keyOf(int instance, int solver) const {
    const Contender& contender = plan.solvers[solver];
    const Budget budget = budgetOf(instance, solver);
    std::string text = instances[instance].name;
    for (const std::string& part :
         {std::to_string(instances[instance].fingerprint), contender.name, contender.solver,
          formatValue(budget.seconds.value_or(0.0)), std::to_string(budget.moves.value_or(0)),
          budget.target ? std::to_string(*budget.target) : ""}) {
        text.append("\n").append(part);
    }
    // Defaults are left out, so that a solver can gain a parameter.
    const Parameters& parameters = findSolver(contender.solver).parameters;
    const ParameterValues defaults = resolve(parameters, {});
    for (const auto& [name, value] : resolve(parameters, contender.values)) {
        if (value != defaults.at(name)) {
            text.append("\n").append(name).append("=").append(formatValue(value));
        }
    }
    if (const int revision = revisionOf(solver); revision > 1) {
        text.append("\nrevision ").append(std::to_string(revision));
    }
    return hashOf(text);
}

ExperimentPtr prepareExperiment(const Plan& plan, const std::stop_token& stop,
                                const std::function<void(double)>& progress) {
    if (plan.instances.empty() || plan.solvers.empty()) {
        throw InputError(
            plan.instances.empty() ? "the plan has no \"instances\"" : "the plan has no \"solvers\"",
            plan.file);
    }
    Experiment experiment{plan, {}};
    std::map<std::string, int> uses;
    for (std::size_t k = 0; k < plan.instances.size(); ++k) {
        const InstanceSource& source = plan.instances[k];
        try {
            std::vector<Subject> subjects = source.recipe ? gridOf(source) : filesOf(source, plan.folder);
            for (std::size_t done = 0; done < subjects.size(); ++done) {
                Subject& subject = subjects[done];
                const OpenedInstance opened = openSubject(subject, stop);
                if (stop.stop_requested()) {
                    return nullptr;
                }
                measure(subject, opened, stop);
                subject.target = targetOf(source.target.empty() ? plan.target : source.target, subject);
                for (const std::string name = subject.name; uses[subject.name]++ > 0;) {
                    subject.name = name + "~" + std::to_string(uses[name]);
                }
                experiment.instances.push_back(subject);
                if (progress) {
                    progress((static_cast<double>(k) +
                              static_cast<double>(done) / static_cast<double>(subjects.size())) /
                             static_cast<double>(plan.instances.size()));
                }
            }
        } catch (const InputError& error) {
            throw InputError("\"instances\", entry " + std::to_string(k + 1) + ": " + error.what(),
                             plan.file);
        }
    }
    if (plan.runs < 1 || experiment.total() > mostRuns) {
        throw InputError("the plan has " + std::to_string(experiment.total()) +
                             " runs in all; the limit is " + std::to_string(mostRuns),
                         plan.file);
    }
    checkSolvers(experiment);
    return stop.stop_requested() ? nullptr : std::make_shared<const Experiment>(std::move(experiment));
}

InstancePtr instanceOf(const Subject& subject, const std::stop_token& stop) {
    InstancePtr instance = openSubject(subject, stop).instance;
    if (instance && fingerprintOf(*instance) != subject.fingerprint) {
        throw InputError("the instance " + subject.name + " has changed since the experiment began",
                         subject.path);
    }
    return instance;
}

}  // namespace qap
