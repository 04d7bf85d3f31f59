#include "core/learn/slide_facts.hpp"

#include <algorithm>
#include <cmath>

#include "core/landscape/random_walk.hpp"
#include "core/learn/playground.hpp"
#include "core/model/decimal.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

using Value = std::optional<SlideFact>;

/// A state, with short ways to what facts ask of it.
struct Asked : SlideState {
    int entrant = 0;

    const Instance& instance() const { return *found.instance; }
    const Solution& now() const { return search->now().solution; }
    Value cost(std::optional<double> units) const {
        const int decimals = instance().costDecimals();
        return units ? Value({*units * unitOf(decimals), decimals}) : std::nullopt;
    }
    template <class Predicate>
    double swapsWith(const Predicate& holds) const {
        return std::ranges::count_if(search->movesByDelta(), holds, &Move::delta);
    }
    /// Of the two facilities that a setting names.
    std::optional<std::pair<int, int>> locationsOf(const char* setting) const {
        const std::vector<int> two = facilitiesOf(slide.word(setting), instance().size());
        const Permutation location = inverse(now().permutation);
        return two.empty() ? std::nullopt : std::optional(std::pair(location[two[0]], location[two[1]]));
    }
    const BarrierTree::Valley& valley() const {
        return found.barriers->valleys[found.barriers->valleyOf[rankOf(now().permutation)]];
    }
    const AssemblyFrame& frame() const {
        return found.frames[std::min<std::size_t>(slide.number("frame"), found.frames.size() - 1)];
    }
    const FitnessDistance& optima() const { return found.survey->fitnessDistance; }
    Score score() const {
        return scoreOf(found.race.standings[entrant].runs, found.goal().value_or(0), found.measures.meanCost);
    }
};

struct Rule {
    std::string name;
    SlideParts parts;
    std::function<Value(const Asked&)> value;
    bool ofSolver = false;
};
using Rules = std::vector<Rule>;

Value real(std::optional<double> value, int decimals = 0) {
    return value ? Value({*value, decimals}) : std::nullopt;
}

Value words(const std::string& text) {
    return SlideFact{.words = text};
}

Value ofPair(const Asked& s, bool flow, bool distance) {
    const auto at = s.locationsOf("pair");
    if (!at) {
        return {};
    }
    const Permutation& p = s.now().permutation;
    const Cost both =
        s.instance().b()(p[at->first], p[at->second]) + s.instance().b()(p[at->second], p[at->first]);
    return real((flow ? both : 1) * (distance ? s.instance().a()(at->first, at->second) : 1));
}

Value ofSwap(const Asked& s, bool terms) {
    const auto at = s.locationsOf("swap");
    const Permutation& p = s.now().permutation;
    return !at ? Value()
               : real(terms ? std::ssize(termsOfSwap(s.instance(), p, at->first, at->second))
                            : deltaOfSwap(s.instance(), p, at->first, at->second));
}

Value exitsOfPlateau(const Asked& s) {
    return real(std::ranges::count_if(
        plateauOf(s.instance(), s.now().permutation),
        [&](const Permutation& p) { return !Stepper(s.found.instance, p, 0).atLocalOptimum(); }));
}

Rules searchRules() {
    const SlideParts search{SlidePart::Search};
    const auto costOf = [](const Stepper::State& state) { return state.solution.cost; };
    const auto rises = [](const Stepper::State& state) { return state.move && state.move->delta > 0; };
    return {
        {"cost", search, [](const Asked& s) { return real(s.now().cost); }},
        {"start-cost", search, [=](const Asked& s) { return real(costOf(s.search->history().front())); }},
        {"lowest-cost", search, [](const Asked& s) { return real(s.search->now().best); }},
        {"highest-cost", search,
         [=](const Asked& s) { return real(costOf(std::ranges::max(s.search->history(), {}, costOf))); }},
        {"moves", search, [](const Asked& s) { return real(s.search->moves()); }},
        {"uphill-moves", search,
         [=](const Asked& s) { return real(std::ranges::count_if(s.search->history(), rises)); }},
        {"change", search, [](const Asked& s) { return real(s.search->now().move.value_or(Move()).delta); }},
        {"least-change", search, [](const Asked& s) { return real(s.search->movesByDelta().front().delta); }},
        {"reason", search, [](const Asked& s) { return words(s.search->now().reason); }},
        {"permutation", search, [](const Asked& s) { return words(lettersOf(s.now().permutation)); }},
        {"terms", search,
         [](const Asked& s) { return real(termsOfCost(s.instance(), s.now().permutation).size()); }},
        {"pair-flow", search, [](const Asked& s) { return ofPair(s, true, false); }},
        {"pair-distance", search, [](const Asked& s) { return ofPair(s, false, true); }},
        {"pair-cost", search, [](const Asked& s) { return ofPair(s, true, true); }},
        {"swap-change", search, [](const Asked& s) { return ofSwap(s, false); }},
        {"swap-terms", search, [](const Asked& s) { return ofSwap(s, true); }},
        {"cheaper-neighbours", search,
         [](const Asked& s) { return real(s.swapsWith([](Cost d) { return d < 0; })); }},
        {"equal-neighbours", search,
         [](const Asked& s) { return real(s.swapsWith([](Cost d) { return d == 0; })); }},
        {"plateau", search,
         [](const Asked& s) { return real(plateauOf(s.instance(), s.now().permutation).size()); }},
        {"plateau-exits", search, exitsOfPlateau},
        {"barrier",
         {SlidePart::Search, SlidePart::Barriers},
         [](const Asked& s) { return real(s.valley().barrier()); }},
        {"saddle", {SlidePart::Search, SlidePart::Barriers}, [](const Asked& s) {
             return real(s.valley().saddle);
         }}};
}

Value halfLife(const Asked& s) {
    int lag = 0;
    while (s.found.measures.autocorrelation && exactAutocorrelation(s.found.measures, lag) > 0.5) {
        ++lag;
    }
    return lag > 0 ? real(lag) : Value();
}

Value ofSplit(const Asked& s, Cost CostSplit::*part) {
    const std::optional<CostSplit> split = splitPlantedCost(s.instance());
    return split ? s.cost((*split).*part) : Value();
}

Rules instanceRules() {
    const SlideParts frames{SlidePart::Assembly};
    return {{"size", {}, [](const Asked& s) { return real(s.instance().size()); }},
            {"name", {}, [](const Asked& s) { return words(s.instance().name()); }},
            {"neighbours",
             {},
             [](const Asked& s) { return real(s.instance().size() * (s.instance().size() - 1) / 2); }},
            {"solutions",
             {},
             [](const Asked& s) { return real(std::round(std::tgamma(s.instance().size() + 1))); }},
            {"reference-cost",
             {},
             [](const Asked& s) {
                 return s.found.verdict.reference ? s.cost(s.found.verdict.reference->cost) : Value();
             }},
            {"best-cost", {}, [](const Asked& s) { return s.cost(s.found.goal()); }},
            {"mean-cost", {}, [](const Asked& s) { return s.cost(s.found.measures.meanCost); }},
            {"ruggedness", {}, [](const Asked& s) { return real(s.found.measures.ruggedness); }},
            {"half-life", {}, halfLife},
            {"components",
             {},
             [](const Asked& s) {
                 return s.instance().blocks() != nullptr ? real(s.instance().blocks()->components.size())
                                                         : Value();
             }},
            {"components-cost", {}, [](const Asked& s) { return ofSplit(s, &CostSplit::components); }},
            {"overlap-cost", {}, [](const Asked& s) { return ofSplit(s, &CostSplit::overlapResidue); }},
            {"outside-cost", {}, [](const Asked& s) { return ofSplit(s, &CostSplit::outside); }},
            {"frame-cost", frames, [](const Asked& s) { return s.cost(s.frame().cost); }},
            {"frame-caption", frames, [](const Asked& s) { return words(s.frame().caption); }}};
}

Value optimalShare(const Asked& s) {
    double solutions = 0;
    for (const ExactLandscape::Optimum& optimum : s.found.exact->optima) {
        solutions += optimum.cost == s.found.goal() ? optimum.basin : 0;
    }
    return real(100 * solutions / static_cast<double>(s.found.exact->next.size()));
}

/// Without the reference itself, on which a correlation may rest entirely.
Value correlationOfOthers(const Asked& s) {
    const Cloud& cloud = s.optima().optima;
    std::vector<int> distances;
    std::vector<Cost> costs;
    for (std::size_t k = 0; k < cloud.costs.size(); ++k) {
        if (cloud.distances[0][k] > 0) {
            distances.push_back(cloud.distances[0][k]);
            costs.push_back(cloud.costs[k]);
        }
    }
    return costs.empty() ? Value() : real(fitLine(distances, costs).correlation.value, 2);
}

Value chainsAtBest(const Asked& s) {
    const OptimaNetwork& network = *s.found.network;
    return real(
        std::ranges::count(network.chainStarts, 0, [&](int node) { return network.nodes[node].funnel; }));
}

Rules landscapeRules() {
    using enum SlidePart;
    const auto percent = [](const Asked& s, double qap::Neutrality::*share) {
        return real(100 * s.found.neutrality.value_or(qap::Neutrality()).*share, 1);
    };
    return {{"optimum", {Exact}, [](const Asked& s) { return s.cost(s.found.goal()); }},
            {"local-optima", {Exact}, [](const Asked& s) { return real(s.found.exact->optima.size()); }},
            {"optimal-share", {Exact}, optimalShare},
            {"valleys", {Barriers}, [](const Asked& s) { return real(s.found.barriers->valleys.size()); }},
            {"depth", {Barriers}, [](const Asked& s) { return s.cost(s.found.barriers->depth()); }},
            {"starts", {Sample}, [](const Asked& s) { return real(s.found.survey->starts); }},
            {"optima-found",
             {Sample},
             [](const Asked& s) { return real(s.found.survey->basinsOf(BasinKind::Standard).seen); }},
            {"sample-hits", {Sample}, [](const Asked& s) { return real(s.optima().hits); }},
            {"correlation",
             {Sample},
             [](const Asked& s) { return real(s.optima().optima.fits[0].correlation.value, 2); }},
            {"correlation-of-others", {Sample}, correlationOfOthers},
            {"mean-distance",
             {Sample},
             [](const Asked& s) { return real(s.optima().optima.fits[0].meanDistance); }},
            {"funnel-radius",
             {Funnel},
             [](const Asked& s) { return real(s.found.funnel ? s.found.funnel->radius : std::nullopt); }},
            {"neutral-share",
             {Neutrality},
             [=](const Asked& s) { return percent(s, &qap::Neutrality::atRandom); }},
            {"chains", {Network}, [](const Asked& s) { return real(s.found.network->chainStarts.size()); }},
            {"funnels", {Network}, [](const Asked& s) { return real(s.found.network->funnels); }},
            {"chains-at-best", {Network}, chainsAtBest}};
}

Value locationsMoved(const Asked& s) {
    const Verdict& verdict = s.found.verdict;
    return verdict.reference && verdict.best
               ? real(hammingDistance(verdict.reference->permutation, verdict.best->permutation))
               : Value();
}

Rules solverRules() {
    using enum SlidePart;
    const auto ruledOut = [](const Asked& s) {
        return s.found.branches.empty() ? Value()
                                        : real(std::ranges::count_if(s.found.branches, [&](Cost bound) {
                                              return bound > s.found.goal();
                                          }));
    };
    return {
        {"runs", {}, [](const Asked& s) { return real(s.slide.number("runs")); }},
        {"budget", {}, [](const Asked& s) { return real(s.slide.number("budget")); }},
        {"hits", {Race}, [](const Asked& s) { return real(s.score().hits); }, true},
        {"gap", {Race}, [](const Asked& s) { return real(s.score().gap, 1); }, true},
        {"k", {Race}, [](const Asked& s) { return real(s.score().k); }, true},
        {"best", {Race}, [](const Asked& s) { return s.cost(s.score().best); }, true},
        {"shared", {Race, Trajectories}, [](const Asked& s) { return real(s.found.trajectories->shared()); }},
        {"traps",
         {Race, Trajectories},
         [](const Asked& s) { return real(s.found.trajectories->traps(s.found.goal().value_or(0))); }},
        {"bound", {Bound}, [](const Asked& s) { return s.cost(s.found.bound); }},
        {"ruled-out", {Bound, Proof}, ruledOut},
        {"status", {Proof}, [](const Asked& s) { return words(statusName(s.found.verdict.status())); }},
        {"proved", {Proof}, [](const Asked& s) { return real(s.found.verdict.bestIsProved() ? 1 : 0); }},
        {"beaten",
         {},
         [](const Asked& s) { return real(s.found.verdict.status() == Status::Beaten ? 1 : 0); }},
        {"moved", {}, locationsMoved},
        {"nodes", {Proof}, [](const Asked& s) { return real(s.found.nodes); }}};
}

const Rules& allRules() {
    static const Rules all = [] {
        Rules rules;
        for (const Rules& some : {searchRules(), instanceRules(), landscapeRules(), solverRules()}) {
            rules.insert(rules.end(), some.begin(), some.end());
        }
        return rules;
    }();
    return all;
}

/// The rule of "hits/tabu", and the place of tabu search in the race.
std::pair<const Rule&, int> ruleOf(const std::string& name, const Slide& slide) {
    const std::size_t slash = name.find('/');
    const auto rule = std::ranges::find(allRules(), name.substr(0, slash), &Rule::name);
    if (rule == allRules().end() || (slash != std::string::npos && !rule->ofSolver)) {
        throw InputError("there is no fact \"" + name + "\"; the manual's page on teaching lists them");
    }
    const std::vector<std::string> solvers = slide.solvers();
    const auto solver = std::ranges::find(solvers, name.substr(slash + 1));
    if (rule->ofSolver && solver == solvers.end()) {
        throw InputError(rule->name +
                         "/ must be followed by one of the slide's solvers: " + slide.word("solvers"));
    }
    return {*rule, static_cast<int>(solver - solvers.begin())};
}

/// Sides are equal if they read the same with the decimals that the facts are shown with.
bool holds(const SlideFact& left, const std::string& relation, const SlideFact& right) {
    const double slack = relation == "=" || relation == "!="
                             ? unitOf(std::max(left.decimals, right.decimals)) / 2
                             : 1e-15 * std::abs(left.value);
    const char sign = left.value < right.value - slack ? '<' : left.value > right.value + slack ? '>' : '=';
    return relation == "!=" ? sign != '=' : relation.find(sign) != std::string::npos;
}

}  // namespace

std::vector<std::string> slideFactNames() {
    std::vector<std::string> names(allRules().size());
    std::ranges::transform(allRules(), names.begin(), &Rule::name);
    return names;
}

SlideParts partsForFact(const std::string& name, const Slide& slide) {
    return ruleOf(name, slide).first.parts;
}

std::optional<SlideFact> factOf(const std::string& name, const SlideState& state) {
    if (name.starts_with(earlierFact)) {
        return state.before != nullptr ? factOf(name.substr(earlierFact.size()), *state.before) : Value();
    }
    const auto [rule, entrant] = ruleOf(name, state.slide);
    return rule.value({state, entrant});
}

std::vector<std::string> mistakesOf(const SlideState& state) {
    std::vector<std::string> mistakes;
    for (const std::string& cause : unsuitedPanelsOf(state.slide, *state.found.instance)) {
        mistakes.emplace_back(InputError(cause, {}, state.slide.line).what());
    }
    for (const auto& [name, line] : state.slide.facts) {
        if (!factOf(name, state)) {
            mistakes.emplace_back(InputError(name + " has no value on this slide", {}, line).what());
        }
    }
    const auto textOf = [](const SlideFact& side) {
        const double parts = std::pow(10, side.decimals + 3);
        return formatValue(std::round(side.value * parts) / parts);
    };
    const auto sideOf = [&](const Slide::Quantity& side) {
        SlideFact fact = side.fact.empty() ? SlideFact{1} : factOf(side.fact, state).value_or(SlideFact());
        fact.value *= side.factor;
        return fact;
    };
    for (const Slide::Claim& claim : state.slide.claims) {
        const SlideFact left = sideOf(claim.left);
        const SlideFact right = sideOf(claim.right);
        if (left.words || right.words) {
            mistakes.emplace_back(InputError("a claim compares numbers, not words", {}, claim.line).what());
        } else if (!holds(left, claim.relation, right)) {
            const std::string sides = textOf(left) + ' ' + claim.relation + ' ' + textOf(right);
            mistakes.emplace_back(
                InputError("the claim is false, since it reads " + sides, {}, claim.line).what());
        }
    }
    return mistakes;
}

}  // namespace qap
