#include "ui/views/learn/playground_page.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>

#include <QStackedWidget>
#include "core/learn/playground.hpp"
#include "ui/views/learn/floor_board.hpp"
#include "ui/views/learn/play_panels.hpp"
#include "ui/views/learn/swap_tables.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/panels.hpp"
#include "ui/widgets/translate.hpp"

namespace qap::ui {
namespace {

constexpr int rivalMoves = 60;

}  // namespace

PlaygroundPage::PlaygroundPage(JobBoard* board)
    : size_(makeSpinBox(5, 10, 6)),
      seed_(makeSpinBox(0, 999'999, 11)),
      method_(new QComboBox),
      beat_(new QCheckBox(tr("Beat the solver"))),
      views_(named(new QTabBar, "playground-view", tr("Panels"), tr("What to show beside the floor plan."))),
      cost_(makeLabel({}, "figure")),
      standing_(makeLabel({}, "muted")),
      reason_(makeLabel({})),
      challenge_(makeLabel({}, "heading")),
      play_(new Play(freshState())),
      job_(tr("Enumerating"), board) {
    setObjectName("playground");
    buildControls();
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(theme().gap);
    column->addWidget(buildStatus());
    column->addWidget(buildPanels(), 1);
    play_->setParent(this);  // Last, so that it outlives its panels.
    connect(play_, &Play::changed, this, &PlaygroundPage::display);
    connect(ThemeEvents::instance(), &ThemeEvents::changed, play_, &Play::changed);
    renew();
}

QWidget* PlaygroundPage::buildPanels() {
    const auto part = [](QWidget* widget, const char* name, int weight) {
        widget->setObjectName(name);
        widget->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
        return Panels::Part{widget, weight};
    };
    QWidget* deltas =
        cardOf({{makeLabel(tr("What each swap would add"), "heading"), 0}, {new DeltaTable(play_), 1}});
    QWidget* tables = new Panels(Qt::Vertical, {{deltas, 1}, {makeTermsCard(play_), 1}});
    tables->setMinimumWidth(240);
    auto* pages = new QStackedWidget;
    pages->addWidget(new Panels(Qt::Horizontal,
                                {part(tables, "", 5), part(makeBasinsPlot(play_), "playground-atlas", 7)}));
    pages->addWidget(new Panels(Qt::Vertical, {part(makeMatricesBoard(play_), "playground-matrices", 3),
                                               part(makeSumBoard(play_), "playground-sum", 2)}));
    pages->addWidget(new Panels(Qt::Vertical, {part(makeCostsPlot(play_), "playground-costs", 1),
                                               part(makeNeighboursPlot(play_), "playground-neighbours", 1)}));
    pages->addWidget(part(makeBarriersPlot(play_), "playground-barriers", 1).widget);
    addChoices(views_, {{"basins", tr("Swaps and basins")},
                        {"matrices", tr("Formula")},
                        {"costs", tr("Search")},
                        {"barriers", tr("Barriers")}});
    views_->setProperty("role", "inner");
    views_->setExpanding(false);
    views_->setDrawBase(false);
    connect(views_, &QTabBar::currentChanged, pages, &QStackedWidget::setCurrentIndex);
    QWidget* side = lineUp(Qt::Vertical, {{views_, 0}, {pages, 1}});
    side->setMinimumWidth(440);
    return new Panels(Qt::Horizontal,
                      {part(new FloorBoard(play_), "playground-floor", 7), part(side, "", 12)});
}

std::string PlaygroundPage::panelOnShow() const {
    const std::string panel = views_->tabData(views_->currentIndex()).toString().toStdString();
    const int largest = panel == "barriers" ? largestBarrierTree
                        : panel == "costs"  ? size_->maximum()
                                            : largestAtlas;
    return size_->value() <= largest ? panel : panel == "matrices" ? "sum" : "costs";
}

void PlaygroundPage::buildControls() {
    addStepperMethods(method_);
    controls_ = new QWidget;
    auto* rows = new QFormLayout(controls_);
    rows->setContentsMargins({});
    rows->addRow(tr("Facilities"), named(size_, "playground-size", tr("Facilities"),
                                         tr("Up to 7, every permutation is drawn.")));
    rows->addRow(tr("Seed"), named(seed_, "playground-seed", tr("Seed"),
                                   tr("Each seed is another floor, with other flows.")));
    rows->addRow(tr("Solver"), named(method_, "playground-method", tr("Solver"),
                                     tr("The method whose next move Step makes.")));
    back_ = makeButton("playground-back", tr("Back"), tr("Takes the latest move back."), [this] { back(); });
    QPushButton* forward = makeButton("playground-step", tr("Step"),
                                      tr("Makes the solver's next move, and says why."), [this] { step(); });

    QPushButton* again =
        makeButton("playground-restart", tr("Restart"), tr("Goes back to the first solution."),
                   [this] { play_->restart(identity(size_->value())); });
    rows->addRow(lineUp(Qt::Horizontal, {{back_, 1}, {forward, 1}, {again, 1}}));
    rows->addRow(named(
        beat_, "playground-beat", beat_->text(),
        tr("Shows how far you are from the optimum, and what the solver reaches from the same start.")));
    connect(size_, &QSpinBox::valueChanged, this, &PlaygroundPage::renew);
    connect(seed_, &QSpinBox::valueChanged, this, &PlaygroundPage::renew);
    connect(method_, &QComboBox::currentIndexChanged, this,
            [this](int method) { play_->setMethod(static_cast<Stepper::Method>(method)); });
    connect(beat_, &QCheckBox::toggled, this, [this] {
        survey();
        display();
    });
}

QWidget* PlaygroundPage::buildStatus() {
    named(cost_, "playground-cost", {}, tr("The cost: the sum of flow times distance over all pairs."));
    standing_->setObjectName("playground-standing");
    reason_->setObjectName("playground-reason");
    challenge_->setObjectName("playground-challenge");
    for (QLabel* label : {reason_, challenge_}) {
        label->setWordWrap(true);
        label->setIndent(theme().margin);
    }
    QWidget* figures = lineUp(Qt::Vertical, {{cost_, 0}, {standing_, 0}});
    figures->layout()->setSpacing(0);
    figures->setMinimumWidth(190);
    QWidget* words = lineUp(Qt::Vertical, {{reason_, 0}, {challenge_, 0}});
    words->layout()->setSpacing(0);
    return cardOf({{lineUp(Qt::Horizontal, {{figures, 0}, {words, 1}}), 0}});
}

void PlaygroundPage::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    survey();
}

Play::State PlaygroundPage::freshState() const {
    const auto instance = std::make_shared<const Instance>(oneWayPlayground(size_->value(), seed_->value()));
    return {.instance = instance,
            .search = Stepper(instance, identity(instance->size()), seed_->value()),
            .method = static_cast<Stepper::Method>(std::max(0, method_->currentIndex()))};
}

void PlaygroundPage::renew() {
    job_.abandon();
    play_->setState(freshState());
    survey();
}

void PlaygroundPage::resume(const Stepper& search) {
    if (search.seed() == play_->search().seed() &&
        search.now().solution.permutation.size() == play_->permutation().size()) {
        Play::State state = play_->state();
        state.search = search;
        play_->setState(state);
    }
}

void PlaygroundPage::survey() {
    if (!isVisible() || play_->state().known.optimum || job_.running()) {
        return;
    }
    job_.start([this, instance = play_->state().instance](const Job::Context& context) -> Job::Delivery {
        const std::optional<ExactLandscape> landscape =
            enumerateLandscape(*instance, context.stop(), [&](double share) { context.report(share); });
        if (!landscape) {
            return {};
        }
        Play::Known known{.optimum = landscape->optima.front().cost};
        if (instance->size() <= largestAtlas) {
            known.atlas = std::make_shared<const Atlas>(atlasOf(*instance, *landscape));
        }
        if (auto tree = instance->size() <= largestBarrierTree ? barrierTreeOf(*instance, context.stop())
                                                               : std::nullopt) {
            known.barriers = std::make_shared<const BarrierTree>(std::move(*tree));
        }
        return [this, known] { play_->setKnown(known); };
    });
}

void PlaygroundPage::step() {
    if (!play_->step()) {
        reason_->setText(wordsOnStandstill(play_->state().method));
    }
}

QString PlaygroundPage::challenge() const {
    const std::optional<Cost>& optimum = play_->state().known.optimum;
    if (!optimum) {
        return tr("Trying every permutation…");
    }
    const Stepper& search = play_->search();
    Stepper rival(play_->state().instance, search.history().front().solution.permutation, seed_->value());
    while (rival.moves() < rivalMoves && rival.now().best > *optimum && rival.step(play_->state().method)) {
    }
    const auto reached =
        std::find_if(rival.history().begin(), rival.history().end(),
                     [&](const Stepper::State& state) { return state.best == rival.now().best; });
    const std::pair<Cost, int> theirs{rival.now().best, reached - rival.history().begin()};
    const std::pair<Cost, int> yours{search.now().solution.cost, search.moves()};
    return (yours.first == *optimum
                ? tr("You are at the optimum, %1.").arg(*optimum)
                : tr("You are %1 above the optimum, %2.").arg(yours.first - *optimum).arg(*optimum)) +
           tr(" %1 reaches %2 at move %3.").arg(method_->currentText()).arg(theirs.first).arg(theirs.second) +
           (yours < theirs    ? tr(" You have beaten it.")
            : yours == theirs ? tr(" A draw.")
                              : "");
}

void PlaygroundPage::display() {
    const Stepper& search = play_->search();
    const Stepper::State& now = search.now();
    cost_->setText(formatInteger(now.solution.cost));
    standing_->setText(tr("Move %1").arg(search.moves()) + (search.atLocalOptimum()
                                                                ? tr(", a local optimum")
                                                                : tr(", best so far %1").arg(now.best)));
    reason_->setText(
        now.move
            ? QString::fromStdString(now.reason)
            : tr("Keep heavy flows short. Drag a facility onto another to swap them, or let a solver make "
                 "one move with Step."));
    challenge_->setText(beat_->isChecked() ? challenge() : QString());
    challenge_->setVisible(beat_->isChecked());
    back_->setEnabled(search.moves() > 0);
}

void addStepperMethods(QComboBox* menu) {
    addChoices(menu, {{"descent", tr("Descent")},
                      {"tabu", tr("Tabu search")},
                      {"bls", tr("BLS")},
                      {"annealing", tr("Annealing")}});
}

QString wordsOnStandstill(Stepper::Method method) {
    return method == Stepper::Method::Annealing
               ? tr("The temperature is so low that every swap is refused: annealing has frozen.")
               : tr("No swap lowers the cost: this is a local optimum, and descent ends here.");
}

}  // namespace qap::ui
