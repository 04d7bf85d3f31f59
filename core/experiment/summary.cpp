#include "core/experiment/summary.hpp"

#include <algorithm>
#include <cmath>

#include "core/search/run/race.hpp"

namespace qap {
namespace {

std::optional<double> gapOf(Cost cost, Cost lowest) {
    return lowest == 0 ? std::nullopt
                       : std::optional(100 * static_cast<double>(cost - lowest) /
                                       std::abs(static_cast<double>(lowest)));
}

}  // namespace

Summary::Summary(ExperimentResults results)
    : results_(std::move(results)), all_(identity(static_cast<int>(experiment().instances.size()))) {
    for (int instance = 0; instance < std::ssize(experiment().instances); ++instance) {
        tallyInstance(instance);
    }
    for (int solver = 0; solver < experiment().solverCount(); ++solver) {
        tallies_.push_back(meanTally(all_, solver));
    }
}

std::span<const RunResult> Summary::runsOf(int instance, int solver) const {
    return std::span(results_.runs)
        .subspan(experiment().indexOf({instance, solver, 0}), experiment().plan.runs);
}

bool Summary::hits(int instance, const RunResult& run) const {
    return run.status == RunStatus::Done &&
           run.cost <= experiment().instances[instance].target.value_or(*lowest_[instance]);
}

void Summary::tallyInstance(int instance) {
    const Subject& subject = experiment().instances[instance];
    const int solvers = experiment().solverCount();
    std::optional<Cost>& lowest = lowest_.emplace_back(subject.reference);
    std::vector<std::vector<RunState>> done(solvers);
    std::vector<SolverTally> tallies(solvers);
    for (int solver = 0; solver < solvers; ++solver) {
        for (const RunResult& run : runsOf(instance, solver)) {
            tallies[solver].failed += run.status == RunStatus::Failed ? 1 : 0;
            if (run.status == RunStatus::Done) {
                done[solver].push_back({run.cost, run.secondsToBest, run.seconds, run.moves});
                lowest = std::min(run.cost, lowest.value_or(run.cost));
            }
        }
    }
    std::vector<double> all;  // Costs above the lowest, which doubles hold more exactly.
    std::vector<double> means(solvers, INFINITY);
    for (int solver = 0; solver < solvers; ++solver) {
        if (done[solver].empty()) {
            continue;
        }
        const Score score = scoreOf(done[solver], *lowest, subject.meanCost);
        const auto runs = runsOf(instance, solver);
        const auto reached = std::count_if(runs.begin(), runs.end(),
                                           [&](const RunResult& run) { return hits(instance, run); });
        tallies[solver] = {static_cast<int>(done[solver].size()),
                           tallies[solver].failed,
                           static_cast<int>(reached),
                           score.best,
                           score.gap,
                           gapOf(score.best, *lowest),
                           score.secondsToBest,
                           score.k};
        std::vector<double> excess;
        excess.reserve(done[solver].size());
        for (const RunState& run : done[solver]) {
            excess.push_back(static_cast<double>(run.best - *lowest));
        }
        means[solver] = meanOf(excess);
        all.insert(all.end(), excess.begin(), excess.end());
    }
    const double spread = deviationOf(all);
    const double leading = *std::min_element(means.begin(), means.end());
    for (int solver = 0; solver < solvers; ++solver) {
        if (tallies[solver].runs > 0) {
            tallies[solver].performance = spread > 0 ? (means[solver] - leading) / spread : 0;
        }
    }
    for (int solver = 0; solver < solvers; ++solver) {
        for (const RunResult& run : runsOf(instance, solver)) {
            tallies[solver].secondsSpent += hits(instance, run) ? run.secondsToBest : run.seconds;
        }
    }
    tallies_.insert(tallies_.end(), tallies.begin(), tallies.end());
}

SolverTally Summary::meanTally(std::span<const int> instances, int solver) const {
    SolverTally total;
    for (const int instance : instances) {
        total.runs += tally(instance, solver).runs;
        total.failed += tally(instance, solver).failed;
        total.hits += tally(instance, solver).hits;
        total.secondsSpent += tally(instance, solver).secondsSpent;
    }
    for (const auto field : {&SolverTally::meanGap, &SolverTally::bestGap, &SolverTally::secondsToBest,
                             &SolverTally::k, &SolverTally::performance}) {
        std::vector<double> values;
        for (const int instance : instances) {
            if (const std::optional<double>& value = tally(instance, solver).*field) {
                values.push_back(*value);
            }
        }
        total.*field = values.empty() ? std::nullopt : std::optional(meanOf(values));
    }
    return total;
}

const SolverTally& Summary::tally(std::optional<int> instance, int solver) const {
    return tallies_[instance.value_or(experiment().instances.size()) * experiment().solverCount() + solver];
}

SolverTally Summary::tallyOver(std::span<const int> instances, int solver) const {
    return instances.size() == 1 ? tally(instances[0], solver) : meanTally(instances, solver);
}

std::vector<double> Summary::meanGaps(std::span<const int> instances, int solver) const {
    std::vector<double> values;
    for (const int each : instances) {
        if (const std::optional<double>& gap = tally(each, solver).meanGap) {
            values.push_back(*gap);
        }
    }
    return values;
}

std::vector<double> Summary::gaps(std::optional<int> instance, int solver) const {
    if (!instance) {
        return meanGaps(all_, solver);
    }
    std::vector<double> values;
    for (const RunResult& run : runsOf(*instance, solver)) {
        if (const std::optional<double> gap = gapOf(run.cost, lowest_[*instance].value_or(0));
            gap && run.status == RunStatus::Done) {
            values.push_back(*gap);
        }
    }
    return values;
}

std::vector<double> Summary::gapsOver(std::span<const int> instances, int solver) const {
    return instances.size() == 1 ? gaps(instances[0], solver) : meanGaps(instances, solver);
}

std::vector<double> Summary::timesToTarget(std::optional<int> instance, int solver) const {
    return instance ? timesOver({&*instance, 1}, solver) : timesOver(all_, solver);
}

std::vector<double> Summary::timesOver(std::span<const int> instances, int solver) const {
    std::vector<double> times;
    for (const int each : instances) {
        for (const RunResult& run : runsOf(each, solver)) {
            if (hits(each, run)) {
                times.push_back(run.secondsToBest);
            }
        }
    }
    std::sort(times.begin(), times.end());
    return times;
}

std::vector<Comparison> Summary::comparisons(std::optional<int> instance) const {
    return compared(instance, all_);
}

std::vector<Comparison> Summary::comparisonsOver(std::span<const int> instances) const {
    return compared(instances.size() == 1 ? std::optional(instances[0]) : std::nullopt, instances);
}

std::vector<Comparison> Summary::compared(std::optional<int> instance, std::span<const int> instances) const {
    const auto excess = [&](int solver) {
        std::vector<double> values;
        for (const RunResult& run : runsOf(*instance, solver)) {
            if (run.status == RunStatus::Done) {
                values.push_back(static_cast<double>(run.cost - *lowest_[*instance]));
            }
        }
        return values;
    };
    const auto differences = [&](int first, int second) {
        std::vector<double> values;
        for (const int each : instances) {
            if (tally(each, first).meanGap && tally(each, second).meanGap) {
                values.push_back(*tally(each, first).meanGap - *tally(each, second).meanGap);
            }
        }
        return values;
    };
    std::vector<Comparison> pairs;
    std::vector<Measure> chances;
    for (int first = 0; first < experiment().solverCount(); ++first) {
        for (int second = first + 1; second < experiment().solverCount(); ++second) {
            pairs.push_back({first, second,
                             instance ? rankSumTest(excess(first), excess(second))
                                      : exactSignedRankTest(differences(first, second))});
            chances.push_back(pairs.back().test.p);
        }
    }
    chances = holmAdjusted(chances);
    for (std::size_t k = 0; k < pairs.size(); ++k) {
        pairs[k].adjusted = chances[k];
    }
    return pairs;
}

}  // namespace qap
