#include "core/experiment/sets/examination.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>

#include "core/experiment/experiment.hpp"
#include "core/hardness/attempts.hpp"
#include "core/model/decimal.hpp"
#include "core/prove/prove.hpp"
#include "core/prove/verdict.hpp"
#include "core/structure/exact_measures.hpp"
#include "core/util/csv.hpp"
#include "core/util/threads.hpp"

namespace qap {
namespace {

/// Of the demands' seconds, for what is measured but not demanded.
constexpr double shareUndemanded = 0.25;

class Examiner {
public:
    Examiner(const Instance& instance, const std::optional<Solution>& given, const SetDemands& demands,
             int threads, const std::stop_token& stop)
        : instance_(instance),
          demands_(demands),
          threads_(threadCount(threads)),
          stop_(stop),
          verdict_(Verdict::initial(instance, given)) {}

    Examination run(const std::optional<Solution>& found) {
        if (found) {
            verdict_.offer(*found);
        }
        tryShortcuts();
        if (demands_.noShortcut && verdict_.planted && !shortcutToBest().empty()) {
            return {.member = {.name = {}, .shortcut = shortcutToBest()}, .shortfall = Shortfall::Shortcut};
        }
        tryProof();
        if (demands_.proved && !verdict_.bestIsProved()) {
            return {.member = {}, .shortfall = Shortfall::NotProved};
        }
        if (!verdict_.reference && !verdict_.bestIsProved()) {
            verdict_.offer(
                solve(instance_, {.budget = {.seconds = demands_.seconds}, .threads = threads_}, stop_).best);
        }
        SetMember member{.name = {}, .size = instance_.size()};
        runSolver(member);
        describe(member);
        return {member, best(), shortfallOf(member, demands_)};
    }

private:
    Solution best() const { return verdict_.best.value_or(Solution()); }
    double secondsFor(bool demanded) const { return demands_.seconds * (demanded ? 1 : shareUndemanded); }

    void tryShortcuts() {
        shortcuts_ = attemptShortcuts(
            instance_, {.budget = {.seconds = secondsFor(demands_.noShortcut)}, .threads = threads_}, stop_);
        if (shortcuts_.best) {
            verdict_.offer(*shortcuts_.best);
        }
    }

    std::string shortcutToBest() const {
        const auto hit = std::ranges::find_if(
            shortcuts_.each, [&](const Attempt& each) { return scoreAgainst(each, best().cost).hits > 0; });
        return hit != shortcuts_.each.end() ? hit->name : "";
    }

    void tryProof() {
        const Proof proof = prove(
            instance_,
            {.candidate = verdict_.best, .seconds = secondsFor(demands_.proved), .threads = threads_}, stop_);
        verdict_.offer(proof.best);
        verdict_.raise(proof.lowerBound, proof.method);
    }

    /// A run ends early only at the lower bound, so that it can show a planted cost beaten.
    void runSolver(SetMember& member) {
        const bool demanded = !demands_.missedBy.empty();
        const PlanBudget budget =
            demanded ? demands_.budget : PlanBudget{formatValue(demands_.seconds), SetDemands().budget.moves};
        member.solver = demanded ? demands_.missedBy : "tabu";
        member.budget = budgetInWords(budget);
        member.runs = demands_.runs;
        const Experiment runs{
            {.solvers = {{member.solver, member.solver}}, .seed = examinationSeed, .budget = budget},
            {{.name = {}, .size = instance_.size(), .target = verdict_.lowerBound}}};
        std::vector<Solution> found(member.runs);
        std::atomic<int> next = 0;
        std::atomic<bool> failed = false;
        runOnThreads(std::min(threads_, member.runs), failed, [&](int) {
            for (int run = next++; run < member.runs && !failed; run = next++) {
                found[run] = solve(instance_, runs.optionsOf({0, 0, run}), stop_).best;
            }
        });
        verdict_.offer(std::ranges::min(found, {}, &Solution::cost));
        const Cost lowest = best().cost;
        double excess = 0;
        for (const Solution& each : found) {
            excess += static_cast<double>(each.cost - lowest) / member.runs;
            member.hits += each.cost == lowest ? 1 : 0;
        }
        member.meanGap =
            lowest == 0 ? ""
                        : csvNumber(std::round(1e6 * excess / std::abs(static_cast<double>(lowest))) / 1e4);
    }

    void describe(SetMember& member) const {
        const auto text = [&](Cost cost) { return Decimal{cost, instance_.costDecimals()}.text(); };
        const bool planted = verdict_.planted && verdict_.best == verdict_.reference;
        member.cost = text(best().cost);
        member.status = statusName(verdict_.bestIsProved()             ? Status::Proved
                                   : planted                           ? Status::Planted
                                   : verdict_.published == best().cost ? Status::BestKnown
                                                                       : Status::BestFound);
        member.lowerBound = verdict_.lowerBound ? text(*verdict_.lowerBound) : "";
        member.method = verdict_.method;
        member.plantedCost = verdict_.planted && verdict_.reference ? text(verdict_.reference->cost) : "";
        member.meanCost = csvNumber(exactMeasures(instance_).meanCost * unitOf(instance_.costDecimals()));
        member.shortcut = shortcutToBest();
    }

    const Instance& instance_;
    const SetDemands& demands_;
    int threads_;
    const std::stop_token& stop_;
    Verdict verdict_;
    Attempts shortcuts_;
};

}  // namespace

Shortfall shortfallOf(const SetMember& member, const SetDemands& demands) {
    if (demands.proved && member.status != statusName(Status::Proved)) {
        return Shortfall::NotProved;
    }
    if (demands.noShortcut && !member.shortcut.empty()) {
        return Shortfall::Shortcut;
    }
    const bool missed = member.solver == demands.missedBy && member.budget == budgetInWords(demands.budget) &&
                        member.runs >= demands.runs && member.hits == 0;
    return demands.missedBy.empty() || missed ? Shortfall::None : Shortfall::Hit;
}

Examination examine(const Instance& instance, const std::optional<Solution>& given, const SetDemands& demands,
                    int threads, const std::stop_token& stop, const std::optional<Solution>& found) {
    return Examiner(instance, given, demands, threads, stop).run(found);
}

}  // namespace qap
