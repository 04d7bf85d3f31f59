#include "ui/views/solve/standings_card.hpp"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QStyle>

#include "ui/widgets/theme.hpp"

#include "ui/widgets/figure_table.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/swatch.hpp"

namespace qap::ui {
namespace {

constexpr int longestLargeFigure = 13;
constexpr int shownOutput = 1500;

QString percent(const std::optional<double>& value) {
    return !value ? "–" : *value < 10'000 ? formatSignificant(*value, 2) : formatCompact(*value);
}

QString verdictOn(const RacePicture& race, Cost best, const QString& status) {
    if (!race.reference && race.goal < best) {
        return StandingsCard::tr("Still %1 above the best found so far, %2.")
            .arg(formatDecimal({best - race.goal, race.decimals}), formatDecimal({race.goal, race.decimals}));
    }
    if (!race.reference) {
        return race.lowerBound == best
                   ? StandingsCard::tr("Reached the optimum. Status: %1.").arg(status)
                   : StandingsCard::tr("The optimum is unknown, so gaps and hits refer to this cost.");
    }
    const QString name = race.referenceName.toLower();
    if (best == *race.reference) {
        return StandingsCard::tr("Reached the %1. Status: %2.").arg(name, status);
    }
    const QString sentence = best < *race.reference ? StandingsCard::tr("Beaten: %1 below the %2.")
                                                    : StandingsCard::tr("Still %1 above the %2.");
    return sentence.arg(formatDecimal({std::abs(best - *race.reference), race.decimals}), name);
}

QString onShortcuts(const RacePicture& race) {
    if (race.state.best && race.state.best->cost <= race.goal && !race.state.shortcut.empty()) {
        return StandingsCard::tr("A shortcut found this cost: %1.")
            .arg(QString::fromStdString(race.state.shortcut));
    }
    for (std::size_t row = 0; row < race.state.standings.size(); ++row) {
        const std::vector<RunState>& runs = race.state.standings[row].runs;
        if (race.entrants[row].solver == "match" && !runs.empty() &&
            scoreOf(runs, race.goal, race.meanCost).hits == 0) {
            return StandingsCard::tr("No shortcut has reached the lowest cost known.");
        }
    }
    return {};
}

}  // namespace

StandingsCard::StandingsCard(QWidget* parent)
    : QFrame(parent),
      best_(makeLabel({}, "figure")),
      verdict_(makeLabel({}, "muted")),
      shortcut_(makeLabel({}, "muted")),
      failure_(makeLabel({}, "error")),
      save_(new QPushButton(tr("Save best…"))),
      table_(new FigureTable(
          {{tr("Solver"), tr("Click a row to look inside that solver. Ctrl+C copies the table.")},
           {tr("Best"), tr("The lowest cost in any of its runs.")},
           {tr("Mean gap %"), tr("How far the mean of its runs' costs lies above the lowest cost known.")},
           {tr("Mean K"),
            tr("The measure of Palubeckis: 0 at the lowest cost known, and 100 at the mean cost of all "
               "solutions. Unlike the gap, it stays the same when a constant is added to a matrix.")},
           {tr("To best"), tr("The median time that a run took to its own best cost.")},
           {tr("Hits"), tr("The runs that reached the lowest cost known.")},
           {tr("Moves/s"),
            tr("Swaps applied in each second of a run's own time. FAQ's steps are no swaps.")}})) {
    setProperty("role", "card");
    best_->setObjectName("solve-best");
    best_->setToolTip(tr("The lowest cost that this race has met."));
    best_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    verdict_->setObjectName("solve-verdict");
    verdict_->setToolTip(tr("A search can beat a cost, but never proves that none is lower."));
    verdict_->setWordWrap(true);
    shortcut_->setObjectName("solve-shortcut");
    shortcut_->setToolTip(
        tr("A shortcut reads a solution off the matrices, and improves it by one descent. Match and Auto try "
           "them."));
    shortcut_->setWordWrap(true);
    shortcut_->hide();
    failure_->setObjectName("solve-failures");
    failure_->setWordWrap(true);
    failure_->hide();
    table_->setObjectName("solve-table");
    table_->setAccessibleName(tr("Standings"));
    save_->setObjectName("solve-save");
    table_->setColumnIds({"solver", "best", "gap", "k", "to-best", "hits", "speed"});
    table_->setOptionalColumns({6, 3, 4, 2});

    auto* top = new QHBoxLayout;
    top->addWidget(best_, 1);
    top->addWidget(save_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(theme().margin, theme().gap, theme().margin, 4);
    column->setSpacing(2);
    column->addLayout(top);
    column->addWidget(verdict_);
    column->addWidget(shortcut_);
    column->addWidget(table_);
    column->addWidget(failure_);

    connect(save_, &QPushButton::clicked, this, &StandingsCard::saveRequested);
    connect(table_, &QTableWidget::currentCellChanged, this, [this](int row) {
        if (row >= 0) {
            emit entrantChosen(row);
        }
    });
}

void StandingsCard::present(const RacePicture& race, const QString& status, bool reached) {
    const std::shared_ptr<const Solution>& best = race.state.best;
    save_->setEnabled(best != nullptr);
    save_->setText(reached ? tr("Save best…") : tr("Save this one…"));
    save_->setToolTip(reached ? tr("Writes the instance's best solution to a .sln file.")
                              : tr("Writes this race's solution to a .sln file. The File menu saves the "
                                   "instance's best one, which is cheaper."));
    best_->setText(best ? formatDecimal({best->cost, race.decimals}) : "–");
    if (const char* role = best_->text().size() > longestLargeFigure ? "heading" : "figure";
        best_->property("role").toString() != role) {
        best_->setProperty("role", role);
        style()->unpolish(best_);
        style()->polish(best_);
    }
    verdict_->setText(best ? verdictOn(race, best->cost, status) : tr("Starting…"));
    shortcut_->setText(onShortcuts(race));
    shortcut_->setVisible(!shortcut_->text().isEmpty());
    failure_->hide();
    for (const Standing& standing : race.state.standings) {
        if (!standing.failures.empty()) {
            const QString first = QString::fromStdString(standing.failures.front());
            failure_->setText(tr("⚠ %1 of your solver's runs failed: %2.")
                                  .arg(standing.failures.size())
                                  .arg(first.section('\n', 0, 0)));
            failure_->setToolTip(plainTooltip(first.section('\n', 1).right(shownOutput)));
            failure_->show();
            verdict_->setText(best ? verdict_->text() : QString());
        }
    }
    const QSignalBlocker quiet(table_);
    table_->setRowCount(static_cast<int>(race.entrants.size()));
    for (int row = 0; row < table_->rowCount(); ++row) {
        const Solver& solver = findSolver(race.entrants[row].solver);
        QStringList cells{QString::fromStdString(solver.shortLabel)};
        if (row < std::ssize(race.state.standings) && !race.state.standings[row].runs.empty()) {
            const std::vector<RunState>& runs = race.state.standings[row].runs;
            const Score score = scoreOf(runs, race.goal, race.meanCost);
            cells << formatDecimal({score.best, race.decimals}) << percent(score.gap) << percent(score.k)
                  << formatSeconds(score.secondsToBest) << QString("%1/%2").arg(score.hits).arg(runs.size())
                  << (score.movesPerSecond > 0 ? formatCompact(score.movesPerSecond) : "–");
        }
        table_->setRow(row, cells);
        table_->setRowId(row, QString::fromStdString(solver.name));
        table_->item(row, 0)->setIcon(swatchOf(solverColour(solver.name)));
    }
    table_->makeRoomForNames();
    table_->fitHeight();
}

void StandingsCard::select(int entrant) {
    const QSignalBlocker quiet(table_);
    table_->setCurrentCell(entrant, entrant < 0 ? -1 : 0);
}

}  // namespace qap::ui
