#include "ui/views/experiments/instances_page.hpp"

#include <QComboBox>
#include <QLabel>

#include "ui/views/experiments/grid_table.hpp"
#include "ui/views/experiments/scaling_plot.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/figure_table.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/panels.hpp"
#include "ui/widgets/short_label.hpp"

namespace qap::ui {
namespace {

constexpr qsizetype mostTestRows = 500;

std::string keyIn(const QComboBox* menu) {
    return menu->currentData().toString().toStdString();
}

void addTestRows(QList<QStringList>& rows, const Summary& summary, const InstanceGroup& group, bool named) {
    const auto nameOf = [&](int solver) {
        return QString::fromStdString(summary.experiment().plan.solvers[solver].name);
    };
    for (const Comparison& pair : summary.comparisonsOver(group.instances)) {
        const bool differ = pair.adjusted.value.value_or(1) < 0.05;
        const bool turned = differ && pair.test.effect > 0;
        const QString words =
            (differ ? InstancesPage::tr("%1 beats %2") : InstancesPage::tr("%1 and %2"))
                .arg(nameOf(turned ? pair.second : pair.first), nameOf(turned ? pair.first : pair.second));
        rows.append({(named ? QString::fromStdString(group.label) + ": " : QString()) + words,
                     pair.test.p.value || pair.test.effect != 0
                         ? formatReal(turned ? -pair.test.effect : pair.test.effect, 2)
                         : "–",
                     formatProbability(pair.test.p.value), formatProbability(pair.adjusted.value)});
    }
}

}  // namespace

struct InstancesPage::Worked {
    std::shared_ptr<const Summary> summary;
    std::vector<Facet> facets = {};
    GridChoice choice = {};
    std::string along = {};
    std::shared_ptr<const ResultsGrid> grid = {};
    Scaling scaling = {};
    QString testsTitle = {};
    QList<QStringList> tests = {};

    /// Takes other facets where the wanted ones are not among this experiment's.
    void workOut(const std::string& plotted, const InstanceGroup& scope) {
        facets = facetsOf(summary->experiment());
        const auto grouping = std::ranges::find(facets, choice.group, &Facet::key);
        auto axis = std::ranges::find(facets, along, &Facet::key);
        if (axis == facets.end()) {
            // A parameter says more than the design that it makes.
            axis = facets.begin() + (groupsOf(facets[0]).size() > 1 ? 0
                                     : facets.size() == 3           ? 2
                                     : facets.size() > 1            ? 1
                                                                    : 0);
        }
        along = axis->key;
        choice.group = grouping == facets.end() ? "" : choice.group;
        grid = std::make_shared<const ResultsGrid>(resultsGrid(*summary, choice));
        const Facet* others = facets.size() == 1 ? nullptr : &facets[along == "size" ? 1 : 0];
        scaling =
            scalingOf(*summary, plotted, *axis,
                      grouping == facets.end() || grouping == axis ? others : &*grouping, facets.size() > 1);

        const InstanceGroup& tested = scope.instances.empty() ? grid->total.group : scope;
        const bool each = scope.instances.empty() && !choice.group.empty() && grid->rows.size() > 1;
        for (std::size_t k = 0; each && k < grid->rows.size() && tests.size() < mostTestRows; ++k) {
            addTestRows(tests, *summary, grid->rows[k].group, true);
        }
        addTestRows(tests, *summary, tested, each);
        const QString name = QString::fromStdString(tested.label);
        testsTitle = each ? tr("Tests of the gaps, within each group")
                     : tested.instances.size() == 1
                         ? tr("Tests of the runs' costs, on %1")
                               .arg(scope.instances.empty() ? tr("the instance") : name)
                     : scope.instances.empty() ? tr("Tests of the mean gaps, by signed ranks")
                                               : tr("Tests of the mean gaps, within %1").arg(name);
    }
};

InstancesPage::InstancesPage(JobBoard* board)
    : measure_(named(new QComboBox, "results-measure", tr("Measure"),
                     tr("What the table shows, here and in LaTeX."))),
      group_(named(new QComboBox, "results-group", tr("Grouping"),
                   tr("A row for each instance, or for each size, design or value of a parameter. The tests "
                      "follow it."))),
      plotted_(
          named(new QComboBox, "scaling-measure", tr("Measure of the plot"), tr("What the plot shows."))),
      along_(
          named(new QComboBox, "scaling-along", tr("Axis of the plot"), tr("What it is plotted against."))),
      title_(new ShortLabel("heading")),
      table_(named(new GridTable, "results-grid", tr("Instances by solvers"), {})),
      plot_(new ScalingPlot),
      testsTitle_(new ShortLabel("heading")),
      tests_(new FigureTable(
          {{tr("Pair"),
            tr("“Beats” means that the first has the lower costs, at the 5 % level after the correction. A "
               "single instance gets a rank-sum test of its runs, and several a signed-rank test of their "
               "mean gaps.")},
           {tr("Effect"),
            tr("The rank-biserial correlation: −1 if the first is always better, and 1 if the second is.")},
           {tr("p"), tr("The chance of so large a difference in ranks if both were alike; two-sided.")},
           {tr("p (Holm)"), tr("Corrected for comparing all pairs of solvers.")}})),
      working_(tr("Testing"), board) {
    for (const GridMeasure& measure : gridMeasures()) {
        measure_->addItem(QString::fromStdString(measure.label), QString::fromStdString(measure.name));
    }
    plotted_->addItem(tr("Time"), "time");
    plotted_->addItem(tr("Gap"), "mean-gap");
    plotted_->addItem(tr("Hits"), "hits");
    for (QComboBox* menu : {measure_, group_, plotted_, along_}) {
        menu->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        connect(menu, &QComboBox::currentIndexChanged, this, [this, menu] {
            alongChosen_ = alongChosen_ || menu == along_;
            menu == group_ ? emit scopeChosen({}) : void();
            refresh();
        });
    }
    title_->setObjectName("results-grid-title");
    named(tests_, "results-tests", tr("Tests"), {});
    tests_->setOptionalColumns({2, 1});
    tests_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    auto* footer = new QHBoxLayout;
    footer->setContentsMargins(theme().gap, 0, theme().gap, 2);
    footer->addWidget(
        lineUp(Qt::Horizontal,
               {{plotted_, 0}, {makeLabel(tr("against"), "muted"), 0}, {along_, 0}, {new QWidget, 1}}));
    plot_->addFooter(footer);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(new Panels(
        Qt::Vertical,
        {{cardOf({{lineUp(Qt::Horizontal, {{title_, 1}, {measure_, 0}, {group_, 0}}), 0}, {table_, 1}}), 1},
         {new Panels(Qt::Horizontal, {{plot_, 3}, {cardOf({{testsTitle_, 0}, {tests_, 1}}), 2}}), 1}}));
    connect(table_, &GridTable::chosen, this, &InstancesPage::scopeChosen);
    connect(table_, &GridTable::opened, this, &InstancesPage::instanceWanted);
}

GridChoice InstancesPage::choice() const {
    return {keyIn(measure_), keyIn(group_)};
}

void InstancesPage::present(const std::shared_ptr<const Summary>& summary) {
    summary_ = summary;
    refresh();
}

void InstancesPage::setScope(const InstanceGroup& scope) {
    scope_ = scope;
    if (scope.instances.empty() && table_->currentIndex().row() + 1 < table_->model()->rowCount()) {
        table_->clearSelection();
    }
    refresh();
}

void InstancesPage::refresh() {
    if (!summary_) {
        working_.abandon();
        table_->present(nullptr);
        tests_->setRowCount(0);
        plot_->present({}, {});
        return;
    }
    const Worked wanted{.summary = summary_, .choice = choice(), .along = alongChosen_ ? keyIn(along_) : ""};
    working_.follow(
        [this, wanted, plotted = keyIn(plotted_), scope = scope_](const Job::Context&) -> Job::Delivery {
            Worked worked = wanted;
            worked.workOut(plotted, scope);
            return [this, wanted, worked] {
                // The menus may have changed since, and the next result is then on its way.
                if (wanted.choice == choice() && (!alongChosen_ || wanted.along == keyIn(along_))) {
                    display(worked);
                }
            };
        });
}

void InstancesPage::offerFacets(const std::vector<Facet>& facets, const std::string& group,
                                const std::string& along) {
    for (QComboBox* menu : {group_, along_}) {
        QList<std::pair<QString, QString>> items(menu == group_ ? 1 : 0, {tr("Each instance"), QString()});
        for (const Facet& facet : facets) {
            const QString label = QString::fromStdString(facet.key == "design" ? facet.key : facet.label);
            items.append(
                {menu == group_ ? tr("By %1").arg(label) : label, QString::fromStdString(facet.key)});
        }
        const QSignalBlocker quiet(menu);
        bool same = menu->count() == items.size();
        for (int k = 0; same && k < items.size(); ++k) {
            same = menu->itemData(k) == items[k].second;
        }
        if (!same) {  // A list that is open stays open otherwise.
            menu->clear();
            for (const auto& [text, key] : items) {
                menu->addItem(text, key);
            }
        }
        menu->setCurrentIndex(
            std::max(0, menu->findData(QString::fromStdString(menu == group_ ? group : along))));
    }
}

void InstancesPage::display(const Worked& worked) {
    offerFacets(worked.facets, worked.choice.group, worked.along);
    title_->setFullText(
        QString::fromStdString(worked.grid->title()) +
        (worked.grid->cutShort ? tr(" ⚠ of runs that end at the target") : tr(", the best in bold")));
    measure_->setToolTip(plainTooltip(QString::fromStdString(worked.grid->measure.definition)));
    table_->present(worked.grid);
    plot_->present(worked.scaling, worked.summary->experiment().plan);
    testsTitle_->setFullText(worked.testsTitle);
    tests_->setRowCount(static_cast<int>(worked.tests.size()));
    for (int row = 0; row < worked.tests.size(); ++row) {
        tests_->setRow(row, worked.tests[row]);
    }
    tests_->makeRoomForNames();
}

}  // namespace qap::ui
