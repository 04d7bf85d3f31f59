#include "core/experiment/experiment.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/experiment/facets.hpp"
#include "core/experiment/formula.hpp"
#include "core/experiment/subjects.hpp"
#include "core/model/decimal.hpp"
#include "core/model/units.hpp"
#include "core/search/external.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

constexpr std::int64_t mostRuns = 10'000'000;
constexpr std::uint64_t hashPrime = 0x100000001b3;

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

std::string Subject::source() const {
    const std::filesystem::path folder = path.parent_path();
    return recipe ? recipe->family
                  : (origin && folder.filename() == "instances" ? folder.parent_path() : folder)
                        .filename()
                        .string();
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
    std::string text = instances[instance].filedName();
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

void requireRunCount(std::int64_t runs, const Plan& plan) {
    if (runs < 1 || runs > mostRuns) {
        throw InputError(
            "the plan has " + std::to_string(runs) + " runs in all; the limit is " + std::to_string(mostRuns),
            plan.file);
    }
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
    SubjectMeasurer measurer;
    for (std::size_t k = 0; k < plan.instances.size(); ++k) {
        const InstanceSource& source = plan.instances[k];
        try {
            std::vector<Subject> subjects = subjectsOf(source, plan.folder);
            for (std::size_t done = 0; done < subjects.size(); ++done) {
                Subject& subject = subjects[done];
                const OpenedInstance opened = openSubject(subject, stop);
                if (stop.stop_requested()) {
                    return nullptr;
                }
                measurer.measure(subject, opened, stop);
                subject.entry = static_cast<int>(k);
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
    requireRunCount(experiment.total(), plan);
    nameApart(experiment);
    checkSolvers(experiment);
    return stop.stop_requested() ? nullptr : std::make_shared<const Experiment>(std::move(experiment));
}

InstancePtr instanceOf(const Subject& subject, const std::stop_token& stop) {
    InstancePtr instance = openSubject(subject, stop).instance;
    if (instance && subjectFingerprint(*instance) != subject.fingerprint) {
        throw InputError("the instance " + subject.name + " has changed since the experiment began",
                         subject.path);
    }
    return instance;
}

}  // namespace qap
