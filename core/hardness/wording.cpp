#include "core/hardness/wording.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <sstream>

#include "core/model/decimal.hpp"

namespace qap {
namespace {

std::string twoDigits(double value) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    const int decimals =
        value > 0 ? std::clamp(1 - static_cast<int>(std::floor(std::log10(value))), 0, 12) : 0;
    text << std::fixed << std::setprecision(decimals) << value;
    return text.str();
}

std::string countOf(std::int64_t count, const std::string& noun) {
    return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

/// Whether the reference cost is more than the best that this report happened to find.
bool referenceIsKnown(const HardnessReport& report, Cost reference) {
    const Verdict& verdict = report.verdict;
    return verdict.bestIsProved() || verdict.published == reference ||
           (verdict.reference && verdict.reference->cost == reference);
}

std::string onOptimum(const HardnessReport& report, Cost reference) {
    const Verdict& verdict = report.verdict;
    const auto text = [&](Cost cost) { return Decimal{cost, verdict.decimals}.text(); };
    const std::string given = verdict.planted ? "planted" : "stored";
    const bool beaten = verdict.reference && reference < verdict.reference->cost;
    const std::string beats =
        beaten ? ", which beats the " + given + " " + text(verdict.reference->cost) : "";
    if (verdict.bestIsProved()) {
        const bool bare = verdict.method == "construction" || verdict.method == "branch and bound" ||
                          verdict.method.starts_with("the ");
        return "The optimum is " + text(reference) + ", proved by " + (bare ? "" : "the ") + verdict.method +
               beats + ".";
    }
    if (verdict.published == reference) {
        return "The best published cost is " + text(reference) +
               (report.provedInLiterature ? ", reported as optimal but not proved here."
                                          : ", and no proof is known to us.");
    }
    if (referenceIsKnown(report, reference)) {
        return "The " + given + " cost, " + text(reference) + ", was neither proved optimal nor beaten.";
    }
    return "The optimum is unknown: the best cost found here is " + text(reference) + beats +
           (verdict.lowerBound ? ", and the lower bound is " + text(*verdict.lowerBound) + "." : ".");
}

std::string onShortcuts(const HardnessReport& report, Cost reference) {
    if (const Attempt* hit = report.bestHit(report.shortcuts)) {
        return "A shortcut, " + hit->label +
               (referenceIsKnown(report, reference) ? ", reaches that cost" : ", finds that cost") + " in " +
               shortDuration(scoreAgainst(*hit, reference).secondsToHit.value_or(0)) +
               (referenceIsKnown(report, reference) ? "." : ", but a longer search may do better.");
    }
    const auto late = std::ranges::count(report.shortcuts, true, &Attempt::outOfTime);
    if (late == 0 && std::ranges::none_of(report.shortcuts, &Attempt::applied)) {
        return "No shortcut applies to these matrices.";
    }
    return "None of " + countOf(std::ssize(report.shortcuts), "shortcut") + " reached that cost" +
           (late > 0 ? ", but " + std::to_string(late) + " ran out of time." : ".");
}

std::string onSolvers(const HardnessReport& report, Cost reference) {
    const std::string lead = "In runs of " + shortDuration(report.secondsPerRun) + ", ";
    const auto idle = [&](const CostTrace& run) {
        return run.latest().moves == 0 && run.latest().seconds >= report.secondsPerRun;
    };
    if (std::ranges::all_of(report.solvers, [&](const Attempt& attempt) {
            return std::ranges::all_of(attempt.runs, idle);
        })) {
        return "Runs of " + shortDuration(report.secondsPerRun) +
               " were too short for any solver to make a move.";
    }
    const std::string solvers = countOf(std::ssize(report.solvers), "solver");
    if (const Attempt* hit = report.bestHit(report.solvers)) {
        const auto hitting = std::ranges::count_if(report.solvers, [&](const Attempt& attempt) {
            return scoreAgainst(attempt, reference).hits > 0;
        });
        if (!referenceIsKnown(report, reference)) {
            return lead + std::to_string(hitting) + " of " + solvers +
                   " found that cost, which does not show that they come near the optimum.";
        }
        const AttemptScore score = scoreAgainst(*hit, reference);
        return lead + std::to_string(hitting) + " of " + solvers + " reached it, " + hit->label + " in " +
               std::to_string(score.hits) + " of " + countOf(std::ssize(hit->runs), "run") + " after about " +
               shortDuration(score.secondsToHit.value_or(0)) + ".";
    }
    const Attempt& nearest = *std::ranges::min_element(report.solvers, {}, [&](const Attempt& attempt) {
        const AttemptScore score = scoreAgainst(attempt, reference);
        return score.gap.value_or(static_cast<double>(score.best));
    });
    const AttemptScore score = scoreAgainst(nearest, reference);
    return lead + "none of " + solvers + " reached it; " + nearest.label + " came nearest, " +
           (score.gap ? twoDigits(*score.gap) + " % above on average."
                      : "at " + Decimal{score.best, report.verdict.decimals}.text() + ".");
}

}  // namespace

std::string shortDuration(double seconds) {
    return seconds < 1 ? twoDigits(1000 * seconds) + " ms" : twoDigits(seconds) + " s";
}

std::string summaryOf(const HardnessReport& report) {
    const std::optional<Cost> reference = report.referenceCost();
    if (!reference) {
        return "Nothing was measured.";
    }
    std::string optimum = onOptimum(report, *reference);
    if (report.identityCost == reference) {
        optimum.insert(optimum.size() - 1, "; the identity, 1, 2, 3 and so on, has that cost");
    }
    return optimum + (report.shortcuts.empty() ? "" : " " + onShortcuts(report, *reference)) +
           (report.solvers.empty() ? "" : " " + onSolvers(report, *reference));
}

std::string describeFunnel(const HardnessReport& report) {
    const Funnel& funnel = report.funnel;
    if (!funnel.radius) {
        return "There was not enough time to measure the funnel.";
    }
    const std::string goal = funnel.referenceCost == report.referenceCost()
                                 ? "the reference cost"
                                 : "the cost of the best solution at hand";
    if (*funnel.radius == report.size) {
        return "At least half of the descents reach " + goal + ", however far away they start.";
    }
    return "Its radius is " + std::to_string(*funnel.radius) + ": half of the descents return to " + goal +
           " if " + std::to_string(report.size - *funnel.radius) + " of the " + std::to_string(report.size) +
           " assignments are known.";
}

std::string limitsOf(const HardnessReport& report) {
    if (report.solvers.empty()) {
        return "No solver has run.";
    }
    // With no hit in n runs, the 95 % interval ends where (1 - p)^n is 2.5 %.
    const auto runs = std::ssize(report.solvers.back().runs);
    const double chance = 1 - std::pow(0.025, 1 / static_cast<double>(runs));
    return "A hit shows that a method can reach the cost. A miss shows little: a solver that misses in " +
           countOf(runs, "run") + " may still hit in up to " + twoDigits(100 * chance) +
           " % of such runs, and a longer run or another method may do what these did not." +
           (report.guessableSeed ? " The seed, " + std::to_string(*report.guessableSeed) +
                                       ", is easy to guess, and gives the planted solution away."
                                 : "");
}

}  // namespace qap
