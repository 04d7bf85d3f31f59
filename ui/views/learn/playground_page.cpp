#include "ui/views/learn/playground_page.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>

#include "core/learn/playground.hpp"
#include "ui/views/learn/atlas_plot.hpp"
#include "ui/views/learn/floor_board.hpp"
#include "ui/views/learn/swap_tables.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/figure_table.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/panels.hpp"

namespace qap::ui {
namespace {

constexpr int rivalMoves = 60;

}  // namespace

PlaygroundPage::PlaygroundPage(JobBoard* board)
    : size_(makeSpinBox(5, 10, 6)),
      seed_(makeSpinBox(0, 999'999, 11)),
      method_(new QComboBox),
      beat_(new QCheckBox(tr("Beat the solver"))),
      floor_(new FloorBoard),
      cost_(makeLabel({}, "figure")),
      standing_(makeLabel({}, "muted")),
      reason_(makeLabel({})),
      challenge_(makeLabel({}, "heading")),
      deltas_(new DeltaTable),
      termsTitle_(makeLabel({}, "heading")),
      terms_(makeTermTable()),
      atlasPlot_(new AtlasPlot),
      job_(tr("Enumerating"), board) {
    buildControls();
    floor_->setObjectName("playground-floor");
    atlasPlot_->setObjectName("playground-atlas");
    termsTitle_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QWidget* tables = new Panels(
        Qt::Vertical, {{cardOf({{makeLabel(tr("What each swap would add"), "heading"), 0}, {deltas_, 1}}), 1},
                       {cardOf({{termsTitle_, 0}, {terms_, 1}}), 1}});
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(theme().gap);
    column->addWidget(buildStatus());
    tables->setMinimumWidth(240);
    column->addWidget(new Panels(Qt::Horizontal, {{floor_, 7}, {tables, 5}, {atlasPlot_, 7}}), 1);
    for (QWidget* part : std::initializer_list<QWidget*>{floor_, tables, atlasPlot_}) {
        part->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    }

    const auto swap = [this](int i, int j) {
        stepper_->swap(i, j);
        display();
    };
    const auto locationOf = [this](int facility) {
        return inverse(stepper_->now().solution.permutation)[facility];
    };
    connect(floor_, &FloorBoard::considered, this, &PlaygroundPage::consider);
    connect(floor_, &FloorBoard::dropped, this, swap);
    connect(deltas_, &QTableWidget::currentCellChanged, this, [=, this](int row, int column) {
        if (column >= 0 && column <= row) {
            consider(locationOf(row + 1), locationOf(column));
        }
    });
    connect(deltas_, &QTableWidget::cellActivated, this, [=](int row, int column) {
        if (column <= row) {
            swap(locationOf(row + 1), locationOf(column));
        }
    });
    connect(atlasPlot_, &AtlasPlot::picked, this,
            [this](int rank) { restart(permutationAt(rank, instance_->size())); });
    connect(ThemeEvents::instance(), &ThemeEvents::changed, this, &PlaygroundPage::display);
    renew();
}

void PlaygroundPage::buildControls() {
    addChoices(method_, {{"descent", tr("Descent")}, {"tabu", tr("Tabu search")}, {"bls", tr("BLS")}});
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
    forward->setProperty("role", "primary");
    QPushButton* again =
        makeButton("playground-restart", tr("Restart"), tr("Goes back to the first solution."),
                   [this] { restart(identity(instance_->size())); });
    rows->addRow(lineUp(Qt::Horizontal, {{back_, 1}, {forward, 1}, {again, 1}}));
    rows->addRow(named(
        beat_, "playground-beat", beat_->text(),
        tr("Shows how far you are from the optimum, and what the solver reaches from the same start.")));
    connect(size_, &QSpinBox::valueChanged, this, &PlaygroundPage::renew);
    connect(seed_, &QSpinBox::valueChanged, this, &PlaygroundPage::renew);
    connect(method_, &QComboBox::currentIndexChanged, this, &PlaygroundPage::display);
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

Stepper::Method PlaygroundPage::method() const {
    return static_cast<Stepper::Method>(method_->currentIndex());
}

void PlaygroundPage::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    survey();
}

void PlaygroundPage::renew() {
    job_.abandon();
    instance_ = std::make_shared<const Instance>(playgroundInstance(size_->value(), seed_->value()));
    optimum_.reset();
    atlas_.reset();
    restart(identity(instance_->size()));
    survey();
}

void PlaygroundPage::survey() {
    if (!isVisible() || optimum_ || job_.running()) {
        return;
    }
    job_.start([this, instance = instance_](const Job::Context& context) -> Job::Delivery {
        const std::optional<ExactLandscape> landscape =
            enumerateLandscape(*instance, context.stop(), [&](double share) { context.report(share); });
        if (!landscape) {
            return {};
        }
        return [this, optimum = landscape->optima.front().cost,
                atlas = instance->size() <= largestAtlas
                            ? std::make_shared<const Atlas>(atlasOf(*instance, *landscape))
                            : nullptr] {
            optimum_ = optimum;
            atlas_ = atlas;
            display();
        };
    });
}

void PlaygroundPage::restart(const Permutation& start) {
    stepper_.emplace(instance_, start, seed_->value());
    display();
}

void PlaygroundPage::step() {
    if (stepper_->step(method())) {
        display();
    } else {
        reason_->setText(tr("No swap lowers the cost: this is a local optimum, and descent ends here."));
    }
}

void PlaygroundPage::back() {
    stepper_->back();
    display();
}

void PlaygroundPage::consider(int i, int j) {
    const Stepper::State& now = stepper_->now();
    const bool ahead = j >= 0;
    if (!ahead && !now.move) {
        floor_->present(instance_, now.solution.permutation, {});
        termsTitle_->setText(tr("A swap, term by term"));
        terms_->setRowCount(0);
        return;
    }
    const std::vector<int> pair{ahead ? i : now.move->i, ahead ? j : now.move->j};
    const Permutation& before = stepper_->history()[stepper_->moves() - (ahead ? 0 : 1)].solution.permutation;
    const auto [first, second] = std::minmax(before[pair[0]], before[pair[1]]);
    floor_->present(instance_, now.solution.permutation, pair);
    termsTitle_->setText((ahead ? tr("If %1 and %2 swap") : tr("When %1 and %2 swapped"))
                             .arg(QChar('A' + first))
                             .arg(QChar('A' + second)));
    showTerms(*terms_, *instance_, before, pair[0], pair[1]);
}

QString PlaygroundPage::challenge() const {
    if (!optimum_) {
        return tr("Trying every permutation…");
    }
    Stepper rival(instance_, stepper_->history().front().solution.permutation, seed_->value());
    while (rival.moves() < rivalMoves && rival.now().best > *optimum_ && rival.step(method())) {
    }
    const auto reached =
        std::find_if(rival.history().begin(), rival.history().end(),
                     [&](const Stepper::State& state) { return state.best == rival.now().best; });
    const std::pair<Cost, int> theirs{rival.now().best, reached - rival.history().begin()};
    const std::pair<Cost, int> yours{stepper_->now().solution.cost, stepper_->moves()};
    return (yours.first == *optimum_
                ? tr("You are at the optimum, %1.").arg(*optimum_)
                : tr("You are %1 above the optimum, %2.").arg(yours.first - *optimum_).arg(*optimum_)) +
           tr(" %1 reaches %2 at move %3.").arg(method_->currentText()).arg(theirs.first).arg(theirs.second) +
           (yours < theirs    ? tr(" You have beaten it.")
            : yours == theirs ? tr(" A draw.")
                              : "");
}

void PlaygroundPage::display() {
    const Stepper::State& now = stepper_->now();
    cost_->setText(formatInteger(now.solution.cost));
    standing_->setText(tr("Move %1").arg(stepper_->moves()) + (stepper_->atLocalOptimum()
                                                                   ? tr(", a local optimum")
                                                                   : tr(", best so far %1").arg(now.best)));
    reason_->setText(now.move ? QString::fromStdString(now.reason)
                              : tr("Keep heavy flows short. Swap facilities yourself, or let a solver make "
                                   "one move with Step."));
    challenge_->setText(beat_->isChecked() ? challenge() : QString());
    challenge_->setVisible(beat_->isChecked());
    back_->setEnabled(stepper_->moves() > 0);
    {
        const QSignalBlocker quiet(deltas_);
        deltas_->present(*instance_, *stepper_, method());
    }
    consider(-1, -1);
    atlasPlot_->present(atlas_, *stepper_);
    atlasPlot_->setVisible(instance_->size() <= largestAtlas);
}

}  // namespace qap::ui
