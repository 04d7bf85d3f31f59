#include "ui/views/space/space_view.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>
#include <algorithm>

#include "core/generate/hybrid.hpp"
#include "core/io/recipe_format.hpp"
#include "ui/document/document.hpp"
#include "ui/document/locator.hpp"
#include "ui/views/space/map_panel.hpp"
#include "ui/views/space/model_card.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/panels.hpp"
#include "ui/widgets/scrolling.hpp"

namespace qap::ui {
namespace {

using Kind = space::Goal::Kind;

constexpr int spaceSideWidth = 280;

/// For a plain file, as in the paper: its distances, with cluster flows.
Recipe startingRecipe(const Instance& instance, const std::stop_token& stop) {
    if (instance.recipe()) {
        return *instance.recipe();
    }
    Recipe hybrid = presetRecipe("hybrid");
    hybrid.values["flows"] = std::string("cluster");
    return withDistancesOf(hybrid, instance, stop);
}

EvolutionRecord recordOf(const space::Evolution& evolution, const space::Goal& goal,
                         const Provenance& provenance) {
    EvolutionRecord record{.provenance = provenance};
    for (const space::Contestant& leader : evolution.leaders) {
        record.figures.push_back(leader.figure);
    }
    if (const space::Contestant* winner = evolution.winner()) {
        record.outcome = describe(evolution, goal);
        record.winner = winner->recipe;
    }
    return record;
}

std::string settingOf(const std::optional<EvolutionRecord>& record, const std::string& key) {
    return record && record->provenance.settings.contains(key) ? record->provenance.settings.at(key) : "";
}

}  // namespace

SpaceView::SpaceView(Document* document, QWidget* parent)
    : RunView(document,
              {"evolve", tr("Evolve"), tr("Evolving"), tr("Design by goal"),
               tr("Searches the open recipe's parameters, at its size, and loads the winner into Design."),
               Scope::Work, false},
              parent),
      map_(new MapPanel(document)),
      kind_(new QComboBox),
      spot_{new QDoubleSpinBox, new QDoubleSpinBox},
      solvers_(new QListWidget),
      rivals_{new QComboBox, new QComboBox},
      proved_(new QCheckBox(tr("Only proved optima"))),
      moves_(makeSpinBox(100, 1'000'000'000, 20'000)),
      individuals_(makeSpinBox(2, 1000, 20)),
      generations_(makeSpinBox(1, 1000, 20)),
      samples_(makeSpinBox(1, 1000, 10)),
      outcome_(makeLabel({})),
      progress_(new XyPlot(tr("Best of each generation"), tr("Generation"), {})),
      openWinner_(new QPushButton(tr("Open the best recipe"))) {
    addControls();
    progress_->setObjectName("evolve-progress");
    progress_->setMinimumHeight(170);
    QWidget* side = scrolling(
        lineUp(Qt::Vertical, {{makeModelCard(document->locator()), 0}, {progress_, 100}, {new QWidget, 1}}));
    side->setMinimumWidth(spaceSideWidth);
    map_->setMinimumWidth(400);
    setPlot(new Panels(Qt::Horizontal, {{map_, 1}, {side, 0, spaceSideWidth}}));
    connect(kind_, &QComboBox::currentIndexChanged, this, &SpaceView::showControls);
    connect(map_, &MapPanel::failed, this, [this](const QString& message) { showFailure(message); });
    connect(map_, &MapPanel::exampleChosen, this, &SpaceView::open);
    connect(map_, &MapPanel::spotChosen, this, [this](space::Point spot) {
        kind_->setCurrentIndex(static_cast<int>(Kind::Spot));
        spot_[0]->setValue(spot.x);
        spot_[1]->setValue(spot.y);
        aimed_ = true;
        showSpot();
    });
    for (QDoubleSpinBox* box : spot_) {
        connect(box, &QDoubleSpinBox::valueChanged, this, &SpaceView::showSpot);
    }
    connect(openWinner_, &QPushButton::clicked, this, &SpaceView::openWinner);
    connect(document, &Document::recipeChanged, this, &SpaceView::showControls);
    connect(&job(), &Job::changed, this, &SpaceView::showControls);
    connect(document->locator(), &Locator::mapChanged, this, [this] {
        population_.clear();
        showSpot();
        if (evolution_) {
            setProvenance(evolution_->provenance);
        }
    });
    showControls();
    reveal();
}

void SpaceView::addControls() {
    addChoices(
        kind_,
        {{"spot", tr("Reach a spot")}, {"hard", tr("Make it hard")}, {"favour", tr("Favour a solver")}});
    for (const Solver& solver : solvers()) {
        auto* item = new QListWidgetItem(QString::fromStdString(solver.label), solvers_);
        item->setData(Qt::UserRole, QString::fromStdString(solver.name));
        item->setCheckState(solver.name == "tabu" || solver.name == "match" ? Qt::Checked : Qt::Unchecked);
        for (QComboBox* menu : rivals_) {
            menu->addItem(QString::fromStdString(solver.shortLabel), QString::fromStdString(solver.name));
        }
    }
    solvers_->setProperty("role", "plain");
    solvers_->setAccessibleName(tr("Solvers"));
    solvers_->setFixedHeight(solvers_->count() * solvers_->sizeHintForRow(0) + 6);
    rivals_[0]->setCurrentText(solverLabel("mmas"));
    rivals_[1]->setCurrentText(solverLabel("bls"));
    moves_->setGroupSeparatorShown(true);
    for (int k = 0; k < 2; ++k) {
        named(spot_[k], k == 0 ? "evolve-z1" : "evolve-z2", k == 0 ? tr("z₁") : tr("z₂"), {})
            ->setRange(-99, 99);
        spot_[k]->setSingleStep(0.25);
    }
    spotRow_ = lineUp(Qt::Horizontal, {{spot_[0], 1}, {spot_[1], 1}});
    outcome_->setWordWrap(true);
    outcome_->setAlignment(Qt::AlignTop);
    addControl(
        "evolve-goal", tr("Goal"), kind_,
        tr("A place on the map, a planted cost that solvers miss, or a lead of one solver over another."));
    addControl("evolve-spot", tr("z₁, z₂"), spotRow_,
               tr("The place to reach. A click on an empty spot of the map sets it."));
    addControl("evolve-solvers", {}, solvers_,
               tr("These should miss the planted cost. An instance on which one beats it does not count, and "
                  "one that a shortcut solves counts as hit by all."));
    addControl("evolve-proved", {}, proved_,
               tr("Counts only instances whose planted solution is proved optimal."));
    addControl("evolve-favoured", tr("Favour"), rivals_[0], tr("The solver that should do better."));
    addControl("evolve-rival", tr("Over"), rivals_[1], tr("The solver that should do worse."));
    addControl("evolve-moves", tr("Moves per run"), moves_,
               tr("The budget of each solver on each instance."));
    addControl("evolve-individuals", tr("Individuals"), individuals_,
               tr("The parameter settings in each generation."));
    addControl("evolve-generations", tr("Generations"), generations_,
               tr("It ends sooner once a spot is reached. Cancel keeps the best so far, and leaves the open "
                  "recipe as it is."));
    addControl(
        "evolve-samples", tr("Samples"), samples_,
        tr("The instances on which each setting is judged. The winner is confirmed on five times as many."));
    seed_ = addSeed("evolve-seed");
    addControl("evolve-open", {}, openWinner_,
               tr("Loads the best recipe of this search into Design, as an undo step."));
    addControl("evolve-outcome", {}, outcome_, {});
}

void SpaceView::showControls() {
    const auto kind = static_cast<Kind>(kind_->currentIndex());
    showControl(spotRow_, kind == Kind::Spot);
    showControl(solvers_, kind == Kind::Hard);
    showControl(proved_, kind == Kind::Hard);
    showControl(rivals_[0], kind == Kind::Favour);
    showControl(rivals_[1], kind == Kind::Favour);
    showControl(moves_, kind != Kind::Spot);
    const bool opened = evolution_ && evolution_->winner && evolution_->winner == document()->recipe();
    outcome_->setText(
        (evolution_ ? QString::fromStdString(evolution_->outcome) : QString()) +
        (opened ? tr(" The winner is open in Design; Undo brings back the old recipe.") : QString()));
    showControl(openWinner_, evolution_ && evolution_->winner && evolution_->winner != document()->recipe() &&
                                 !job().running());
    showSpot();
}

void SpaceView::showSpot() {
    const bool shown = chosenId(kind_) == "spot" && (aimed_ || evolution_);
    map_->showSearch(shown ? std::optional(space::Point{spot_[0]->value(), spot_[1]->value()}) : std::nullopt,
                     population_);
}

void SpaceView::openWinner() {
    if (evolution_ && evolution_->winner) {
        document()->editRecipe(Recipe(*evolution_->winner), tr("evolved recipe"));
    }
}

space::Goal SpaceView::goal() const {
    space::Goal goal{static_cast<Kind>(kind_->currentIndex()),
                     document()->locator()->map(),
                     {spot_[0]->value(), spot_[1]->value()},
                     {},
                     {.moves = moves_->value()}};
    if (goal.kind == Kind::Favour) {
        goal.solvers = {solvers()[rivals_[0]->currentIndex()].name,
                        solvers()[rivals_[1]->currentIndex()].name};
    }
    for (int row = 0; goal.kind == Kind::Hard && row < solvers_->count(); ++row) {
        if (solvers_->item(row)->checkState() == Qt::Checked) {
            goal.solvers.push_back(solvers()[row].name);
        }
    }
    // Beside other solvers, the shortcuts run to their end and overrule them.
    goal.shortcuts = std::ranges::count(goal.solvers, "match") > 0;
    if (goal.kind == Kind::Hard && goal.solvers.size() > 1) {
        std::erase(goal.solvers, "match");
    }
    goal.provedOnly = goal.kind == Kind::Hard && proved_->isChecked();
    return goal;
}

Terms SpaceView::terms() const {
    const space::Goal asked = goal();
    Terms all{{"evolve-goal", tr("Goal"), chosenId(kind_)}};
    if (asked.kind == Kind::Spot) {
        all.push_back({"evolve-z1", tr("z₁"), formatValue(asked.spot.x)});
        all.push_back({"evolve-z2", tr("z₂"), formatValue(asked.spot.y)});
    } else {
        std::vector<std::string> names = asked.solvers;
        if (asked.shortcuts && std::ranges::count(names, "match") == 0) {
            names.emplace_back("match");
        }
        all.push_back({"evolve-solvers", tr("Solvers"), commaList(names)});
        all.push_back({"evolve-moves", tr("Moves per run"), std::to_string(moves_->value())});
        all.push_back({"evolve-proved", tr("Only proved optima"), formatValue(asked.provedOnly)});
    }
    for (const QSpinBox* box : {individuals_, generations_, samples_, seed_}) {
        all.push_back({box->objectName().toStdString(), box->accessibleName(), std::to_string(box->value())});
    }
    if (asked.kind == Kind::Spot && asked.map && !asked.map->points.empty()) {
        const std::vector<space::Point>& points = asked.map->points;
        all.push_back(opaqueTerm("evolve-map", tr("The map"),
                                 std::to_string(points.size()) + " " + formatValue(points.front().x) + " " +
                                     formatValue(points.back().y)));
    }
    // Its own winner is no other design than the one that it began with.
    if (!evolution_ || !evolution_->winner || evolution_->winner != document()->whole()->recipe()) {
        all.push_back(opaqueTerm("evolve-base", tr("The open design"),
                                 std::to_string(document()->wholeSnapshot()->fingerprint)));
    }
    return all;
}

Job::Work SpaceView::prepare() {
    clearResults();
    const Provenance provenance = newProvenance();
    evolution_ = {.provenance = provenance};
    const space::EvolveOptions options{.base = {},
                                       .goal = goal(),
                                       .population = individuals_->value(),
                                       .generations = generations_->value(),
                                       .samples = samples_->value(),
                                       .confirmations = 5 * samples_->value(),
                                       .seed = static_cast<std::uint64_t>(seed_->value())};
    return [this, options, provenance,
            instance = document()->whole()](const Job::Context& context) -> Job::Delivery {
        const auto delivery = [&](const space::Evolution& now,
                                  const std::optional<std::stop_token>& ended) -> Job::Delivery {
            const double share = static_cast<double>(now.leaders.size()) / (options.generations + 1);
            const auto record = std::make_shared<const EvolutionRecord>(
                recordOf(now, options.goal, progressed(provenance, share, ended)));
            return [this, record, instance, population = now.population] {
                if (!record->winner) {
                    return;
                }
                population_ = population;
                Attachments attachments = document()->attachments();
                attachments.evolution = record;
                document()->keep(attachments);
                // It replaces only the recipe that it began with, and only when it has run to its end.
                if (record->provenance.complete && instance->recipe() &&
                    document()->recipe() == instance->recipe()) {
                    openWinner();
                }
            };
        };
        space::EvolveOptions search = options;
        search.base = startingRecipe(*instance, context.stop());
        Job::Delivery latest;
        const space::Work work{0, context.stop(), [&](double share) { context.report(share, latest); }};
        const space::Evolution result =
            evolve(search, work, [&](const space::Evolution& now) { latest = delivery(now, {}); });
        return delivery(result, context.stop());
    };
}

std::shared_ptr<const void> SpaceView::record() const {
    return document()->attachments().evolution;
}

std::optional<Provenance> SpaceView::restore() {
    evolution_ = *document()->attachments().evolution;
    return document()->attachments().evolution->provenance;
}

void SpaceView::clearResults() {
    evolution_.reset();
    population_.clear();
}

void SpaceView::showResults() {
    const std::string goalId = settingOf(evolution_, "evolve-goal");
    const Kind kind = goalId == "hard" ? Kind::Hard : goalId == "favour" ? Kind::Favour : Kind::Spot;
    const EvolutionRecord shown = evolution_.value_or(EvolutionRecord{});
    Series curve{.colour = theme().accent, .width = 2};
    for (const double figure : shown.figures) {
        curve.x << static_cast<double>(curve.x.size() + 1);
        curve.y << figure * (kind == Kind::Hard ? 100 : 1);
    }
    progress_->setAxisTitles(tr("Generation"), kind == Kind::Spot   ? tr("Mean distance")
                                               : kind == Kind::Hard ? tr("Runs that miss (%)")
                                                                    : tr("Lead (deviations)"));
    const Series frame{{},
                       Series::Style::Points,
                       Qt::transparent,
                       {0, QString::fromStdString(settingOf(evolution_, "evolve-generations")).toDouble()},
                       {0, kind == Kind::Hard ? 100.0 : 1.0}};
    progress_->setSeries({frame, curve, {{}, Series::Style::Points, curve.colour, curve.x, curve.y}});
    progress_->setVisible(evolution_.has_value());

    showControls();
}

void SpaceView::open(const space::Example& example) {
    if (example.recipe) {
        document()->editRecipe(*example.recipe, tr("instance of the map"));
        emit instanceOpened();
    } else if (!example.path.empty()) {
        emit fileChosen(QString::fromStdString(example.path));
    } else {
        showFailure(tr("The map knows only the features of %1, not its matrices.")
                        .arg(QString::fromStdString(example.name)));
    }
}

}  // namespace qap::ui
