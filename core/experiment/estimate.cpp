#include <algorithm>
#include <chrono>
#include <cmath>
#include <limits>

#include "core/experiment/experiment.hpp"
#include "core/experiment/subjects.hpp"
#include "core/search/external.hpp"

namespace qap {
namespace {

constexpr double enoughSeconds = 0.015;
constexpr double mostSeconds = 0.3;

/// Quadruples a small budget until the run takes long enough to time.
double secondsPerMove(const Instance& instance, SolveOptions options, const std::stop_token& stop) {
    const std::int64_t whole = *options.budget.moves;
    for (std::int64_t moves = std::min<std::int64_t>(whole, 256);; moves = std::min(whole, 4 * moves)) {
        options.budget = {.seconds = mostSeconds, .moves = moves};
        const double seconds = solve(instance, options, stop).seconds;
        if (seconds >= enoughSeconds || moves == whole || stop.stop_requested() || instance.size() == 1) {
            return seconds / static_cast<double>(moves);
        }
    }
}

/// Each instance stands for so many.
double secondsOfCopies(const Experiment& experiment, const std::function<int(const Subject&)>& copies,
                       const std::stop_token& stop) {
    const std::vector<Subject>& subjects = experiment.instances;
    std::vector<int> bySize = identity(static_cast<int>(subjects.size()));
    std::stable_sort(bySize.begin(), bySize.end(),
                     [&](int a, int b) { return subjects[a].size < subjects[b].size; });
    const std::array<int, 3> probes{bySize.front(), bySize[bySize.size() / 2], bySize.back()};
    std::map<std::pair<int, int>, double> rates;
    double total = 0;
    for (const int instance : bySize) {
        const auto ratio = [&](int probe) {
            return static_cast<double>(subjects[instance].size) / subjects[probe].size;
        };
        const int probe = *std::min_element(probes.begin(), probes.end(), [&](int a, int b) {
            return std::abs(std::log(ratio(a))) < std::abs(std::log(ratio(b)));
        });
        for (int solver = 0; solver < experiment.solverCount(); ++solver) {
            const Budget budget = experiment.budgetOf(instance, solver);
            double seconds = budget.seconds.value_or(std::numeric_limits<double>::infinity());
            if (budget.moves && experiment.plan.solvers[solver].solver != externalName) {
                if (!rates.contains({probe, solver})) {
                    const InstancePtr timed = instanceOf(subjects[probe], stop);
                    rates[{probe, solver}] =
                        timed ? secondsPerMove(*timed, experiment.optionsOf({probe, solver, 0}), stop) : 0;
                }
                seconds = std::min(seconds, rates[{probe, solver}] * static_cast<double>(*budget.moves) *
                                                std::pow(ratio(probe), 1.5));
            }
            total += seconds * experiment.plan.runs * copies(subjects[instance]);
        }
    }
    return total;
}

}  // namespace

double estimateSeconds(const Experiment& experiment, const std::stop_token& stop) {
    return secondsOfCopies(
        experiment, [](const Subject&) { return 1; }, stop);
}

std::optional<PlanEstimate> estimatePlan(const Plan& plan, const std::stop_token& stop,
                                         const std::function<void(double)>& progress) {
    Plan sample = plan;
    for (InstanceSource& source : sample.instances) {
        source.count = 1;
    }
    const auto began = std::chrono::steady_clock::now();
    const ExperimentPtr experiment = prepareExperiment(sample, stop, progress);
    const std::chrono::duration<double> making = std::chrono::steady_clock::now() - began;
    if (!experiment) {
        return {};
    }
    const auto copies = [&](const Subject& subject) {
        return subject.recipe ? plan.instances[subject.entry].count : 1;
    };
    PlanEstimate estimate;
    double cells = 0;
    double sampledCells = 0;
    for (const Subject& subject : experiment->instances) {
        estimate.instances += copies(subject);
        sampledCells += std::pow(subject.size, 2);
        cells += std::pow(subject.size, 2) * copies(subject);
    }
    for (const InstanceSource& source : plan.instances) {
        subjectsOf(source, plan.folder);  // Which refuses too many.
    }
    estimate.runs = estimate.instances * experiment->solverCount() * plan.runs;
    requireRunCount(estimate.runs, plan);
    // The making counts in whole tens of seconds, so that a small plan in seconds gets its exact time.
    estimate.seconds = secondsOfCopies(*experiment, copies, stop) +
                       std::floor(making.count() * cells / sampledCells / 10) * 10;
    return stop.stop_requested() ? std::nullopt : std::optional(estimate);
}

}  // namespace qap
