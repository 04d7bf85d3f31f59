#include "ui/views/solve/solve_view.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QPushButton>
#include <QSpinBox>
#include <QStandardItemModel>

#include "core/search/external.hpp"
#include "core/util/error.hpp"
#include "core/util/threads.hpp"
#include "ui/document/document.hpp"
#include "ui/views/common/command_consent.hpp"
#include "ui/views/common/solution_maps.hpp"
#include "ui/views/solve/floor_plan_plot.hpp"
#include "ui/views/solve/inside_panel.hpp"
#include "ui/views/solve/race_curves.hpp"
#include "ui/views/solve/solver_list.hpp"
#include "ui/views/solve/standings_card.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

enum Start { RandomStart, BestFound, Reference, Opened };

std::shared_ptr<const FloorPlan> planOf(const Instance& instance, const Job::Context& context) {
    const std::optional<FloorPlan> plan = findFloorPlan(instance, context.stop());
    return plan ? std::make_shared<const FloorPlan>(*plan) : nullptr;
}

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
      floor_(new FloorPlanPlot) {
    addControls();
    setPlot(buildPanels());
    connect(pause_, &QPushButton::clicked, this, [this] { setPaused(!*paused_); });
    connect(&job(), &Job::changed, this, [this] {
        pause_->setEnabled(job().running());
        setPaused(*paused_ && job().running());
    });
    connect(solvers_, &SolverList::selectionChanged, this, &SolveView::showInside);
    connect(standings_, &StandingsCard::entrantChosen, this,
            [this](int entrant) { solvers_->select(race_.entrants.at(entrant).solver); });
    connect(standings_, &StandingsCard::saveRequested, this, [this] {
        if (race_.state.best) {
            emit saveRequested(*race_.state.best);
        }
    });
    connect(document, &Document::instanceChanged, this, &SolveView::offerChoices);
    connect(document, &Document::resultsRestored, this, &SolveView::restore);
    connect(document, &Document::bestFoundChanged, this, &SolveView::offerChoices);
    connect(document, &Document::fileDone, this, &SolveView::offerChoices);
    connect(document->checker(), &Checker::changed, this, [this] {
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
    startFrom_->addItems({tr("Random solutions"), tr("The best found"), {}, tr("The opened .sln file")});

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
    auto* left = new QVBoxLayout;
    left->addWidget(curves_, 8);
    left->addWidget(maps_, 5);
    auto* right = new QVBoxLayout;
    right->addWidget(standings_);
    right->addWidget(inside_, 4);
    right->addWidget(floor_, 5);
    standings_->setMinimumWidth(470);
    auto* panels = new QWidget;
    auto* row = new QHBoxLayout(panels);
    row->setContentsMargins({});
    row->setSpacing(theme().gap);
    row->addLayout(left, 3);
    row->addLayout(right, 2);
    return panels;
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
    offer(BestFound, document()->bestFound().has_value());
    offer(Reference, document()->reference().has_value());
    offer(Opened, document()->openedSolution().has_value());
}

std::optional<Solution> SolveView::chosenStart() const {
    switch (startFrom_->currentIndex()) {
        case BestFound:
            return document()->bestFound();
        case Reference:
            return document()->reference();
        case Opened:
            return document()->openedSolution();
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
    clearResults();
    takeReferences();
    setPaused(false);
    race_.entrants = solvers_->entrants();
    RaceOptions options{.entrants = race_.entrants,
                        .repeats = repeats_->value(),
                        .budget = {.seconds = seconds_->value()},
                        .seed = static_cast<std::uint64_t>(seed_->value()),
                        .threadsPerRun = threads_->value(),
                        .paused = paused_};
    if (stopAtReference_->isChecked()) {
        options.budget.target = race_.reference;
    }
    if (const std::optional<Solution> start = chosenStart()) {
        options.start = start->permutation;
    }

    return [this, options, instance = document()->instance()](const Job::Context& context) {
        const auto delivery = [this,
                               plan = planOf(*instance, context)](const RaceState& state) -> Job::Delivery {
            return [this, plan = plan, state] {
                plan_ = plan;
                race_.state = state;
                if (state.best) {
                    document()->offerSolution(*state.best);
                    document()->keep(RaceRecord{race_.entrants, state});
                }
                showResults();
            };
        };
        return delivery(race(*instance, options, context.stop(),
                             [&](const RaceState& state) { context.report(state.share, delivery(state)); }));
    };
}

void SolveView::restore() {
    if (const std::shared_ptr<const RaceRecord>& record = document()->results().race) {
        race_.entrants = record->entrants;
        race_.state = record->state;
        reveal();
        job().start([this, instance = document()->instance()](const Job::Context& context) -> Job::Delivery {
            return [this, plan = planOf(*instance, context)] {
                plan_ = plan;
                showResults();
            };
        });
    }
}

void SolveView::clearResults() {
    race_ = {};
    plan_.reset();
}

void SolveView::takeReferences() {
    if (!document()->snapshot()) {
        return;
    }
    const Verdict& verdict = document()->checker()->verdict();
    race_.meanCost = document()->snapshot()->measures.meanCost;
    race_.lowerBound = verdict.lowerBound;
    race_.decimals = verdict.decimals;
    inside_->setDecimals(verdict.decimals);
    race_.reference = verdict.published;
    race_.referenceName = tr("Best known cost");
    if (verdict.reference && !(verdict.published && *verdict.published <= verdict.reference->cost)) {
        race_.reference = verdict.reference->cost;
        race_.referenceName = tr("%1 cost").arg(document()->referenceName());
    }
    race_.goal = verdict.best ? verdict.best->cost : race_.reference.value_or(0);
    race_.goal = std::min(race_.goal, race_.reference.value_or(race_.goal));
}

void SolveView::showResults() {
    takeReferences();
    curves_->present(&race_);
    standings_->present(race_, QString::fromStdString(statusName(document()->checker()->verdict().status())));
    maps_->present(document()->snapshot(), race_.state.best, tr("the best solution"));
    if (plan_) {
        floor_->setNames(plan_->distancesInA ? document()->instance()->data().namesB
                                             : document()->instance()->data().namesA);
    }
    floor_->present(plan_, race_.state.best);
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
