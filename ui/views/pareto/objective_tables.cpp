#include "ui/views/pareto/objective_tables.hpp"

#include <QHBoxLayout>

#include "core/multi/objective_measures.hpp"
#include "core/prove/verified.hpp"
#include "ui/document/document.hpp"
#include "ui/widgets/figure_table.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr double objectiveCheckSeconds = 0.2;

}  // namespace

ObjectiveTables::ObjectiveTables(Document* document, QWidget* parent)
    : QFrame(parent),
      document_(document),
      each_(new FigureTable(
          {{tr("Objective"), {}},
           {tr("Best cost"), tr("That of its best solution, whoever found it, as in Design.")},
           {tr("Status"), tr("Of that solution, after a short check.")},
           {tr("Dominance"), tr("100 × deviation / mean of its flows.")},
           {tr("Ruggedness"), tr("Exact, from 0 (smooth) to 100 (rugged).")},
           {tr("To reversed (%)"), tr("How far the best solution lies below itself read backwards.")}})),
      pairs_(new FigureTable(
          {{tr("Pair"), {}},
           {tr("Correlation"), tr("Of the two costs over all N! solutions, exactly. Near −1 they conflict.")},
           {tr("Dominance"),
            tr("From the covariance of the two flow matrices; undefined when that is negative.")}})),
      job_(tr("Measuring objectives"), document->jobs()),
      gaps_(tr("Measuring objectives"), document->jobs()) {
    job_.setFindsResults(true);
    connect(document, &Document::verdictChanged, this, &ObjectiveTables::showVerdicts);
    each_->setColumnIds({"objective", "best", "status", "dominance", "ruggedness", "gap"});
    setProperty("role", "card");
    setMinimumHeight(80);
    each_->setOptionalColumns({5, 4, 3});
    pairs_->setOptionalColumns({2});
    each_->setObjectName("pareto-objectives");
    each_->setAccessibleName(tr("Objectives"));
    pairs_->setObjectName("pareto-pairs");
    pairs_->setAccessibleName(tr("Pairs of objectives"));
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(theme().gap, 4, theme().gap, 4);
    row->setSpacing(2 * theme().margin);
    row->addWidget(each_, 7);
    row->addWidget(pairs_, 3);
}

void ObjectiveTables::clear() {
    job_.abandon();
    gaps_.abandon();
    measured_ = false;
    shown_.clear();
    each_->setRowCount(0);
    pairs_->setRowCount(0);
}

void ObjectiveTables::measure() {
    std::vector<std::optional<Permutation>> bests;
    for (int k = 0; k < document_->whole()->objectives(); ++k) {
        const std::optional<Solution> best = document_->work().verdict(k).best;
        bests.push_back(best ? std::optional(best->permutation) : std::nullopt);
    }
    job_.start([this, whole = document_->whole(), bests](const Job::Context& context) -> Job::Delivery {
        const std::vector<ObjectivePair> pairs = objectivePairs(*whole, context.stop());
        std::vector<Verdict> verdicts;
        for (int k = 0; k < whole->objectives() && !context.stop().stop_requested(); ++k) {
            verdicts.push_back(checkObjective(*whole, k, bests[k], objectiveCheckSeconds, context.stop()));
        }
        return [this, pairs, verdicts] {
            for (int k = 0; k < std::ssize(verdicts); ++k) {
                document_->offerCheck(k, verdicts[k]);
            }
            for (int k = 0; k < std::ssize(pairs); ++k) {
                pairs_->setRow(k, {tr("%1 and %2").arg(pairs[k].first + 1).arg(pairs[k].second + 1),
                                   formatReal(pairs[k].correlation, 3), formatReal(pairs[k].dominance, 1)});
            }
            pairs_->makeRoomForNames();
        };
    });
    measured_ = true;
    showVerdicts();
}

void ObjectiveTables::showVerdicts() {
    if (!measured_) {
        return;
    }
    const SnapshotPtr& whole = document_->wholeSnapshot();
    std::vector<Verdict> verdicts;
    QList<QStringList> rows;
    for (int k = 0; k < whole->instance->objectives(); ++k) {
        const Verdict& verdict = verdicts.emplace_back(document_->work().verdict(k));
        const Snapshot& single = whole->objective(k);
        rows.append({QString::number(k + 1),
                     verdict.best ? formatDecimal(single.cost(verdict.best->cost)) : "–",
                     QString::fromStdString(statusOfBest(verdict)), formatReal(single.measures.dominanceB, 1),
                     formatReal(single.measures.ruggedness, 1)});
    }
    if (std::exchange(shown_, rows) == rows) {
        return;
    }
    for (int k = 0; k < rows.size(); ++k) {
        each_->setRow(k, rows[k], QString::fromStdString(verdicts[k].describe()));
    }
    gaps_.follow([this, whole, verdicts, rows](const Job::Context&) -> Job::Delivery {
        QList<QStringList> full = rows;
        for (int k = 0; k < full.size(); ++k) {
            const std::optional<Solution>& best = verdicts[k].best;
            full[k] << (best ? formatReal(reversedGap(*whole->instance, best->permutation, k), 1) : "–");
        }
        return [this, verdicts, rows, full] {
            for (int k = 0; k < full.size() && rows == shown_; ++k) {
                each_->setRow(k, full[k], QString::fromStdString(verdicts[k].describe()));
            }
            each_->makeRoomForNames();
        };
    });
}

}  // namespace qap::ui
