#include "ui/views/solve/solve_view.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QPushButton>
#include <QSpinBox>
#include <QStandardItemModel>
#include <QTabBar>

#include "core/search/external.hpp"
#include "core/util/error.hpp"
#include "core/util/threads.hpp"
#include "ui/document/document.hpp"
#include "ui/views/common/assessment_words.hpp"
#include "ui/views/common/command_consent.hpp"
#include "ui/views/common/solution_maps.hpp"
#include "ui/views/solve/floor_plan_plot.hpp"
#include "ui/views/solve/inside_panel.hpp"
#include "ui/views/solve/layout_page.hpp"
#include "ui/views/solve/race_curves.hpp"
#include "ui/views/solve/solver_list.hpp"
#include "ui/views/solve/standings_card.hpp"
#include "ui/views/solve/trajectory_page.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/panels.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

enum Start { RandomStart, BestFound, Reference, Opened };

}  // namespace

SolveView::SolveView(Document* document, QWidget* parent)
    : RunView(
          document,
          {"solve", tr("Solve"), tr("Solving"), tr("Race the solvers"),
           tr("The ticked solvers start from random solutions, blind to any planted one. Their costs, the "
              "best solution and the inside of one solver are drawn as they run.")},
          parent),
      solvers_(new SolverList),
      pause_(new QPushButton(tr("Pause"))),
      seconds_(new QDoubleSpinBox),
      repeats_(new QSpinBox),
      threads_(new QSpinBox),
      startFrom_(new QComboBox),
      stopAtReference_(new QCheckBox),
      curves_(new RaceCurves),
      maps_(new SolutionMaps),
      standings_(new StandingsCard),
      inside_(new InsidePanel),
      floor_(new FloorPlanPlot),
      pages_(named(new QTabBar, "solve-pages", tr("Pages"),
                   tr("The race of the solvers; the floor plan with today's layout and the best; or the ways "
                      "that the runs took."))),
      layout_(new LayoutPage(document)),
      trajectories_(new TrajectoryPage(document->jobs())) {
    addControls();
    setPlot(buildPanels());
    compareKeptDesigns();
    pages_->setProperty("role", "inner");
    pages_->setDrawBase(false);
    pages_->setExpanding(false);
    pages_->setUsesScrollButtons(false);
    addChoices(pages_,
               {{"race", tr("Race")}, {"layout", tr("Layout")}, {"trajectories", tr("Trajectories")}});
    addPages(pages_, {layout_, trajectories_});
    connect(layout_, &LayoutPage::planChanged, this, &SolveView::showResults);
    connect(layout_, &LayoutPage::saveRequested, this, &SolveView::saveRequested);
    connect(layout_, &LayoutPage::todayWanted, this, &SolveView::todayWanted);
    floor_->addMenuEntry(tr("Compare, swap and pin in Layout"), [this] { showLayout(); });
    connect(pause_, &QPushButton::clicked, this, [this] { setPaused(!*paused_); });
    connect(&job(), &Job::changed, this, [this] {
        pause_->setEnabled(job().running());
        setPaused(*paused_ && job().running());
    });
    connect(solvers_, &SolverList::selectionChanged, this, &SolveView::showInside);
    connect(standings_, &StandingsCard::entrantChosen, this,
            [this](int entrant) { solvers_->select(race_.entrants.at(entrant).solver); });
    connect(standings_, &StandingsCard::saveRequested, this, [this] {
        if (const std::shared_ptr<const Solution> solution = shownSolution()) {
            emit saveRequested(*solution);
        }
    });
    connect(document, &Document::instanceChanged, this, &SolveView::offerChoices);
    connect(document, &Document::verdictChanged, this, [this] {
        offerChoices();
        if (race_.state.best && !job().running()) {
            showResults();
        }
    });
    offerChoices();
}

void SolveView::addControls() {
    pause_->setObjectName("solve-pause");
    pause_->setToolTip(tr("Holds every run and its clock, until you resume."));
    pause_->setEnabled(false);
    addButton(pause_);
    seconds_->setDecimals(1);
    seconds_->setRange(0.1, 86400);
    seconds_->setValue(2);
    seconds_->setSuffix(" s");
    repeats_->setRange(1, 100);
    repeats_->setValue(3);
    threads_->setRange(1, threadCount(0));
    addChoices(startFrom_, {{"random", tr("Random solutions")},
                            {"found", tr("The best found")},
                            {"reference", {}},
                            {"opened", tr("The opened .sln file")}});

    addControl("solver-list", {}, solvers_, {});
    addControl("solve-seconds", tr("Time per run"), seconds_,
               tr("Every run gets this much time on its cores. Runs that outnumber the cores take turns, so "
                  "the race lasts longer."));
    addControl("solve-repeats", tr("Repeats"), repeats_,
               tr("The runs of each solver, each with the next seed."));
    addControl("solve-threads", tr("Cores per run"), threads_,
               tr("With more than one, a run searches on several cores at once, and reports the best."));
    seed_ = addSeed("solve-seed");
    addControl("solve-start", tr("Start from"), startFrom_,
               tr("The first solution of every run. Open a .sln file to start from a solution of your own."));
    addControl("solve-stop", {}, stopAtReference_,
               tr("Ends a run once it matches or beats this cost. The solver never sees that solution."));
    addControl("solver-details", {}, solvers_->details(), {});
}

QWidget* SolveView::buildPanels() {
    floor_->setObjectName("solve-floor");
    constexpr int lowestWithMaps = 520;
    constexpr int lowestDetail = 170;
    auto* left = new Panels(Qt::Vertical, {{curves_, 8}, {maps_, 5}});
    left->dropBelow(maps_, lowestWithMaps);
    left->setMinimumWidth(380);
    auto* details = new Panels(Qt::Vertical, {{inside_, 1}, {floor_, 1}});
    details->dropBelow(inside_, lowestDetail);
    details->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    QWidget* right = lineUp(Qt::Vertical, {{standings_, 0}, {details, 1}});
    right->setMinimumWidth(330);
    return new Panels(Qt::Horizontal, {{left, 11}, {right, 9}});
}

void SolveView::offerChoices() {
    takeReferences();
    stopAtReference_->setEnabled(race_.reference.has_value());
    stopAtReference_->setText(
        tr("Stop at the %1").arg(race_.reference ? race_.referenceName.toLower() : tr("reference cost")));
    startFrom_->setItemText(Reference, tr("The %1 solution").arg(document()->referenceName().toLower()));
    const auto offer = [this](Start start, bool available) {
        static_cast<QStandardItemModel*>(startFrom_->model())->item(start)->setEnabled(available);
        if (!available && startFrom_->currentIndex() == start) {
            startFrom_->setCurrentIndex(RandomStart);
        }
    };
    offer(BestFound, document()->findings().found.has_value());
    offer(Reference, document()->reference().has_value());
    offer(Opened, document()->findings().opened.has_value());
}

std::optional<Solution> SolveView::chosenStart() const {
    switch (startFrom_->currentIndex()) {
        case BestFound:
            return document()->findings().found;
        case Reference:
            return document()->reference();
        case Opened:
            return document()->findings().opened;
        default:
            return {};
    }
}

void SolveView::setPaused(bool paused) {
    *paused_ = paused;
    pause_->setText(paused ? tr("Resume") : tr("Pause"));
}

void SolveView::startBriefly() {
    seconds_->setValue(0.3);
    start();
}

void SolveView::showLayout() {
    pages_->setCurrentIndex(1);
}

bool SolveView::mayStart() {
    std::vector<std::string> commands;
    for (const Entrant& entrant : solvers_->entrants()) {
        if (entrant.solver == externalName) {
            commands.push_back(valueOf<std::string>(entrant.values, "command"));
        }
    }
    return commandsTrusted(this, commands, {}, [this] { start(); });
}

Job::Work SolveView::prepare() {
    if (solvers_->entrants().empty()) {
        throw InputError(tr("tick at least one solver").toStdString());
    }
    const Provenance provenance = newProvenance();
    race_ = {};
    takeReferences();
    setPaused(false);
    race_.entrants = solvers_->entrants();
    RaceOptions options{.entrants = race_.entrants,
                        .repeats = repeats_->value(),
                        .budget = {.seconds = seconds_->value()},
                        .seed = static_cast<std::uint64_t>(seed_->value()),
                        .threadsPerRun = threads_->value(),
                        .paused = paused_,
                        .keepsPaths = true};
    if (stopAtReference_->isChecked()) {
        options.budget.target = race_.reference;
    }
    if (const std::optional<Solution> start = chosenStart()) {
        options.start = start->permutation;
    }

    return [this, options, provenance, instance = document()->instance()](const Job::Context& context) {
        const auto delivery = [&](const RaceState& state, const Provenance& reached) -> Job::Delivery {
            const bool failed = std::any_of(state.standings.begin(), state.standings.end(),
                                            [](const Standing& each) { return !each.failures.empty(); });
            if (!state.best && !failed) {
                return {};
            }
            return
                [this, record = RaceRecord{options.entrants, state, reached}] { document()->keep(record); };
        };
        const RaceState last = race(*instance, options, context.stop(), [&](const RaceState& state) {
            context.report(state.share, delivery(state, progressed(provenance, state.share)));
        });
        return delivery(last, progressed(provenance, last.share, context.stop()));
    };
}

Terms SolveView::terms() const {
    const std::vector<Entrant> entrants = solvers_->entrants();
    std::vector<std::string> names(entrants.size());
    std::transform(entrants.begin(), entrants.end(), names.begin(),
                   [](const Entrant& each) { return each.solver; });
    const bool stops = stopAtReference_->isChecked() && race_.reference;
    Terms all{
        {"solvers", tr("Solvers"), commaList(names)},
        {"solve-seconds", tr("Time per run"), formatValue(seconds_->value())},
        {"solve-repeats", tr("Repeats"), std::to_string(repeats_->value())},
        {"solve-seed", tr("Seed"), std::to_string(seed_->value())},
        {"solve-start", tr("Start from"), chosenId(startFrom_)},
        {"solve-threads", tr("Cores per run"), std::to_string(threads_->value())},
        {"solve-target", tr("Stop at cost"), stops ? Decimal{*race_.reference, race_.decimals}.text() : ""}};
    // The race itself may change the best found, so that start is known by its name alone.
    if (startFrom_->currentIndex() == Reference || startFrom_->currentIndex() == Opened) {
        all.push_back(opaqueTerm("solve-start/" + chosenId(startFrom_), tr("The solution to start from"),
                                 chosenStart()));
    }
    for (const Entrant& entrant : entrants) {
        const Solver& solver = findSolver(entrant.solver);
        addTerms(all, solver.name + "-parameters/", QString::fromStdString(solver.shortLabel),
                 solver.parameters, entrant.values);
    }
    return all;
}

std::shared_ptr<const void> SolveView::record() const {
    if (document()->findings().race || !borrowed() || !borrowed()->race.best) {
        return document()->findings().race;
    }
    return borrowed();
}

QString SolveView::describeBorrowed() const {
    return tr("Design's short race on %1: %2")
        .arg(fullNameOf(*document()->whole()), wordsOnBudget(*borrowed()));
}

std::optional<Provenance> SolveView::restore() {
    const RaceRecord record = document()->findings().race
                                  ? *document()->findings().race
                                  : RaceRecord{borrowed()->entrants, borrowed()->race};
    race_.entrants = record.entrants;
    race_.state = record.state;
    takeReferences();
    layout_->findPlan();
    return record.provenance.value_or(Provenance{.instance = document()->instance()->name()});
}

void SolveView::clearResults() {
    race_ = {};
    trajectories_->present(race_);
}

void SolveView::takeReferences() {
    if (document()->snapshot()) {
        race_.measureAgainst(*document()->snapshot(), document()->verdict());
        inside_->setDecimals(race_.decimals);
        inside_->setRoles(document()->instance()->roles());
    }
}

std::shared_ptr<const Solution> SolveView::shownSolution() {
    // Of solutions that cost the same, every view shows the document's.
    const std::optional<Solution>& best = document()->bestSolution();
    if (!race_.state.best || !best || best->cost != race_.state.best->cost) {
        shown_ = race_.state.best;
    } else if (!shown_ || *shown_ != *best) {
        shown_ = std::make_shared<const Solution>(*best);
    }
    return shown_;
}

void SolveView::showResults() {
    takeReferences();
    curves_->setDesigns(comparedDesigns(*document()));
    curves_->present(&race_);
    trajectories_->present(race_);
    const std::shared_ptr<const Solution> solution = shownSolution();
    const bool reached = !solution || *solution == document()->bestSolution();
    standings_->present(race_, shortStatusOf(document()->verdict()), reached);
    maps_->present(document()->snapshot(), solution,
                   reached ? tr("the best solution") : tr("this race's best"));
    const std::shared_ptr<const FloorPlan>& plan = layout_->plan();
    const bool drawn = plan && solution && plan->fit == FloorPlan::Fit::Close;
    floor_->setVisible(drawn);
    if (drawn) {
        floor_->present(document()->instance(), plan, solution->permutation);
        floor_->setTitle(tr("Floor plan (%1), with the %2 heaviest flows")
                             .arg(plan->rectilinear ? tr("rectilinear") : tr("Euclidean"))
                             .arg(plan->flows.size()));
    }
    showInside();
}

void SolveView::showInside() {
    const std::vector<Entrant>& entrants = race_.entrants;
    if (entrants.empty()) {
        inside_->present(solvers_->selected(), nullptr, nullptr);
        return;
    }
    // A selected solver that is not in the race has nothing to show; the first that is stands in.
    const auto selected = std::find_if(entrants.begin(), entrants.end(), [&](const Entrant& entrant) {
        return entrant.solver == solvers_->selected().name;
    });
    const auto shown = static_cast<int>(selected == entrants.end() ? 0 : selected - entrants.begin());
    const std::vector<Standing>& standings = race_.state.standings;
    standings_->select(shown);
    inside_->present(findSolver(entrants[shown].solver),
                     standings.empty() ? nullptr : standings[shown].insight, race_.state.best);
}

}  // namespace qap::ui
