#include "core/experiment/sweep_measures.hpp"

#include <algorithm>
#include <cmath>

#include "core/landscape/funnel.hpp"
#include "core/prove/certificate.hpp"
#include "core/prove/gilmore_lawler.hpp"
#include "core/prove/prove.hpp"
#include "core/search/kernel/swap_neighbourhood.hpp"
#include "core/search/solver.hpp"
#include "core/structure/symmetries.hpp"
#include "core/util/find_named.hpp"

namespace qap {
namespace {

using Value = std::optional<double>;
using Needs = SweepMeasure::Needs;

constexpr int referenceMoves = 30;  ///< Times N².

double referenceCost(Probe& probe) {
    return static_cast<double>(probe.reference().cost);
}

Value percent(double part, double whole) {
    return whole != 0 ? Value(100 * part / std::abs(whole)) : std::nullopt;
}

Value boundGap(Probe& probe, const Value& bound) {
    return bound ? percent(referenceCost(probe) - *bound, referenceCost(probe)) : std::nullopt;
}

SweepMeasure sampled(const char* name, const char* label, const char* help,
                     const std::function<Value(const Survey&, double size)>& read) {
    return {name, label, help,
            [read](Probe& probe) {
                const Survey* survey = probe.survey();
                return survey != nullptr ? read(*survey, probe.instance().size()) : std::nullopt;
            },
            Needs::Starts};
}

bool applyFirstImprovement(SwapNeighbourhood& swaps, int size) {
    for (int i = 0; i < size; ++i) {
        for (int j = i + 1; j < size; ++j) {
            if (swaps.delta(i, j) < 0) {
                swaps.apply(i, j);
                return true;
            }
        }
    }
    return false;
}

std::vector<AttemptScore> scoresOf(const Attempts& attempts, Cost goal) {
    std::vector<AttemptScore> scores(attempts.each.size());
    std::ranges::transform(attempts.each, scores.begin(),
                           [&](const Attempt& attempt) { return scoreAgainst(attempt, goal); });
    return scores;
}

double hitsAmong(const std::vector<AttemptScore>& scores) {
    return static_cast<double>(std::ranges::count(scores, 1, &AttemptScore::hits));
}

Value leastOf(const std::vector<AttemptScore>& scores, Value AttemptScore::*figure, double factor = 1) {
    Value least;
    for (const AttemptScore& score : scores) {
        if (const Value& value = score.*figure; value && (!least || factor * *value < *least)) {
            least = factor * *value;
        }
    }
    return least;
}

std::vector<SweepMeasure> hardnessMeasures() {
    return {
        {"shortcut_solved", "Shortcut: solved (%)",
         "The share of instances on which some shortcut reaches the planted cost.",
         [](Probe& probe) { return hitsAmong(probe.shortcutScores()) > 0 ? 100 : 0; }, Needs::Nothing, true},
        {"shortcut_gap", "Shortcut: gap (%)", "How far the best shortcut ends above the planted cost.",
         [](Probe& probe) { return leastOf(probe.shortcutScores(), &AttemptScore::gap); }},
        {"solvers_hits", "Five solvers: hit rate (%)",
         "The share of descent, tabu search, BLS, MMAS and FAQ that reach the planted cost in one run.",
         [](Probe& probe) { return percent(hitsAmong(probe.solverScores()), attemptedSolvers); },
         Needs::Moves, true},
        {"solvers_gap", "Five solvers: least gap (%)",
         "How far the best of these ends above the planted cost.",
         [](Probe& probe) { return leastOf(probe.solverScores(), &AttemptScore::gap); }, Needs::Moves},
        {"solvers_ms", "Five solvers: time to hit (ms)",
         "The time of the quickest that reaches the planted cost; undefined if none does.",
         [](Probe& probe) { return leastOf(probe.solverScores(), &AttemptScore::secondsToHit, 1000); },
         Needs::Moves},
        {"resisted", "Resisted (%)",
         "The share of instances on which no shortcut and none of the five solvers reaches the planted cost.",
         [](Probe& probe) {
             return hitsAmong(probe.shortcutScores()) > 0 || hitsAmong(probe.solverScores()) > 0 ? 0 : 100;
         },
         Needs::Moves, true},
        {"funnel_radius", "Funnel radius",
         "How many assignments of the planted solution can be moved, so that half of the descents still "
         "return.",
         [](Probe& probe) { return Value(probe.funnelRadius()); }}};
}

std::vector<SweepMeasure> describeMeasures() {
    constexpr auto standard = BasinKind::Standard;
    constexpr auto byCost = BasinKind::Indecisive;
    return {
        {"ruggedness", "Ruggedness φ", "From 0 for a smooth landscape to 100 for a rugged one.",
         [](Probe& probe) { return probe.exact().ruggedness; }},
        {"dominance_a", "Dominance of A", "The deviation of A's cells, in per cent of their mean.",
         [](Probe& probe) { return probe.exact().dominanceA; }},
        {"dominance_b", "Dominance of B", "The deviation of B's cells, in per cent of their mean.",
         [](Probe& probe) { return probe.exact().dominanceB; }},
        {"planted_cost", "Planted cost", "The cost of the planted solution, if the family has one.",
         [](Probe& probe) {
             return probe.instance().planted() ? Value(referenceCost(probe)) : std::nullopt;
         }},
        {"reversed_gap", "Gap to the reversed order",
         "How much more the planted solution costs when read from its end.",
         [](Probe& probe) {
             return static_cast<double>(probe.instance().cost(reversed(probe.reference().permutation))) -
                    referenceCost(probe);
         }},
        {"gilmore_lawler_gap", "Gilmore-Lawler gap (%)", "How far that bound lies below the planted cost.",
         [](Probe& probe) {
             return boundGap(probe, Value(gilmoreLawlerBound(probe.instance(), probe.stop())));
         }},
        {"projection_gap", "Projection gap (%)", "How far the projection bound lies below the planted cost.",
         [](Probe& probe) { return boundGap(probe, projectionBound(probe.instance()).value); }},
        sampled("fdc", "Fitness-distance correlation",
                "Of local optima, by Hamming distance to the planted solution.",
                [](const Survey& s, double) { return s.fitnessDistance.optima.fits[0].correlation.value; }),
        {"solver_gap", "Solver's gap (%)", "How far one run of the solver ends above the planted cost.",
         [](Probe& probe) {
             return percent(static_cast<double>(probe.solved()) - referenceCost(probe), referenceCost(probe));
         },
         Needs::Solver},
        {"solver_k", "Solver's K",
         "Its result from 0 at the planted cost to 100 at the mean cost (Palubeckis 2000).",
         [](Probe& probe) {
             return percent(static_cast<double>(probe.solved()) - referenceCost(probe),
                            probe.exact().meanCost - referenceCost(probe));
         },
         Needs::Solver},
        {"solver_hits", "Solver's hit rate (%)",
         "The share of instances on which it reaches the planted cost.",
         [](Probe& probe) { return probe.solved() <= probe.reference().cost ? 100 : 0; }, Needs::Solver,
         true},
        {"multistart_solved", "Multi-start: solved (%)",
         "The share of instances on which some first-improvement descent reaches the planted cost.",
         [](Probe& probe) { return probe.multiStart().best <= probe.reference().cost ? 100 : 0; },
         Needs::Starts, true},
        {"multistart_starts", "Multi-start: mean starts", "The descents until then, or all of them.",
         [](Probe& probe) { return static_cast<double>(probe.multiStart().starts); }, Needs::Starts, true},
        {"multistart_k", "Multi-start: mean K",
         "Their best, from 0 at the planted cost to 100 at the mean cost.",
         [](Probe& probe) {
             return percent(static_cast<double>(probe.multiStart().best) - referenceCost(probe),
                            probe.exact().meanCost - referenceCost(probe));
         },
         Needs::Starts, true},
        {"beaten", "Beaten (%)",
         "The share of instances in which the check finds a solution below the planted cost.",
         [](Probe& probe) { return probe.status() == Status::Beaten ? 100 : 0; }, Needs::Proof, true},
        {"proved", "Proved (%)", "The share of instances whose planted solution the check proves optimal.",
         [](Probe& probe) { return probe.status() == Status::Proved ? 100 : 0; }, Needs::Proof, true},
        sampled("basins_seen", "Basins seen", "The distinct local optima that the descents reach.",
                [](const Survey& s, double) { return s.basinsOf(standard).seen; }),
        sampled("basins", "Basins estimated", "Their estimated number; undefined until one is reached twice.",
                [](const Survey& s, double) { return s.basinsOf(standard).basins.value; }),
        sampled("coverage", "Coverage", "The probability that the descents have reached every basin.",
                [](const Survey& s, double) { return s.basinsOf(standard).coverage.value.value_or(0); }),
        sampled("indecisive_basins_seen", "Indecisive basins seen",
                "The distinct costs of the local optima reached.",
                [](const Survey& s, double) { return s.basinsOf(byCost).seen; }),
        sampled("indecisive_basins", "Indecisive basins estimated", "The estimated number of such costs.",
                [](const Survey& s, double) { return s.basinsOf(byCost).basins.value; }),
        sampled("indecisive_coverage", "Indecisive coverage",
                "The probability that the descents have met every such cost.",
                [](const Survey& s, double) { return s.basinsOf(byCost).coverage.value.value_or(0); }),
        sampled("descent_length", "Neighbourhoods per descent",
                "The moves of a descent, and one more look that finds none.",
                [](const Survey& s, double) { return s.moves.mean + 1; }),
        sampled("descent_solutions", "Solutions per descent",
                "The swaps that a descent weighs: N (N - 1) / 2 for each neighbourhood.",
                [](const Survey& s, double n) { return (s.moves.mean + 1) * n * (n - 1) / 2; }),
        sampled("descent_hits", "Descents' hit rate (%)",
                "The share of descents that reach the planted cost.", [](const Survey& s, double) {
                    return percent(static_cast<double>(s.fitnessDistance.hits),
                                   static_cast<double>(s.starts));
                })};
}

}  // namespace

Probe::Probe(const Instance& instance, const ProbeEffort& effort, std::uint64_t seed,
             const std::stop_token& stop)
    : instance_(instance), effort_(effort), seed_(seed), stop_(stop) {}

const Solution& Probe::reference() {
    if (reference_) {
        return *reference_;
    }
    if (const std::optional<Permutation>& planted = instance_.planted()) {
        return reference_.emplace(Solution{*planted, instance_.cost(*planted)});
    }
    const Budget budget{.moves = std::int64_t{referenceMoves} * instance_.size() * instance_.size()};
    return reference_.emplace(solve(instance_, {.budget = budget, .seed = deriveSeed(seed_, 1)}, stop_).best);
}

const ExactMeasures& Probe::exact() {
    return exact_ ? *exact_ : exact_.emplace(exactMeasures(instance_));
}

const Survey* Probe::survey() {
    if (survey_) {
        return &*survey_;
    }
    OptimaSample sample(instance_, {.seed = seed_});
    sample.extendTo(effort_.starts, 1, stop_);
    return stop_.stop_requested() ? nullptr
                                  : &survey_.emplace(surveyOf(sample, reference(), Symmetries(instance_)));
}

Cost Probe::solved() {
    if (solved_) {
        return *solved_;
    }
    // Nothing lies below a proved optimum, so a run that ends there gives the same.
    const std::optional<Solution> optimum =
        instance_.planted() ? separationCertificate(instance_, reference(), stop_).optimum : std::nullopt;
    const Budget budget{.moves = effort_.moves,
                        .target = optimum ? std::optional(optimum->cost) : std::nullopt};
    return solved_.emplace(
        solve(instance_, {.solver = effort_.solver, .budget = budget, .seed = seed_}, stop_).best.cost);
}

const Probe::MultiStart& Probe::multiStart() {
    if (multiStart_) {
        return *multiStart_;
    }
    MultiStart& run = multiStart_.emplace(MultiStart{0, INT64_MAX});
    const std::unique_ptr<SwapNeighbourhood> swaps = SwapNeighbourhood::fastest(instance_);
    const auto proceed = [this] { return !stop_.stop_requested(); };
    Random random(seed_);
    while (run.starts < effort_.starts && run.best > reference().cost &&
           swaps->reset(randomPermutation(instance_.size(), random), proceed)) {
        while (proceed() && applyFirstImprovement(*swaps, instance_.size())) {
        }
        run = {run.starts + 1, std::min(run.best, swaps->solution().cost)};
    }
    return run;
}

Status Probe::status() {
    if (status_) {
        return *status_;
    }
    Verdict verdict = Verdict::initial(instance_, reference());
    const Proof proof = prove(
        instance_,
        {.candidate = verdict.best, .seconds = effort_.proofSeconds, .threads = 1, .stopWhenBeaten = true},
        stop_);
    verdict.offer(proof.best);
    verdict.raise(proof.lowerBound, proof.method);
    return status_.emplace(verdict.status());
}

const std::vector<AttemptScore>& Probe::shortcutScores() {
    if (shortcutScores_) {
        return *shortcutScores_;
    }
    const Cost goal = reference().cost;
    return shortcutScores_.emplace(scoresOf(attemptShortcuts(instance_, {.seed = seed_}, stop_), goal));
}

const std::vector<AttemptScore>& Probe::solverScores() {
    if (solverScores_) {
        return *solverScores_;
    }
    const Cost goal = reference().cost;
    const AttemptOptions options{.budget = {.moves = effort_.moves, .target = goal}, .seed = seed_};
    return solverScores_.emplace(scoresOf(attemptSolvers(instance_, options, stop_), goal));
}

std::optional<int> Probe::funnelRadius() {
    return sampleFunnel(instance_, reference().permutation, {.seed = seed_, .threads = 1}, stop_).radius;
}

const std::vector<SweepMeasure>& sweepMeasures() {
    static const std::vector<SweepMeasure> all = [] {
        std::vector<SweepMeasure> measures = describeMeasures();
        std::ranges::move(hardnessMeasures(), std::back_inserter(measures));
        return measures;
    }();
    return all;
}

const SweepMeasure& findSweepMeasure(const std::string& name) {
    return findNamed(sweepMeasures(), name, "measure");
}

}  // namespace qap
