#include "ui/views/experiments/results_panel.hpp"

#include <QComboBox>
#include <QLabel>
#include <QMenu>

#include "core/experiment/exports.hpp"
#include "core/experiment/revisions.hpp"
#include "ui/plots/gestures.hpp"
#include "ui/views/experiments/result_plots.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/figure_table.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/panels.hpp"
#include "ui/widgets/short_label.hpp"
#include "ui/widgets/swatch.hpp"

namespace qap::ui {
namespace {

QString briefFigure(const std::optional<double>& value) {
    return value ? formatSignificant(*value, 2) : "–";
}

}  // namespace

ResultsPanel::ResultsPanel(JobBoard* board, QWidget* parent)
    : QWidget(parent),
      instance_(named(new QComboBox, "results-instance", tr("Instance"),
                      tr("The instance that the tables and plots are about."))),
      state_(new ShortLabel("muted")),
      revisions_(makeLabel({}, "muted")),
      tableTitle_(new ShortLabel("heading")),
      table_(new FigureTable(
          {{tr("Solver"), tr("Ctrl+C copies the table.")},
           {tr("Mean gap %"), tr("How far the mean of the runs' costs lies above the lowest cost known.")},
           {tr("Best gap %"), tr("The same for the best run.")},
           {tr("Hits"), tr("The runs that reached the target or, without one, the lowest cost known.")},
           {tr("To best"), tr("The median time that a run took to its own best cost.")},
           {tr("K"), tr("The measure of Palubeckis: 0 at the lowest cost known, and 100 at the mean of all "
                        "solutions.")},
           {tr("Perf."), tr("The measure of Christiansen and Smith-Miles: standard deviations behind the "
                            "best solver.")}})),
      testsTitle_(new ShortLabel("heading")),
      tests_(new FigureTable(
          {{tr("Pair"),
            tr("“<” means that the first has the lower costs, at the 5 % level after the correction.")},
           {tr("Effect"),
            tr("The rank-biserial correlation: −1 if the first is always better, and 1 if the second is.")},
           {tr("p"), tr("The chance of so large a difference in ranks if both were alike; two-sided.")},
           {tr("p (Holm)"), tr("Corrected for comparing all these pairs.")}})),
      boxes_(new GapBoxes),
      times_(new XyPlot(tr("Time to target"), tr("Seconds"), tr("Runs that have hit (%)"))),
      performance_(new XyPlot(tr("Behind the best solver"), tr("Instance"), tr("Standard deviations"))),
      testing_(tr("Testing"), board) {
    setProperty("transient", true);
    table_->setColumnIds({"solver", "mean-gap", "best-gap", "hits", "to-best", "k", "performance"});
    named(table_, "results-table", tr("Results"), {});
    named(tests_, "results-tests", tr("Tests"), {});
    revisions_->setObjectName("results-revisions");
    revisions_->setWordWrap(true);
    revisions_->hide();
    state_->setObjectName("results-state");

    state_->setTextInteractionFlags(Qt::TextSelectableByMouse);

    boxes_->setObjectName("gap-boxes");
    boxes_->setToolTip(tr("Boxes span the quartiles, and whiskers the values within 1.5 times that span."));
    times_->setObjectName("time-to-target");
    times_->setLogX(true);
    performance_->setObjectName("performance");
    performance_->setToolTip(tr("Click an instance to look at it alone."));
    instance_->setFixedWidth(220);
    auto* menu = new QMenu(this);
    for (int k = 0; k < std::ssize(exportFormats()); ++k) {
        menu->addAction(QString::fromStdString(exportFormats()[k].label) + "…", this,
                        [this, k] { emit exportRequested(k); })
            ->setObjectName(QString::fromStdString("export-" + exportFormats()[k].name));
    }
    QPushButton* exporter =
        makeButton("results-export", tr("Export"), tr("Writes the results for a paper or another tool."));
    exporter->setMenu(menu);
    export_ = exporter;

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(theme().gap);
    column->addWidget(lineUp(Qt::Horizontal, {{instance_, 0}, {state_, 1}, {export_, 0}}));
    column->addWidget(revisions_);
    auto* tables = new Panels(Qt::Horizontal, {{cardOf({{tableTitle_, 0}, {table_, 1}}), 3},
                                               {cardOf({{testsTitle_, 0}, {tests_, 1}}), 2}});
    column->addWidget(
        new Panels(
            Qt::Vertical,
            {{tables, 1}, {new Panels(Qt::Horizontal, {{boxes_, 1}, {times_, 1}, {performance_, 1}}), 2}}),
        1);
    table_->setOptionalColumns({6, 5, 2, 4});
    tests_->setOptionalColumns({2, 1});
    performance_->gestures()->setClickWaits(true);
    table_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    tests_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);

    connect(instance_, &QComboBox::currentIndexChanged, this, &ResultsPanel::showChosen);
    connect(performance_, &XyPlot::clicked, this, [this](QPointF pixel) {
        const double origin = performance_->pixelOf(0, 0).x();
        const int chosen = qRound((pixel.x() - origin) / (performance_->pixelOf(1, 0).x() - origin));
        instance_->setCurrentIndex(
            chosen > 0 && chosen < instance_->count() && chosen != instance_->currentIndex() ? chosen : 0);
    });
}

void ResultsPanel::present(const std::shared_ptr<const Summary>& summary, const QString& state) {
    state_->setFullText(state);
    QStringList remarks;
    for (const std::string& remark :
         summary ? revisionRemarks(summary->experiment()) : std::vector<std::string>()) {
        remarks << "⚠ " + QString::fromStdString(remark);
    }
    revisions_->setText(remarks.join('\n'));
    revisions_->setVisible(!remarks.isEmpty());
    if (!summary || !summary_ || summary->results().experiment != summary_->results().experiment) {
        QStringList names{tr("All instances")};
        for (std::size_t k = 0; summary && k < summary->experiment().instances.size(); ++k) {
            names << QString("%1. %2").arg(k + 1).arg(
                QString::fromStdString(summary->experiment().instances[k].name));
        }
        const QSignalBlocker quiet(instance_);
        instance_->clear();
        instance_->addItems(names);
    }
    summary_ = summary;
    export_->setEnabled(summary != nullptr);
    showChosen();
}

void ResultsPanel::showChosen() {
    const int solvers = summary_ ? summary_->experiment().solverCount() : 0;
    table_->setRowCount(solvers);

    for (XyPlot* plot : std::initializer_list<XyPlot*>{boxes_, times_, performance_}) {
        plot->setVisible(summary_ != nullptr);
    }
    if (!summary_) {
        testing_.abandon();
        tests_->setRowCount(0);
        return;
    }
    const Experiment& experiment = summary_->experiment();
    const std::optional<int> instance =
        instance_->currentIndex() > 0 ? std::optional(instance_->currentIndex() - 1) : std::nullopt;
    const std::optional<Cost> lowest = instance ? summary_->lowest(*instance) : std::nullopt;
    tableTitle_->setFullText(
        !instance ? tr("Means over the instances")
        : lowest  ? tr("Lowest cost known: %1")
                       .arg(formatDecimal({*lowest, experiment.instances[*instance].decimals}))
                 : tr("No runs yet"));
    for (int solver = 0; solver < solvers; ++solver) {
        const SolverTally& tally = summary_->tally(instance, solver);
        const QString name = QString::fromStdString(experiment.plan.solvers[solver].name);
        table_->setRow(solver, {tally.failed > 0 ? tr("%1 (%2 failed)").arg(name).arg(tally.failed) : name,
                                briefFigure(tally.meanGap), briefFigure(tally.bestGap),
                                QString("%1/%2").arg(tally.hits).arg(tally.runs + tally.failed),
                                tally.secondsToBest ? formatSeconds(*tally.secondsToBest) : "–",
                                briefFigure(tally.k), briefFigure(tally.performance)});
        table_->item(solver, 0)->setIcon(swatchOf(contenderColour(experiment.plan, solver)));
    }
    table_->makeRoomForNames();
    showTests(instance);
    boxes_->present(*summary_, instance);
    showTimesToTarget(*times_, *summary_, instance);
    showPerformance(*performance_, *summary_, instance);
}

void ResultsPanel::showTests(std::optional<int> instance) {
    testsTitle_->setFullText(instance ? tr("Rank-sum tests of the runs")
                                      : tr("Signed-rank tests over the instances"));
    if (const std::pair now(summary_->results().experiment, instance); std::exchange(tested_, now) != now) {
        testing_.abandon();
        tests_->setRowCount(0);
    }
    testing_.follow([this, summary = summary_, instance](const Job::Context&) -> Job::Delivery {
        const auto nameOf = [&](int solver) {
            return QString::fromStdString(summary->experiment().plan.solvers[solver].name);
        };
        QList<QStringList> rows;
        for (const Comparison& pair : summary->comparisons(instance)) {
            const QString sign = pair.adjusted.value.value_or(1) >= 0.05 ? tr(" and ")
                                 : pair.test.effect < 0                  ? " < "
                                                                         : " > ";
            rows.append({nameOf(pair.first) + sign + nameOf(pair.second), formatReal(pair.test.effect, 2),
                         formatProbability(pair.test.p.value), formatProbability(pair.adjusted.value)});
        }
        return [this, rows] {
            for (int row = 0; row < rows.size(); ++row) {
                tests_->setRow(row, rows[row]);
            }
            tests_->makeRoomForNames();
        };
    });
}

}  // namespace qap::ui
