#include "core/space/evolve.hpp"

#include <algorithm>
#include <numeric>

#include "core/experiment/statistics.hpp"
#include "core/generate/composite/provable.hpp"
#include "core/generate/generator.hpp"
#include "core/space/genome.hpp"
#include "core/util/error.hpp"

namespace qap::space {
namespace {

constexpr double crossoverShare = 0.8;
constexpr double invalidLoss = 1000;
constexpr double nearEnough = 0.1;  ///< Of a map's reach.

Contestant contestantOf(const Recipe& recipe, std::span<const Outcome> outcomes, const Goal& goal) {
    Contestant contestant{.recipe = recipe, .instances = static_cast<int>(outcomes.size())};
    Column losses;
    for (const Outcome& outcome : outcomes) {
        losses.push_back(outcome.valid ? outcome.loss : invalidLoss);
        contestant.valid += outcome.valid ? 1 : 0;
        contestant.figure += outcome.valid ? outcome.figure : 0;
        contestant.beaten += outcome.beaten ? 1 : 0;
        contestant.proved += outcome.proved ? 1 : 0;
        contestant.byShortcut += outcome.shortcut ? 1 : 0;
    }
    const auto best = std::min_element(losses.begin(), losses.end()) - losses.begin();
    contestant.recipe.seed += best;
    contestant.point = outcomes[best].point;
    contestant.figure /= std::max(1, contestant.valid);
    // For a spot, the second to fifth nearest of ten: good often, and not by one stroke of luck.
    std::sort(losses.begin(), losses.end());
    const bool trimmed = goal.kind == Goal::Kind::Spot && losses.size() >= 4;
    contestant.loss =
        meanOf(trimmed ? Column(losses.begin() + 1, losses.begin() + std::ssize(losses) / 2) : losses);
    return contestant;
}

/// All on the same successive seeds.
std::vector<Contestant> judged(std::vector<Recipe> recipes, std::uint64_t firstSeed, std::size_t samples,
                               const Goal& goal, const Work& work) {
    std::vector<Outcome> outcomes(recipes.size() * samples);
    for (Recipe& recipe : recipes) {
        recipe.seed = firstSeed;
    }
    work.forEach(outcomes.size(), [&](std::size_t k) {
        Recipe recipe = recipes[k / samples];
        recipe.seed += k % samples;
        outcomes[k] = outcomeOf(goal, recipe, work.stop);
    });
    std::vector<Contestant> contestants(recipes.size());
    for (std::size_t k = 0; k < recipes.size(); ++k) {
        contestants[k] = contestantOf(recipes[k], std::span(outcomes).subspan(k * samples, samples), goal);
    }
    return contestants;
}

/// One elite, then scattered crossover or mutation, of parents chosen with a weight of 1 / √rank.
std::vector<Genes> offspringOf(const std::vector<Genes>& ranked, const Genome& genome, double spread,
                               Random& random) {
    const auto parent = [&]() -> const Genes& {
        return ranked[static_cast<std::size_t>(std::pow(random.unit(), 2) *
                                               static_cast<double>(ranked.size()))];
    };
    std::vector<Genes> children{ranked.front()};
    for (std::size_t tries = 0; children.size() < ranked.size(); ++tries) {
        Genes child = parent();
        const Genes& mate = parent();
        const bool crossing = random.unit() < crossoverShare && mate != child;
        for (std::size_t k = 0; k < child.size(); ++k) {
            if (random.below(2) == 0) {
                const double step = spread * (random.unit() + random.unit() + random.unit() - 1.5) * 2;
                child[k] = crossing               ? mate[k]
                           : std::isnan(child[k]) ? random.unit()
                                                  : std::clamp(child[k] + step, 0.0, 1.0);
            }
        }
        const bool novel = std::none_of(children.begin(), children.end(), [&](const Genes& other) {
            return genome.decode(other) == genome.decode(child);
        });
        if ((novel && genome.keepsSize(child)) || tries > 50 * ranked.size()) {
            children.push_back(child);
        }
    }
    return children;
}

Genome genomeFor(const EvolveOptions& options) {
    Recipe base = options.base;
    std::vector<std::string> kept = options.kept;
    const ParameterValues values = resolve(findGenerator(base.family).parameters, base.values);
    const bool proving =
        options.goal.kind == Goal::Kind::Hard && options.goal.provedOnly && values.contains("provable");
    if (proving && qap::valueOf<bool>(values, "hide")) {  // Its proof rests on these.
        kept.insert(kept.end(), {"component-size", "overlap", "zeta", "low"});
    } else if (proving) {
        makeProvable(base);
        kept.insert(kept.end(), {"provable", "lambda"});
    }
    return {base, kept};
}

std::string rounded(double value) {
    return formatValue(std::round(100 * value) / 100);
}

}  // namespace

Evolution evolve(const EvolveOptions& options, const Work& work,
                 const std::function<void(const Evolution&)>& observer) {
    if (options.population < 2 || options.generations < 1 || options.samples < 1 ||
        options.confirmations < 1) {
        throw InputError(
            "evolution needs two individuals, a generation, a sample and a confirmation at least");
    }
    const Goal& goal = options.goal;
    checkGoal(goal, options.base, work.stop);
    const Genome genome = genomeFor(options);
    Random random(options.seed);
    std::vector<Genes> population{Genes(genome.length(), NAN)};
    while (std::ssize(population) < options.population) {
        population.push_back(genome.random(random));
    }
    std::uint64_t seed = random.between(1, 999'999);
    if (!isGuessable(options.base.seed)) {  // A secret seed leads to secret ones.
        seed = deriveSeed(options.base.seed, seed) / 4 + (std::uint64_t{1} << 62);
    }
    const double step =
        1 / (options.generations + 1.0 * options.confirmations / (options.population * options.samples));
    Evolution evolution;
    for (int generation = 0; generation < options.generations; ++generation, seed += options.samples) {
        std::vector<Recipe> recipes(population.size());
        std::transform(population.begin(), population.end(), recipes.begin(),
                       [&](const Genes& genes) { return genome.decode(genes); });
        const std::vector<Contestant> contestants = judged(
            recipes, seed, options.samples, goal, work.between(generation * step, (generation + 1) * step));
        if (work.stopped()) {
            return evolution;
        }
        Permutation order = identity(options.population);
        std::stable_sort(order.begin(), order.end(),
                         [&](int a, int b) { return contestants[a].loss < contestants[b].loss; });
        std::vector<Genes> ranked;
        evolution.population.clear();
        for (const int index : order) {
            ranked.push_back(population[index]);
            if (contestants[index].point) {
                evolution.population.push_back(*contestants[index].point);
            }
        }
        const Contestant& leader = contestants[order.front()];
        if (leader.valid > 0) {
            evolution.leaders.push_back(leader);
        }
        if (observer) {
            observer(evolution);
        }
        if (goal.kind == Goal::Kind::Spot && leader.loss < nearEnough * goal.map->reach) {
            break;
        }
        population =
            offspringOf(ranked, genome, 0.03 + 0.3 * (1 - 1.0 * generation / options.generations), random);
    }
    if (evolution.leaders.empty()) {
        throw InputError(goal.provedOnly ? "no setting gave a proved instance"
                                         : "every setting was refused, or its planted solution beaten");
    }
    const Contestant confirmed =
        judged({evolution.leaders.back().recipe}, seed + options.samples, options.confirmations, goal,
               work.between(options.generations * step, 1))
            .front();
    evolution.confirmed = work.stopped() ? std::nullopt : std::optional(confirmed);
    return evolution;
}

std::string describe(const Evolution& evolution, const Goal& goal) {
    const Contestant* winner = evolution.winner();
    if (winner == nullptr) {
        return "No generation is done.";
    }
    const std::string seeds = "On " + std::to_string(winner->instances) +
                              (evolution.confirmed ? " fresh seeds, " : " seeds, not confirmed, ");
    if (goal.kind == Goal::Kind::Spot) {
        return seeds + "the mean distance to the spot is " + rounded(winner->figure) +
               (winner->point ? ", and the least " + rounded(distance(*winner->point, goal.spot)) : "") + ".";
    }
    if (goal.kind == Goal::Kind::Favour) {
        return seeds + goal.solvers[0] + (winner->figure < 0 ? " trails " : " leads ") + goal.solvers[1] +
               " by " + rounded(std::abs(winner->figure)) + " standard deviations.";
    }
    std::string text = seeds + std::to_string(std::lround(100 * winner->figure)) +
                       " % of the runs missed the planted cost. It was proved optimal on " +
                       std::to_string(winner->proved) + ", and beaten on " + std::to_string(winner->beaten) +
                       ".";
    if (const double hoped = evolution.leaders.empty() ? 0 : evolution.leaders.back().figure;
        winner->figure < hoped / 2) {
        text += " The " + std::to_string(std::lround(100 * hoped)) +
                " % of the search did not hold; try more samples.";
    }
    if (!goal.shortcuts) {
        return text + " The shortcuts were not tried.";
    }
    if (winner->byShortcut > 0) {
        text += " A shortcut solved " + std::to_string(winner->byShortcut) +
                " that a solver had missed, and these count as hits.";
    }
    const auto hide = winner->recipe.values.find("hide");
    if (winner->byShortcut > 0 &&
        (hide == winner->recipe.values.end() || hide->second == ParameterValue(false))) {
        text += " To resist the shortcuts, begin with the composite preset hidden.";
    }
    return text;
}

}  // namespace qap::space
