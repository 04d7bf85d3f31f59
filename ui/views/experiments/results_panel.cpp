#include "ui/views/experiments/results_panel.hpp"

#include <QComboBox>
#include <QLabel>
#include <QMenu>
#include <QStackedWidget>
#include <QTabBar>
#include <algorithm>

#include "core/experiment/exports.hpp"
#include "core/experiment/revisions.hpp"
#include "ui/plots/gestures.hpp"
#include "ui/views/experiments/instances_page.hpp"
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
      boxes_(new GapBoxes),
      times_(new XyPlot(tr("Time to target"), tr("Seconds"), tr("Runs that have hit (%)"))),
      performance_(new XyPlot(tr("Behind the best solver"), tr("Instance"), tr("Standard deviations"))),
      instances_(new InstancesPage(board)),
      pages_(new QStackedWidget) {
    setProperty("transient", true);
    table_->setColumnIds({"solver", "mean-gap", "best-gap", "hits", "to-best", "k", "performance"});
    named(table_, "results-table", tr("Results"), {});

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
    instance_->setFixedWidth(190);
    export_ = buildExport();
    pages_->addWidget(instances_);
    pages_->addWidget(buildSolversPage());
    auto* tabs = named(new QTabBar, "results-pages", tr("By instance or by solver"), {});
    tabs->setProperty("role", "inner");
    tabs->setUsesScrollButtons(false);
    tabs->addTab(tr("Instances"));
    tabs->addTab(tr("Solvers"));
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(theme().gap);
    column->addWidget(lineUp(Qt::Horizontal, {{tabs, 0}, {instance_, 0}, {state_, 1}, {export_, 0}}));
    column->addWidget(revisions_);
    column->addWidget(pages_, 1);

    connect(tabs, &QTabBar::currentChanged, pages_, &QStackedWidget::setCurrentIndex);
    connect(instances_, &InstancesPage::scopeChosen, this, &ResultsPanel::setScope);
    connect(instances_, &InstancesPage::instanceWanted, this, &ResultsPanel::instanceWanted);
    connect(instance_, &QComboBox::currentIndexChanged, this, [this](int index) {
        const std::vector<Subject>& subjects = summary_->experiment().instances;
        setScope(index == 0 ? InstanceGroup()
                 : index > std::ssize(subjects)
                     ? scope_
                     : InstanceGroup{.label = subjects[index - 1].name, .instances = {index - 1}});
    });
    connect(performance_, &XyPlot::clicked, this, [this](QPointF pixel) {
        const double origin = performance_->pixelOf(0, 0).x();
        const int chosen = qRound((pixel.x() - origin) / (performance_->pixelOf(1, 0).x() - origin));
        instance_->setCurrentIndex(
            chosen > 0 && chosen < instance_->count() && chosen != instance_->currentIndex() ? chosen : 0);
    });
}

QWidget* ResultsPanel::buildExport() {
    auto* menu = new QMenu(this);
    // The table comes first, and the folders last.
    std::vector<int> order = identity(static_cast<int>(exportFormats().size()));
    std::ranges::stable_sort(order, {}, [](int k) {
        const ExportFormat& format = exportFormats()[k];
        return std::tuple(format.name != "latex", format.name != "markdown", format.name != "table",
                          format.suffix.empty());
    });
    for (const int k : order) {
        menu->addAction(QString::fromStdString(exportFormats()[k].label) + "…", this,
                        [this, k] { emit exportRequested(k); })
            ->setObjectName(QString::fromStdString("export-" + exportFormats()[k].name));
    }
    QPushButton* button = makeButton("results-export", tr("Export"),
                                     tr("Writes the results for a paper or another tool. Tables and tests "
                                        "take the measure and the grouping on show."));
    button->setMenu(menu);
    return button;
}

QWidget* ResultsPanel::buildSolversPage() {
    table_->setOptionalColumns({6, 5, 2, 4});
    table_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    performance_->gestures()->setClickWaits(true);
    return new Panels(Qt::Vertical,
                      {{cardOf({{tableTitle_, 0}, {table_, 1}}), 1},
                       {new Panels(Qt::Horizontal, {{boxes_, 1}, {times_, 1}, {performance_, 1}}), 2}});
}

GridChoice ResultsPanel::choice() const {
    return instances_->choice();
}

void ResultsPanel::listInstances() {
    QStringList names{tr("All instances")};
    for (std::size_t k = 0; summary_ && k < summary_->experiment().instances.size(); ++k) {
        names << QString("%1. %2").arg(k + 1).arg(
            QString::fromStdString(summary_->experiment().instances[k].name));
    }
    const QSignalBlocker quiet(instance_);
    instance_->clear();
    instance_->addItems(names);
}

void ResultsPanel::setScope(const InstanceGroup& scope) {
    const int count = summary_ ? static_cast<int>(summary_->experiment().instances.size()) : 0;
    const bool fits = scope.instances.empty() || scope.instances.back() < count;
    scope_ = std::ssize(scope.instances) == count || !fits ? InstanceGroup() : scope;
    const QSignalBlocker quiet(instance_);
    instance_->removeItem(count + 1);
    if (scope_.instances.size() > 1) {
        instance_->addItem(QString::fromStdString(scope_.label));
    }
    instance_->setCurrentIndex(scope_.instances.empty()       ? 0
                               : scope_.instances.size() == 1 ? scope_.instances[0] + 1
                                                              : count + 1);
    instances_->setScope(scope_);
    showChosen();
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
    const bool same = summary && summary_ &&
                      (summary->results().experiment == summary_->results().experiment ||
                       std::ranges::equal(summary->experiment().instances, summary_->experiment().instances,
                                          {}, &Subject::name, &Subject::name));
    summary_ = summary;
    export_->setEnabled(summary != nullptr);
    if (!same) {
        instances_->present(nullptr);
        listInstances();
        setScope({});
    }
    instances_->present(summary);
    showChosen();
}

void ResultsPanel::showChosen() {
    const int solvers = summary_ ? summary_->experiment().solverCount() : 0;
    table_->setRowCount(solvers);

    for (XyPlot* plot : std::initializer_list<XyPlot*>{boxes_, times_, performance_}) {
        plot->setVisible(summary_ != nullptr);
    }
    if (!summary_) {
        return;
    }
    const Experiment& experiment = summary_->experiment();
    const std::vector<int> instances =
        scope_.instances.empty() ? identity(static_cast<int>(experiment.instances.size())) : scope_.instances;
    const std::optional<int> instance = instances.size() == 1 ? std::optional(instances[0]) : std::nullopt;
    const std::optional<Cost> lowest = instance ? summary_->lowest(*instance) : std::nullopt;
    tableTitle_->setFullText(
        !instance ? tr("Means over the instances")
        : lowest  ? tr("Lowest cost known: %1")
                       .arg(formatDecimal({*lowest, experiment.instances[*instance].decimals}))
                 : tr("No runs yet"));
    for (int solver = 0; solver < solvers; ++solver) {
        const SolverTally tally = summary_->tallyOver(instances, solver);
        const QString name = QString::fromStdString(experiment.plan.solvers[solver].name);
        table_->setRow(solver, {tally.failed > 0 ? tr("%1 (%2 failed)").arg(name).arg(tally.failed) : name,
                                briefFigure(tally.meanGap), briefFigure(tally.bestGap),
                                QString("%1/%2").arg(tally.hits).arg(tally.runs + tally.failed),
                                tally.secondsToBest ? formatSeconds(*tally.secondsToBest) : "–",
                                briefFigure(tally.k), briefFigure(tally.performance)});
        table_->item(solver, 0)->setIcon(swatchOf(contenderColour(experiment.plan, solver)));
    }
    table_->makeRoomForNames();

    boxes_->present(*summary_, instances);
    showTimesToTarget(*times_, *summary_, instances);
    showPerformance(*performance_, *summary_, instances);
}

}  // namespace qap::ui
