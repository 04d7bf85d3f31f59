#include "ui/views/common/kept_cells.hpp"

#include <cmath>

#include "core/landscape/cautions.hpp"
#include "ui/views/common/assessment_words.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/translate.hpp"

namespace qap::ui::kept {
namespace {

QString briefPercent(const std::optional<double>& value) {
    return !value ? "–" : *value < 1e4 ? formatSignificant(*value, 2) : formatCompact(*value);
}

void addRaceCells(QStringList& cells, const DesignResults& design, Cost goal) {
    for (const auto& [solver, column] : {std::pair("tabu", TabuHits), {"bls", BlsHits}, {"mmas", MmasHits}}) {
        const Standing* standing = design.assessment->standingOf(solver);
        if (standing == nullptr) {
            continue;
        }
        const Score score = scoreOf(standing->runs, goal, design.snapshot->measures.meanCost);
        cells[column] = QString("%1/%2").arg(score.hits).arg(standing->runs.size());
        if (column == TabuHits) {
            const double median = medianMovesToHit(*standing, goal);
            cells[TabuMoves] = std::isfinite(median) ? formatCompact(std::ceil(median))
                                                     : "> " + formatCompact(shortestMiss(*standing, goal));
            if (cutByTime(*design.assessment, *standing)) {
                cells[Length] = tr("⚠ %1").arg(formatSeconds(design.assessment->budget.seconds.value_or(0)));
            }
            cells[TabuGap] = briefPercent(score.gap);
        }
    }
}

}  // namespace

QList<FigureTable::Column> columns() {
    const QString hits =
        tr("The runs that reached the lowest cost known, which for a planted instance is its planted cost "
           "unless that is beaten.");
    return {
        {tr("Design"), tr("Click a design to open it again. The ticked ones are drawn beside the open one. "
                          "Ctrl+C copies the table.")},
        {tr("Optimum"), tr("Whether the lowest cost known is proved optimal.")},
        {tr("Run length"), tr("The moves that each run was allowed, or with ⚠ its time, if that ended first. "
                              "Measure longer gives the ticked designs "
                              "five times as many.")},
        {tr("Tabu hits"), hits},
        {tr("Tabu moves"), tr("The moves within which half of the runs of tabu search hit. More is harder.")},
        {tr("Tabu gap %"), tr("How far above that cost the runs of tabu search ended, on average.")},
        {tr("BLS hits"), hits},
        {tr("MMAS hits"), hits},
        {tr("Shortcut"),
         tr("Whether one of our shortcuts reads that cost off the matrices, without a search.")},
        {tr("Funnel radius"),
         tr("So many facilities can be moved, and half of the descents still come back. Less is harder.")},
        {tr("Optima gap %"),
         tr("How far above that cost the local optima from random starts lie, on average.")},
        {tr("Correlation"), tr("Of those optima's costs with their distances to the reference. Near 0, cost "
                               "gives no hint of it.")},
        {tr("Ruggedness"), tr("Exact, from 0 (smooth) to 100 (rugged).")},
        {{}, {}}};
}

QStringList cellsOf(const DesignResults& design, const QString& missing) {
    QStringList cells(Remove + 1, missing);
    const Verdict& verdict = design.verdict;
    cells[Name] = design.open ? tr("%1  (open)").arg(design.name) : design.name;
    cells[Optimum] = verdict.status() == Status::Beaten && verdict.planted ? tr("beaten")
                     : verdict.bestIsProved()
                         ? (verdict.fixed.empty() ? tr("proved") : tr("proved, as pinned"))
                     : verdict.publishedAsOptimal             ? tr("published")
                     : verdict.lowerBound || verdict.rounding ? tr("not proved")
                                                              : tr("not checked");
    cells[Ruggedness] = formatReal(design.snapshot->measures.ruggedness, 1);
    cells[Remove] = design.kept ? "✕" : tr("Keep");
    const std::optional<Cost> goal = design.goal();
    if (!design.assessment || !goal) {
        return cells;
    }
    cells[Length] = formatCompact(static_cast<double>(design.assessment->budget.moves.value_or(0)));
    if (design.assessment->complete) {
        addRaceCells(cells, design, *goal);
    }
    if (!design.assessment->shortcuts.empty()) {
        const Assessment::Shortcut* hit = design.assessment->shortcutTo(*goal);
        cells[Shortcut] = hit != nullptr ? tr("yes, %1").arg(formatSeconds(hit->seconds)) : tr("no");
    }
    if (const Survey* survey = design.assessment->survey.get()) {
        const std::optional<int> radius = survey->funnel ? survey->funnel->radius : std::nullopt;
        cells[Radius] = radius ? tr("%1 of %2").arg(*radius).arg(design.snapshot->instance->size()) : "–";
        cells[OptimaGap] = briefPercent(gapOfOptima(design));
        cells[Correlation] = (cautionsOn(*survey).empty() ? "" : "⚠ ") +
                             formatReal(survey->fitnessDistance.optima.fits[0].correlation.value, 2);
    }
    return cells;
}

}  // namespace qap::ui::kept
