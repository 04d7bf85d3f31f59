#include "ui/views/common/assessment_words.hpp"

#include <algorithm>
#include <cmath>

#include "core/experiment/statistics.hpp"
#include "core/landscape/cautions.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/translate.hpp"

namespace qap::ui {
namespace {

QString goalNameOf(const DesignResults& design) {
    const Verdict& verdict = design.verdict;
    if (verdict.bestIsProved()) {
        return tr("the optimum");
    }
    if (verdict.published == design.goal()) {
        return tr("the best published cost");
    }
    if (verdict.reference && verdict.reference->cost == design.goal()) {
        return verdict.planted ? tr("the planted cost") : tr("the given cost");
    }
    return tr("the lowest cost found");
}

QString unbroken(QString figure) {
    return figure.replace(' ', QChar::Nbsp);
}

/// "12 % higher", or "4 600 times as high".
QString higherBy(double gap) {
    constexpr double largestInPercent = 1e4;
    return gap < largestInPercent ? tr("%1 higher").arg(unbroken(formatSignificant(gap, 2) + " %"))
                                  : tr("%1 times as high").arg(unbroken(formatCompact(1 + gap / 100)));
}

QString movesInWords(double moves) {
    return tr("%1 moves").arg(unbroken(formatCompact(std::ceil(moves))));
}

/// In one piece, since a line that is too long is cut at its spaces.
QString quotedName(const DesignResults& design) {
    return "“" + QString(design.name).replace(' ', QChar::Nbsp) + "”";
}

/// One design's runs of tabu search.
struct TabuRuns {
    const DesignResults* design = nullptr;
    std::vector<double> moves;  ///< To a hit.
    double shortestMiss = 0;
    double spent = 0;  ///< The moves of all runs, each up to its hit.
    int hits = 0;

    double movesPerHit() const { return hits > 0 ? spent / hits : HUGE_VAL; }
    /// With misses and later hits alike just beyond the limit.
    std::vector<double> upTo(double limit) const {
        std::vector<double> capped = moves;
        for (double& each : capped) {
            each = std::min(each, limit + 1);
        }
        return capped;
    }
};

TabuRuns tabuRunsOf(const DesignResults& design, const Standing& tabu, Cost goal) {
    TabuRuns runs{
        .design = &design, .moves = movesToHit(tabu, goal), .shortestMiss = shortestMiss(tabu, goal)};
    for (const RunState& run : tabu.runs) {
        runs.hits += run.best <= goal ? 1 : 0;
        runs.spent += static_cast<double>(run.best <= goal ? run.movesToBest : run.moves);
    }
    return runs;
}

QString onHardest(std::vector<TabuRuns> all) {
    std::stable_sort(all.begin(), all.end(), [](const TabuRuns& one, const TabuRuns& other) {
        return one.movesPerHit() > other.movesPerHit();
    });
    const QString first = quotedName(*all[0].design);
    const QString second = quotedName(*all[1].design);
    if (const auto missed = std::ranges::count(all, 0, &TabuRuns::hits); missed > 1) {
        return missed == 2 ? tr("In short runs, tabu search hit on neither %1 nor %2.").arg(first, second)
                           : tr("In short runs, tabu search never hit on %1 of these %2.")
                                 .arg(missed)
                                 .arg(all.size());
    }
    // Beyond the end of a run that missed, nothing is known of it.
    const double limit = std::min(all[0].shortestMiss, all[1].shortestMiss);
    const TestResult test = rankSumTest(all[0].upTo(limit), all[1].upTo(limit));
    if (const std::optional<double> p = test.p.value; p && *p < 0.05 && test.effect > 0) {
        return tr("Hardest for tabu search: %1 (%2 against %3).")
            .arg(first, unbroken((*p < 1e-4 ? "p " : "p = ") + formatProbability(p)), second);
    }
    return all[0].hits == 0 ||
                   cutByTime(*all[0].design->assessment, *all[0].design->assessment->standingOf("tabu"))
               ? tr("The runs on %1 were too short to rank it: one missed, but ended after %2.")
                     .arg(first, movesInWords(all[0].shortestMiss))
               : tr("Hardest for tabu search: %1, or by chance %2; Measure longer may tell.")
                     .arg(first, second);
}

}  // namespace

bool cutByTime(const Assessment& assessment, const Standing& standing) {
    return std::ranges::any_of(standing.runs, [&budget = assessment.budget](const RunState& run) {
        return (!budget.target || run.best > *budget.target) && run.moves < budget.moves.value_or(0) * 9 / 10;
    });
}

bool hasTrustedGoal(const DesignResults& design) {
    const Verdict& verdict = design.verdict;
    return design.goal() && (verdict.bestIsProved() || verdict.published == design.goal() ||
                             (verdict.reference && verdict.reference->cost == design.goal()));
}

double medianMovesToHit(const Standing& standing, Cost goal) {
    std::vector<double> moves = movesToHit(standing, goal);
    std::sort(moves.begin(), moves.end());
    return moves[(moves.size() - 1) / 2];
}

double shortestMiss(const Standing& standing, Cost goal) {
    double shortest = HUGE_VAL;
    for (const RunState& run : standing.runs) {
        shortest = run.best > goal ? std::min(shortest, static_cast<double>(run.moves)) : shortest;
    }
    return shortest;
}

std::optional<double> gapOfOptima(const DesignResults& design) {
    const auto goal = static_cast<double>(design.goal().value_or(0));
    if (!design.assessment || !design.assessment->survey || goal == 0) {
        return {};
    }
    return std::max(0.0, 100 * (design.assessment->survey->optimumCosts.mean - goal) / std::abs(goal));
}

QString wordsOnBudget(const Assessment& assessment) {
    const bool cut = std::ranges::any_of(assessment.race.standings,
                                         [&](const Standing& each) { return cutByTime(assessment, each); });
    return tr("%1 runs of up to %2")
        .arg(assessment.runs)
        .arg(cut ? unbroken(formatSeconds(assessment.budget.seconds.value_or(0)))
                 : movesInWords(static_cast<double>(assessment.budget.moves.value_or(0))));
}

QString wordsOnSearch(const DesignResults& design) {
    const Assessment* assessment = design.assessment.get();
    const Standing* tabu =
        assessment != nullptr && assessment->complete ? assessment->standingOf("tabu") : nullptr;
    if (tabu == nullptr || !design.goal()) {
        return {};
    }
    const Cost goal = design.goal().value_or(0);
    const auto score = [&](const Standing& standing) {
        return scoreOf(standing.runs, goal, design.snapshot->measures.meanCost);
    };
    QStringList others;
    int hits = score(*tabu).hits;
    for (const Entrant& entrant : assessment->entrants) {
        if (const Standing* standing = assessment->standingOf(entrant.solver);
            standing != nullptr && standing != tabu) {
            others << tr("%1 in\u00a0%2")
                          .arg(QString::fromStdString(findSolver(entrant.solver).shortLabel))
                          .arg(score(*standing).hits);
            hits += score(*standing).hits;
        }
    }
    if (hits == 0) {
        const std::optional<double> gap = score(*tabu).gap;
        return tr("No solver reached %1 in %2.").arg(goalNameOf(design), wordsOnBudget(*assessment)) +
               (gap ? tr(" Tabu search ended %1.").arg(higherBy(*gap)) : QString());
    }
    const double median = medianMovesToHit(*tabu, goal);
    const double longest = static_cast<double>(std::ranges::max(tabu->runs, {}, &RunState::moves).moves);
    const QString length = std::isfinite(median) ? tr(", half within %1").arg(movesInWords(median))
                                                 : tr(" of up to %1").arg(movesInWords(longest));
    return tr("Tabu search reached %1 in %2 of %3 runs%4; %5.")
               .arg(goalNameOf(design))
               .arg(score(*tabu).hits)
               .arg(tabu->runs.size())
               .arg(length, others.join(", ")) +
           (hasTrustedGoal(design) ? QString() : tr(" The optimum may lie lower."));
}

QString wordsOnShortcuts(const DesignResults& design) {
    if (!design.assessment || design.assessment->shortcuts.empty() || !design.goal()) {
        return {};
    }
    if (const Assessment::Shortcut* hit = design.assessment->shortcutTo(design.goal().value_or(0))) {
        return tr("Yes: %2 can be read off the matrices in %3, by “%1”.")
            .arg(QString::fromStdString(hit->name), goalNameOf(design),
                 unbroken(formatSeconds(hit->seconds)));
    }
    const std::vector<Assessment::Shortcut>& all = design.assessment->shortcuts;
    if (const auto late = std::ranges::count(all, true, &Assessment::Shortcut::outOfTime); late > 0) {
        return tr("None of %1 reached it, but %2 ran out of time.").arg(all.size()).arg(late);
    }
    return tr("No: none of the %1 that we know reaches %2.").arg(all.size()).arg(goalNameOf(design));
}

QString wordsOnFunnel(const DesignResults& design) {
    if (!design.assessment || !design.assessment->survey) {
        return {};
    }
    const std::optional<Funnel>& funnel = design.assessment->survey->funnel;
    if (!funnel) {
        return {};
    }
    if (!funnel->radius) {
        return tr("There was too little time to measure it.");
    }
    const int size = design.snapshot->instance->size();
    const int radius = funnel->radius.value_or(0);
    if (radius == 0) {
        return tr("Radius 0: even after one swap, most descents end at another cost.");
    }
    return radius >= size ? tr("Half of the descents come back from any distance.")
                          : tr("Radius %1: with %2 of %3 assignments known, half of the descents come back.")
                                .arg(radius)
                                .arg(size - radius)
                                .arg(size);
}

QString wordsOnLandscape(const DesignResults& design) {
    if (!design.assessment || !design.assessment->survey) {
        return {};
    }
    const Survey& survey = *design.assessment->survey;
    const std::optional<double> gap = gapOfOptima(design);
    QString words = (gap ? tr("Local optima lie %1. ").arg(higherBy(*gap)) : QString()) +
                    tr("Correlation\u00a0%1, ruggedness\u00a0%2.")
                        .arg(formatReal(survey.fitnessDistance.optima.fits[0].correlation.value, 2),
                             formatReal(design.snapshot->measures.ruggedness, 1));
    for (const std::string& caution : cautionsOn(survey)) {
        words += " ⚠\u00a0" + QString::fromStdString(caution);
    }
    return words;
}

QString wordsOnComparison(const std::vector<DesignResults>& designs) {
    std::vector<TabuRuns> all;
    QStringList solved;

    for (const DesignResults& design : designs) {
        if (!design.assessment || !design.assessment->complete) {
            return {};
        }
        const Standing* tabu = design.assessment->standingOf("tabu");
        if (tabu == nullptr || !hasTrustedGoal(design)) {
            return tr("The optimum of %1 is unknown, so hits cannot rank these designs.")
                .arg(quotedName(design));
        }
        const Cost goal = design.goal().value_or(0);
        all.push_back(tabuRunsOf(design, *tabu, goal));
        if (design.assessment->shortcutTo(goal) != nullptr) {
            solved << design.name;
        }
    }
    if (all.size() < 2) {
        return {};
    }
    return onHardest(all) + ' ' +
           (solved.isEmpty() ? tr("Our shortcuts solve none of them.")
            : solved.size() == std::ssize(all)
                ? tr("A shortcut solves each of them.")
                : tr("A shortcut solves %1 of the %2.").arg(solved.size()).arg(all.size())) +
           ' ' + tr("That is for these instances. Sweep tries many seeds.");
}

}  // namespace qap::ui
