#include "core/space/goal.hpp"

#include <algorithm>

#include "core/experiment/statistics.hpp"
#include "core/generate/generator.hpp"
#include "core/prove/verified.hpp"
#include "core/space/placing.hpp"
#include "core/structure/exact_measures.hpp"
#include "core/util/find_named.hpp"

namespace qap::space {
namespace {

constexpr double checkSeconds = 0.02;
constexpr int runsToCompare = 3;

/// A miss always outweighs a hit. Among hits, a late one is harder, and among misses a wide one, so that the
/// search has a slope to follow everywhere.
Outcome hardnessOf(const Goal& goal, const Instance& instance, std::uint64_t seed,
                   const std::stop_token& stop) {
    const Cost planted = instance.cost(*instance.planted());
    const Status status = checkObjective(instance, 0, {}, checkSeconds, stop).status();
    Outcome outcome{.beaten = status == Status::Beaten, .proved = status == Status::Proved};
    if (outcome.beaten || (goal.provedOnly && !outcome.proved)) {
        return outcome;
    }
    const double span = std::max(1.0, exactMeasures(instance).meanCost - static_cast<double>(planted));
    const auto count = static_cast<double>(goal.solvers.size());
    for (const std::string& solver : goal.solvers) {
        SolveOptions options{.solver = solver, .budget = goal.budget, .seed = seed};
        options.budget.target = outcome.proved ? planted : planted - 1;
        double share = 1;  // Of the budget, when the planted cost was reached.
        const Cost found =
            solve(instance, options, stop, [&](const SolveProgress& now) {
                if (now.best <= planted) {
                    share = std::min(share, goal.budget.moves ? static_cast<double>(now.moves) /
                                                                    static_cast<double>(*goal.budget.moves)
                                                              : now.seconds / *goal.budget.seconds);
                }
            }).best.cost;
        outcome.beaten = outcome.beaten || found < planted;
        outcome.figure += found > planted ? 1 / count : 0;
        outcome.loss -= (found > planted ? 1 + std::min(0.5, static_cast<double>(found - planted) / span)
                                         : std::sqrt(share) / 2) /
                        count;
    }
    // They take longer than the solvers' runs, and are not needed where all those have hit.
    if (goal.shortcuts && outcome.figure > 0 && !outcome.beaten) {
        const Cost found =
            solve(instance, {.solver = "match", .budget = {.target = planted}}, stop).best.cost;
        outcome.beaten = found < planted;
        outcome.shortcut = found <= planted;
    }
    if (outcome.shortcut) {
        outcome.figure = 0;
        outcome.loss = 0;
    }
    outcome.valid = !outcome.beaten;
    return outcome;
}

/// Equation 4 of Christiansen and Smith-Miles (2025).
Outcome leadOf(const Goal& goal, const Instance& instance, std::uint64_t seed, const std::stop_token& stop) {
    std::vector<Cost> costs;
    for (const std::string& solver : goal.solvers) {
        for (int run = 0; run < runsToCompare; ++run) {
            costs.push_back(solve(instance,
                                  {.solver = solver, .budget = goal.budget, .seed = deriveSeed(seed, run)},
                                  stop)
                                .best.cost);
        }
    }
    Column excess(costs.size());
    std::transform(costs.begin(), costs.end(), excess.begin(),
                   [&](Cost cost) { return static_cast<double>(cost - costs.front()); });
    const auto middle = excess.begin() + runsToCompare;
    const double spread = deviationOf(excess);
    const double lead =
        spread > 0 ? (meanOf({middle, excess.end()}) - meanOf({excess.begin(), middle})) / spread : 0;
    return {.valid = true, .loss = -lead, .figure = lead};
}

}  // namespace

void checkGoal(const Goal& goal, const Recipe& base, const std::stop_token& stop) {
    const InstancePtr instance = generate(base, stop).instance;
    if (instance && instance->objectives() > 1) {
        throw InputError("a goal is for instances with one objective");
    }
    if (goal.kind == Goal::Kind::Spot) {
        if (!goal.map || !canPlace(*goal.map)) {
            throw InputError("a spot needs a map that was fitted on our features");
        }
        return;
    }
    for (const std::string& solver : goal.solvers) {
        findNamed(solvers(), solver, "solver");
    }
    if (goal.solvers.empty() || (!goal.budget.moves && !goal.budget.seconds)) {
        throw InputError("the goal needs a solver and a budget");
    }
    if (goal.kind == Goal::Kind::Favour && (goal.solvers.size() != 2 || goal.solvers[0] == goal.solvers[1])) {
        throw InputError("to favour one solver over another takes two different ones");
    }
    if (goal.kind == Goal::Kind::Hard && instance && !instance->planted()) {
        throw InputError("the family " + base.family + " plants no solution that a solver could miss");
    }
}

Outcome outcomeOf(const Goal& goal, const Recipe& recipe, const std::stop_token& stop) {
    InstancePtr instance;
    try {
        instance = generate(recipe, stop).instance;
    } catch (const InputError&) {
        return {};
    }
    if (!instance || (goal.kind == Goal::Kind::Hard && !instance->planted())) {
        return {};
    }
    if (goal.kind != Goal::Kind::Spot) {
        return (goal.kind == Goal::Kind::Hard ? hardnessOf : leadOf)(goal, *instance, recipe.seed, stop);
    }
    const std::optional<Placement> placement = place(*goal.map, *instance, 1, stop);
    const double away = placement ? distance(placement->point, goal.spot) : 0;
    return placement ? Outcome{.valid = true, .loss = away, .figure = away, .point = placement->point}
                     : Outcome();
}

}  // namespace qap::space
