#include "ui/views/solve/layout_page.hpp"

#include <QHeaderView>
#include <QLabel>

#include <QStyle>

#include "core/model/fixed.hpp"
#include "ui/document/amender.hpp"
#include "ui/document/document.hpp"
#include "ui/views/solve/floor_plan_plot.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/lazy_table.hpp"
#include "ui/widgets/panels.hpp"

namespace qap::ui {
namespace {

bool sameGround(const Instance& one, const Instance& other) {
    return one.size() <= largestPlan && one.roles() == other.roles() && one.a() == other.a() &&
           one.b() == other.b() && one.data().site == other.data().site && one.linear() == other.linear() &&
           one.data().decimalsA == other.data().decimalsA && one.data().decimalsB == other.data().decimalsB;
}

/// Not while they last, nor if they began at a known solution.
bool runsAreEvidence(const RaceRecord& race) {
    const Provenance provenance = race.provenance.value_or(Provenance());
    const auto start = provenance.settings.find("solve-start");
    return provenance.complete && (start == provenance.settings.end() || start->second == "random");
}

}  // namespace

LayoutPage::LayoutPage(Document* document)
    : document_(document),
      plots_{new FloorPlanPlot, new FloorPlanPlot},
      headline_(makeLabel({}, "figure")),
      details_(makeLabel({}, "muted")),
      hint_(makeLabel({}, "muted")),
      table_(named(new LazyTable({tr("Facility"), tr("Today"), tr("Best"), tr("Pinned at"), tr("Yours")}),
                   "layout-table", tr("Assignment"),
                   tr("A double click or Enter on a location pins the facility there, or releases it."))),
      planning_(tr("Drawing the floor plan"), document->jobs()) {
    table_->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    table_->setSelectionBehavior(QAbstractItemView::SelectItems);
    table_->alignLeft();
    plots_[Today]->setObjectName("layout-today");
    plots_[Best]->setObjectName("layout-best");
    plans_ = new Panels(Qt::Horizontal, {{plots_[Today], 1}, {plots_[Best], 1}});
    auto* panels = new Panels(Qt::Vertical, {{plans_, 7}, {cardOf({{table_, 1}}), 3}});
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(theme().gap);
    column->addWidget(buildHead());
    column->addWidget(panels, 1);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);

    connectPlot(Today);
    connectPlot(Best);
    connect(table_, &LazyTable::activated, this, [this](const QModelIndex& cell) {
        const LayoutPair layouts = pair();
        const std::optional<Solution>& solution = cell.column() == 1   ? layouts.today
                                                  : cell.column() == 2 ? layouts.best
                                                                       : layouts.trial;
        if (const std::optional<int> pin = layouts.pinOf(cell.row());
            pin && (cell.column() == 0 || cell.column() == 3)) {
            togglePin(cell.row(), *pin);
        } else if (solution && cell.column() % 3 != 0) {
            togglePin(cell.row(), plan_->placeOfFacility(solution->permutation)[cell.row()]);
        }
    });
    connect(document, &Document::instanceChanged, this, &LayoutPage::followInstance);
    connect(document, &Document::verdictChanged, this, &LayoutPage::refresh);
    connect(document, &Document::resultsChanged, this, &LayoutPage::refresh);
    connect(document, &Document::recipeChanged, this, [this] {
        if (!std::exchange(ownStep_, false)) {
            say({});
        }
    });
}

QWidget* LayoutPage::buildHead() {
    headline_->setObjectName("layout-saving");
    details_->setObjectName("layout-details");
    hint_->setObjectName("layout-hint");
    for (QLabel* label : {headline_, details_}) {
        label->setWordWrap(true);
        label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    }
    hint_->setSizePolicy(QSizePolicy::Ignored,
                         QSizePolicy::Fixed);  // So that the plans stand still during a drag.
    open_ = makeButton("layout-open", tr("Open today's…"),
                       tr("Reads a layout to compare with: two columns of names, or a .sln file."),
                       [this] { emit todayWanted(); });
    save_ = makeButton("layout-save", tr("Save the best…"),
                       tr("Writes the layout as two columns of names, or as a .sln file."),
                       [this] { emit saveRequested(shownOn(trialOn(Today) ? Today : Best)); });
    adopt_ = makeButton("layout-adopt", tr("Make mine today's"),
                        tr("Keeps the layout with your swaps, as the one to compare with."),
                        [this] { adoptAsToday(); });
    drop_ = makeButton("layout-drop", tr("Drop my swaps"), tr("Shows today's layout and the best one again."),
                       [this] { document_->setTrial({}, tr("drop of the swaps")); });
    release_ =
        makeButton("layout-release", tr("Release all pins"), tr("Lets every facility move again."), [this] {
            say(tr("All pins are released.") + onDropping(Best));
            ownStep_ = true;
            document_->amender()->setFixed({}, tr("release of the pins"));
        });
    QWidget* buttons = lineUp(
        Qt::Horizontal, {{open_, 0}, {save_, 0}, {adopt_, 0}, {drop_, 0}, {release_, 0}, {new QWidget, 1}});
    for (QPushButton* button : buttons->findChildren<QPushButton*>()) {
        button->setProperty("role", "small");
    }
    return cardOf({{headline_, 0}, {details_, 0}, {buttons, 0}, {hint_, 0}});
}

void LayoutPage::connectPlot(Side side) {
    FloorPlanPlot* plot = plots_[side];
    plot->setMovable();
    connect(plot, &FloorPlanPlot::considered, this,
            [this, side](int from, int to) { swapped(side, from, to); });
    connect(plot, &FloorPlanPlot::dropped, this, [this, side](int from, int to) {
        if (const std::optional<Solution> solution = swapped(side, from, to)) {
            say(hint_->text() + onDropping(side == Today ? Best : Today));
            ownStep_ = true;
            document_->setTrial(TrialLayout{solution->permutation, side == Today}, tr("swap"));
            if (!document_->bestSolution() || solution->cost < document_->bestSolution()->cost) {
                document_->offerSolution(*solution);
            }
        }
    });
    connect(plot, &FloorPlanPlot::picked, this, [this, side](int place) {
        togglePin(inverse(plan_->placeOfFacility(shownOn(side).permutation))[place], place);
    });
}

void LayoutPage::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    findPlan();
    refresh();
}

void LayoutPage::followInstance() {
    if (std::exchange(objective_, document_->objective()) != document_->objective()) {
        say({});
    }
    if (planned_ && planned_ != document_->instance() && !sameGround(*planned_, *document_->instance())) {
        planning_.abandon();
        planned_.reset();
        plan_.reset();
    }
    if (isVisible() || document_->findings().race) {
        findPlan();
    }
    refresh();
}

void LayoutPage::findPlan() {
    if (planned_ || !document_->instance()) {
        return;
    }
    planned_ = document_->instance();
    planning_.start([this, instance = planned_](const Job::Context& context) -> Job::Delivery {
        const std::optional<FloorPlan> plan = sketchFloorPlan(*instance, context.stop());
        return [this, stopped = context.stop().stop_requested(),
                shared = plan ? std::make_shared<const FloorPlan>(*plan) : nullptr] {
            plan_ = shared;
            planned_ = stopped ? nullptr : planned_;
            refresh();
            emit planChanged();
        };
    });
}

LayoutPair LayoutPage::pair() const {
    return {.instance = document_->instance(),
            .plan = plan_,
            .today = document_->today(),
            .best = document_->bestSolution(),
            .trial = trialOn(trialOn(Today) ? Today : Best),
            .objective = document_->objective(),
            .objectives = document_->whole()->objectives(),
            .proved = document_->verdict().bestIsProved()};
}

std::optional<Solution> LayoutPage::trialOn(Side side) const {
    const std::optional<TrialLayout>& trial = document_->trial();
    const std::optional<Solution> own = side == Today ? document_->today() : document_->bestSolution();
    if (!trial || trial->fromToday != (side == Today) || (own && own->permutation == trial->permutation)) {
        return {};
    }
    return Solution{trial->permutation, document_->instance()->cost(trial->permutation)};
}

Solution LayoutPage::shownOn(Side side) const {
    const std::optional<Solution> trial = trialOn(side);
    const std::optional<Solution> own = trial           ? trial
                                        : side == Today ? document_->today()
                                                        : document_->bestSolution();
    if (own) {
        return *own;
    }
    const Permutation p =
        movedToFixed(document_->instance()->fixed(), identity(document_->instance()->size()));
    return {p, document_->instance()->cost(p)};
}

void LayoutPage::say(const QString& text, bool warning) {
    hint_->setText(text.isEmpty() ? tr("Drag a facility onto another to try a swap. Click one to pin it "
                                       "where it stands, or to release it.")
                   : warning      ? "⚠ " + text
                                  : text);
    if (const char* role = warning          ? "warning"
                           : text.isEmpty() ? "muted"
                                            : "";
        hint_->property("role").toString() != role) {
        hint_->setProperty("role", role);
        style()->unpolish(hint_);
        style()->polish(hint_);
    }
}

std::optional<Solution> LayoutPage::swapped(Side side, int from, int to) {
    if (to < 0 || !plan_) {
        say({});
        return {};
    }
    const LayoutPair layouts = pair();
    const Solution before = shownOn(side);
    Permutation facilities = inverse(plan_->placeOfFacility(before.permutation));
    for (const int place : {from, to}) {
        if (layouts.pinOf(facilities[place]) == place) {
            say(tr("%1 is pinned at %2. Click it to release it.")
                    .arg(layouts.facilityName(facilities[place]), layouts.placeName(place)),
                true);
            return {};
        }
    }
    std::swap(facilities[from], facilities[to]);
    const Permutation p = plan_->distancesInA ? facilities : inverse(facilities);
    const Cost cost = layouts.instance->cost(p);
    const bool empty = std::max(facilities[from], facilities[to]) >= layouts.facilities();
    const int mover = facilities[to] < layouts.facilities() ? to : from;
    const QString step =
        empty ? tr("With %1 at %2").arg(layouts.facilityName(facilities[mover]), layouts.placeName(mover))
              : tr("With %1 and %2 swapped")
                    .arg(layouts.facilityName(facilities[to]), layouts.facilityName(facilities[from]));
    say(tr("%1, it costs %2: %3 before.")
            .arg(step, layouts.costText(cost),
                 differenceInWords(cost, before.cost, layouts.instance->costDecimals())));
    return Solution{p, cost};
}

void LayoutPage::togglePin(int facility, int place) {
    const LayoutPair layouts = pair();
    const FixedAssignment wanted = layouts.assignment(facility, place);
    const auto facilityOf = [&](const FixedAssignment& each) {
        return plan_->distancesInA ? each.b : each.a;
    };
    FixedAssignments fixed = document_->amender()->fixed();
    const bool releases = std::ranges::count(fixed, wanted) > 0;
    std::erase_if(fixed, [&](const FixedAssignment& each) { return facilityOf(each) == facility; });
    for (const FixedAssignment& each : fixed) {
        if (each.a == wanted.a || each.b == wanted.b) {
            return say(tr("%1 cannot be pinned at %2, where %3 is pinned.")
                           .arg(layouts.facilityName(facility), layouts.placeName(place),
                                layouts.facilityName(facilityOf(each))),
                       true);
        }
    }
    fixed.insert(fixed.end(), releases ? 0 : 1, wanted);
    const QString dropped = onDropping(Best);
    say((releases ? tr("%1 is released from %2.") : tr("%1 is pinned at %2."))
            .arg(layouts.facilityName(facility), layouts.placeName(place)) +
        (dropped.isEmpty() && !releases ? ' ' + tr("Solvers and proofs keep it there.") : dropped));
    ownStep_ = true;
    document_->amender()->setFixed(
        fixed, (releases ? tr("release of %1") : tr("pin of %1")).arg(layouts.facilityName(facility)));
}

QString LayoutPage::onDropping(Side side) const {
    return trialOn(side) ? ' ' + tr("Undo brings back your earlier swaps.") : QString();
}

void LayoutPage::spareMoves() {
    constexpr int largestSpared = 200;
    const LayoutPair layouts = pair();
    if (layouts.best && layouts.today && hasNames(*layouts.instance) &&
        layouts.instance->size() <= largestSpared) {
        document_->preferSolution(
            withFewestMoves(*layouts.instance, *plan_, *layouts.best, layouts.today->permutation));
    }
}

void LayoutPage::adoptAsToday() {
    const SnapshotPtr whole = document_->wholeSnapshot();
    std::vector<Solution> costed(whole->instance->objectives(), shownOn(trialOn(Today) ? Today : Best));
    for (int k = 0; k < std::ssize(costed); ++k) {
        costed[k].cost = whole->instance->cost(costed[k].permutation, k);
    }
    document_->takeSolution(
        costed,
        whole->instance->planted() ? nullptr : makeSnapshot(whole->instance, costed[0], whole->remarks),
        tr("today's layout"));
    if (document_->trial()) {
        document_->setTrial({}, tr("today's layout"));
    }
}

void LayoutPage::showPlot(Side side) {
    const LayoutPair layouts = pair();
    const std::optional<Solution>& own = side == Today ? layouts.today : layouts.best;
    const bool tried = trialOn(side).has_value();
    plots_[side]->setVisible(own || side == Best);
    const Solution shown = shownOn(side);
    plots_[side]->present(layouts.instance, plan_, shown.permutation);
    const QString name = side == Today ? layouts.nameOfToday()
                         : own         ? tr("Best")
                                       : tr("In the order of the file");
    plots_[side]->setTitle(
        tried && own ? tr("Yours: %1, %2 %3")
                           .arg(layouts.costText(shown.cost),
                                differenceInWords(shown.cost, own->cost, layouts.instance->costDecimals()),
                                side == Best ? tr("the best") : name.toLower())
                     : tr("%1: %2").arg(tried ? tr("Yours") : name, layouts.costText(shown.cost)));
}

QString LayoutPage::statusInWords() const {
    const Verdict& verdict = document_->verdict();
    if (!verdict.best) {
        return tr("Solve searches for one.");
    }
    QString status = tr("Status: %1.").arg(QString::fromStdString(statusOfBest(verdict)));
    if (verdict.bestIsProved() || (verdict.publishedAsOptimal && verdict.published == verdict.best->cost) ||
        (verdict.rounding && verdict.rounding->coarse())) {
        return status;
    }
    int runs = 0;
    int hits = 0;
    if (const std::shared_ptr<const RaceRecord>& race = document_->findings().race;
        race && runsAreEvidence(*race)) {
        for (const Standing& standing : race->state.standings) {
            runs += static_cast<int>(standing.runs.size());
            hits += static_cast<int>(std::ranges::count(standing.runs, verdict.best->cost, &RunState::best));
        }
    }
    return status + ' ' +
           (runs == 0
                ? tr("Solve searches for a better one, and F7 for a proof.")
                : tr("%1 of %2 runs ended at this cost; a better one may still exist. F7 tries a proof.")
                      .arg(hits)
                      .arg(runs));
}

void LayoutPage::resizeEvent(QResizeEvent* event) {
    QWidget::resizeEvent(event);
    arrangePlans();
}

void LayoutPage::arrangePlans() {
    if (!plan_) {
        return;
    }
    const auto [left, right] = std::ranges::minmax(plan_->places, {}, &FloorPlan::Place::x);
    const auto [bottom, top] = std::ranges::minmax(plan_->places, {}, &FloorPlan::Place::y);
    const QSizeF floor(right.x - left.x, top.y - bottom.y);
    const double margin = (floor.width() + floor.height()) / 12 + 1e-9;
    const auto scale = [&](int across, int down) {
        constexpr int frame = 70;  // What titles and axes take.
        return std::min((width() - across * frame) / (across * (floor.width() + margin)),
                        (0.55 * height() - down * frame) / (down * (floor.height() + margin)));
    };
    if (const Qt::Orientation way = scale(1, 2) > 1.1 * scale(2, 1) ? Qt::Vertical : Qt::Horizontal;
        way != plans_->orientation()) {
        plans_->setOrientation(way);
    }
}

void LayoutPage::refresh() {
    if (!isVisible() || !document_->instance()) {
        return;
    }
    if (hint_->text().isEmpty()) {
        say({});
    }

    for (QWidget* part : std::initializer_list<QWidget*>{plans_, open_->parentWidget(), hint_}) {
        part->setVisible(plan_ != nullptr);
    }
    if (!plan_) {
        headline_->setText(document_->instance()->size() > largestPlan
                               ? tr("Floor plans are drawn up to N = %1").arg(formatInteger(largestPlan))
                           : planned_ ? tr("Drawing the floor plan…")
                                      : tr("Cancelled. Come back to this page to draw the plan."));
        details_->clear();
        table_->setRows(0, {});
        return;
    }
    spareMoves();
    const LayoutPair layouts = pair();
    showPlot(Today);
    showPlot(Best);
    arrangePlans();
    headline_->setText(layouts.headline());
    QStringList details{layouts.comparison(), statusInWords(), layouts.caveat()};
    details.removeAll(QString());
    details_->setText(details.join(' '));
    const bool tried = trialOn(Today) || trialOn(Best);
    save_->setText(tried ? tr("Save mine…") : tr("Save the best…"));
    save_->setEnabled(tried || layouts.best);
    adopt_->setEnabled(tried);
    drop_->setEnabled(tried);
    release_->setEnabled(!layouts.instance->fixed().empty());
    table_->setTitles({tr("Facility"), layouts.nameOfToday(), tr("Best"), tr("Pinned at"), tr("Yours")});
    table_->setColumnHidden(4, !tried);
    table_->setRows(layouts.facilities(),
                    [rows = layouts.rows()](int row, int column) { return rows[row][column]; });
}

}  // namespace qap::ui
