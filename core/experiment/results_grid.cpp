#include "core/experiment/results_grid.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "core/model/decimal.hpp"
#include "core/util/find_named.hpp"

namespace qap {
namespace {

std::string withDecimals(double value, int decimals) {
    std::array<char, 400> digits{};
    return {digits.data(),
            std::to_chars(digits.begin(), digits.end(), value, std::chars_format::fixed, decimals).ptr};
}

std::string withThreeDigits(double value) {
    return withDecimals(
        value, value <= 0 ? 0 : std::clamp(2 - static_cast<int>(std::floor(std::log10(value))), 0, 9));
}

void markTheBest(std::vector<GridCell>& cells, bool highest) {
    const GridCell* best = nullptr;
    for (const GridCell& cell : cells) {
        if (cell.value && !cell.atLeast &&
            (best == nullptr || (highest ? cell.value > best->value : cell.value < best->value))) {
            best = &cell;
        }
    }
    for (GridCell& cell : cells) {
        cell.best = best != nullptr && cells.size() > 1 && !cell.atLeast &&
                    !(highest && best->value == 0.0) &&
                    (cell.text == best->text || cell.value == best->value);
    }
}

std::string unitFor(const Summary& summary, const std::string& measure) {
    if (!measure.starts_with("time")) {
        return measure.ends_with("gap") ? "%" : "";
    }
    double longest = 0;
    for (int solver = 0; solver < summary.experiment().solverCount(); ++solver) {
        longest = std::max(longest, summary.tally(std::nullopt, solver).secondsToBest.value_or(0));
    }
    return longest < 1 ? "ms" : "s";
}

std::string statusOfGroup(const Summary& summary, const std::vector<int>& instances) {
    const auto proved =
        std::ranges::count_if(instances, [&](int k) { return countsAsProved(optimumStatus(summary, k)); });
    return std::to_string(proved) + " of " + std::to_string(instances.size()) + " proved";
}

}  // namespace

const std::vector<GridMeasure>& gridMeasures() {
    static const std::vector<GridMeasure> all{
        {"mean-gap", "Mean gap", "How far the mean cost of the runs lies above the lowest cost known."},
        {"best-gap", "Best gap", "How far the best run lies above the lowest cost known."},
        {"hits", "Hits", "The runs that reached the target or, without one, the lowest cost known."},
        {"time", "Expected time to a hit",
         "The time of all runs, each up to its hit or its end, over the number of hits. Without a hit it is "
         "more than all that time."},
        {"time-to-best", "Time to best",
         "The median time that a run took to its own best cost, however good."},
        {"k", "K",
         "The measure of Palubeckis (2000): 0 at the lowest cost known, and 100 at the mean of all "
         "solutions."}};
    return all;
}

OptimumStatus optimumStatus(const Summary& summary, int instance) {
    const Subject& subject = summary.experiment().instances[instance];
    const std::optional<Cost> lowest = summary.lowest(instance);
    if (lowest && lowest == subject.lowerBound) {
        return OptimumStatus::Proved;
    }
    if (lowest != subject.reference) {
        return subject.basis == Subject::Basis::Planted ? OptimumStatus::Beaten : OptimumStatus::BestFound;
    }
    switch (subject.basis) {
        case Subject::Basis::Planted:
            return OptimumStatus::Planted;
        case Subject::Basis::Published:
            return OptimumStatus::BestKnown;
        case Subject::Basis::ProvedInLiterature:
            return OptimumStatus::ProvedInLiterature;
        case Subject::Basis::ProvedByKey:
            return OptimumStatus::ProvedByKey;
        default:
            return OptimumStatus::BestFound;
    }
}

std::string optimumStatusName(OptimumStatus status) {
    constexpr std::array names{"proved optimal",
                               "proved, by its key",
                               "proved in the literature",
                               "planted, not proved",
                               "best found, beats the planted",
                               "best known",
                               "best found"};
    return names.at(static_cast<std::size_t>(status));
}

GridCell gridCellOf(const SolverTally& tally, const std::string& measure, const std::string& unit) {
    const int runs = tally.runs + tally.failed;
    if (runs == 0) {
        return {};
    }
    if (measure == "hits") {
        return {.value = 100.0 * tally.hits / runs,
                .text = std::to_string(tally.hits) + "/" + std::to_string(runs)};
    }
    GridCell cell{.value = measure == "mean-gap"   ? tally.meanGap
                           : measure == "best-gap" ? tally.bestGap
                           : measure == "k"        ? tally.k
                           : measure == "time"     ? tally.secondsSpent / std::max(1, tally.hits)
                                                   : tally.secondsToBest,
                  .atLeast = measure == "time" && tally.hits == 0};
    if (cell.value && measure.starts_with("time")) {
        cell.text = (cell.atLeast ? ">" : "") + withThreeDigits(*cell.value * (unit == "ms" ? 1000 : 1));
    } else if (cell.value) {
        cell.text = *cell.value > 0 && *cell.value < 0.005 ? "<0.01" : withDecimals(*cell.value, 2);
    }
    return cell;
}

ResultsGrid resultsGrid(const Summary& summary, const GridChoice& choice) {
    const Experiment& experiment = summary.experiment();
    ResultsGrid grid{.measure = findNamed(gridMeasures(), choice.measure, "measure"),
                     .unit = unitFor(summary, choice.measure)};
    grid.cutShort =
        (choice.measure.ends_with("gap") || choice.measure == "k") && nameOfGoal(summary) == "the target";
    grid.measure.definition +=
        grid.cutShort ? " A run ends at its target, so a value below that says only where it stopped." : "";
    for (const Contender& contender : experiment.plan.solvers) {
        grid.solvers.push_back(contender.name);
    }
    const auto rowOf = [&](const InstanceGroup& group) {
        GridRow row{.group = group, .status = statusOfGroup(summary, group.instances)};
        for (int solver = 0; solver < experiment.solverCount(); ++solver) {
            row.cells.push_back(
                gridCellOf(summary.tallyOver(group.instances, solver), choice.measure, grid.unit));
        }
        markTheBest(row.cells, choice.measure == "hits");
        return row;
    };
    const std::vector<Facet> facets = facetsOf(experiment);
    grid.total =
        rowOf({.label = "All", .instances = identity(static_cast<int>(experiment.instances.size()))});
    if (choice.group.empty()) {
        for (const int k : grid.total.group.instances) {
            const Subject& subject = experiment.instances[k];
            GridRow& row = grid.rows.emplace_back(rowOf({subject.name, subject.size, {k}}));
            const std::optional<Cost> lowest = summary.lowest(k);
            row.design = facets.size() > 1 ? facets[1].values[k] : "";
            row.lowest = lowest ? Decimal{*lowest, subject.decimals}.text() : "–";
            row.status = lowest ? optimumStatusName(optimumStatus(summary, k)) : "";
        }
        return grid;
    }
    const auto facet = std::ranges::find(facets, choice.group, &Facet::key);
    if (facet == facets.end()) {
        std::string keys;
        for (const Facet& each : facets) {
            keys.append(keys.empty() ? "" : ", ").append(each.key);
        }
        throw InputError("these instances do not differ in '" + choice.group + "'; they can be grouped by " +
                         keys);
    }
    grid.groupedBy = facet->label;
    for (const InstanceGroup& group : groupsOf(*facet)) {
        grid.rows.push_back(rowOf(group));
    }
    return grid;
}

std::string nameOfGoal(const Summary& summary) {
    bool proved = true;
    for (int k = 0; k < std::ssize(summary.experiment().instances); ++k) {
        if (const std::optional<Cost>& target = summary.experiment().instances[k].target;
            target && target != summary.lowest(k)) {
            return "the target";
        }
        proved = proved && countsAsProved(optimumStatus(summary, k));
    }
    return proved ? "the optimum" : "the lowest cost known";
}

}  // namespace qap
