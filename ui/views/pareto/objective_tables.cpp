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

struct Row {
    QStringList cells;
    QString help;
};

Row objectiveRow(const Snapshot& whole, int k, const Front& front, const std::stop_token& stop) {
    const Snapshot& single = k == 0 ? whole : *whole.later[k - 1];
    const auto least = std::min_element(
        front.begin(), front.end(),
        [k](const FrontPoint& one, const FrontPoint& other) { return one.costs[k] < other.costs[k]; });
    const Verdict verdict =
        checkObjective(*whole.instance, k, front.empty() ? std::nullopt : std::optional(least->permutation),
                       objectiveCheckSeconds, stop);
    const Solution best = verdict.best.value_or(Solution{});
    return {{QString::number(k + 1), formatDecimal(single.cost(best.cost)),
             QString::fromStdString(statusName(verdict.status())), formatReal(single.measures.dominanceB, 1),
             formatReal(single.measures.ruggedness, 1),
             formatReal(reversedGap(*whole.instance, best.permutation, k), 1)},
            QString::fromStdString(verdict.describe())};
}

}  // namespace

ObjectiveTables::ObjectiveTables(Document* document, QWidget* parent)
    : QFrame(parent),
      document_(document),
      each_(new FigureTable(
          {{tr("Objective"), {}},
           {tr("Best cost"), tr("The least of the planted solution, the front and a short check.")},
           {tr("Status"), tr("Of this objective alone, after that check.")},
           {tr("Dominance"), tr("100 × deviation / mean of its flows.")},
           {tr("Ruggedness"), tr("Exact, from 0 (smooth) to 100 (rugged).")},
           {tr("Gap (%)"), tr("How far the best solution lies below itself read backwards.")}})),
      pairs_(new FigureTable(
          {{tr("Pair"), {}},
           {tr("Correlation"), tr("Of the two costs over all N! solutions, exactly. Near −1 they conflict.")},
           {tr("Dominance"),
            tr("From the covariance of the two flow matrices; undefined when that is negative.")}})),
      job_(tr("Measuring objectives"), document->jobs()) {
    setProperty("role", "card");
    setFixedHeight(124);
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
    each_->setRowCount(0);
    pairs_->setRowCount(0);
}

void ObjectiveTables::measure() {
    job_.start([this, whole = document_->wholeSnapshot(),
                front = document_->front().found.front](const Job::Context& context) -> Job::Delivery {
        const std::vector<ObjectivePair> pairs = objectivePairs(*whole->instance, context.stop());
        std::vector<Row> rows;
        for (int k = 0; k < whole->instance->objectives() && !context.stop().stop_requested(); ++k) {
            rows.push_back(objectiveRow(*whole, k, front, context.stop()));
        }
        return [this, pairs, rows] {
            for (int k = 0; k < std::ssize(rows); ++k) {
                each_->setRow(k, rows[k].cells, rows[k].help);
            }
            for (int k = 0; k < std::ssize(pairs); ++k) {
                pairs_->setRow(k, {tr("%1 and %2").arg(pairs[k].first + 1).arg(pairs[k].second + 1),
                                   formatReal(pairs[k].correlation, 3), formatReal(pairs[k].dominance, 1)});
            }
        };
    });
}

}  // namespace qap::ui
