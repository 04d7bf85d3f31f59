#include "ui/views/solve/race_curves.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>

#include "ui/plots/xy_plot.hpp"
#include "ui/views/common/height.hpp"
#include "ui/views/common/race_series.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {

namespace {

/// A solver's runs in a design's own race, or else in its assessment.
const Standing* runsOn(const DesignResults& design, const std::string& solver) {
    const RaceRecord* race = design.findings.race.get();
    for (std::size_t k = 0; race != nullptr && k < race->state.standings.size(); ++k) {
        if (race->entrants[k].solver == solver && !race->state.standings[k].runs.empty()) {
            return &race->state.standings[k];
        }
    }
    return design.assessment ? design.assessment->standingOf(solver) : nullptr;
}

}  // namespace

RaceCurves::RaceCurves(QWidget* parent)
    : QWidget(parent),
      plot_(new XyPlot({}, {}, {})),
      height_(new QComboBox),
      along_(new QComboBox),
      logHeight_(new QCheckBox(tr("Log"))),
      logAlong_(new QCheckBox(tr("Log"))),
      bound_(new QCheckBox(tr("Bound"))),
      against_(makeLabel(tr("against"), "muted")),
      compared_(named(new QComboBox, "solve-compared", tr("Solver to compare"),
                      tr("One solver on the open and the ticked designs, or all solvers on the open one."))) {
    compared_->setProperty("transient", true);
    compared_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    compared_->hide();
    plot_->addTool(compared_);
    plot_->setObjectName("solve-curve");
    addChoices(height_, {{"cost", tr("Cost")}, {"gap", tr("Gap")}});
    addChoices(along_, {{"time", tr("Time")}, {"moves", tr("Moves")}});
    logAlong_->setChecked(true);
    bound_->setChecked(true);
    auto* row = new QHBoxLayout;
    row->setContentsMargins(theme().gap, 2, theme().gap, 2);
    row->setSpacing(6);
    const auto add = [&](QWidget* control, const char* name, const QString& title, const QString& help) {
        control->setObjectName(name);
        control->setAccessibleName(title);
        control->setToolTip(help);
        row->addWidget(control);
    };
    add(height_, "solve-height", tr("Vertical axis"),
        tr("The best cost so far, or how far it lies above the lowest cost known."));
    add(logHeight_, "solve-log-height", tr("Logarithmic vertical axis"),
        tr("Gives each tenfold the same height. With the gap, this tells close solvers apart."));
    row->addWidget(against_);
    add(along_, "solve-along", tr("Horizontal axis"),
        tr("Each run's own time, or the swaps that it has applied, which do not depend on the computer."));
    add(logAlong_, "solve-log-time", tr("Logarithmic horizontal axis"),
        tr("Gives each tenfold the same width, which shows the quick first descent."));
    row->addStretch();
    add(bound_, "solve-bound", tr("Lower bound"), tr("Draws the cost below which no solution can lie."));
    plot_->addFooter(row);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(plot_);
    plot_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);

    for (QComboBox* menu : {height_, along_, compared_}) {
        connect(menu, &QComboBox::currentIndexChanged, this, &RaceCurves::draw);
    }
    for (QCheckBox* box : {logHeight_, logAlong_, bound_}) {
        connect(box, &QCheckBox::toggled, this, &RaceCurves::draw);
    }
}

void RaceCurves::present(const RacePicture* picture) {
    picture_ = picture;
    draw();
}

void RaceCurves::setDesigns(const std::vector<DesignResults>& designs) {
    const bool begins = designs_.size() <= 1 && designs.size() > 1;
    designs_ = designs;
    QList<Choice> choices;
    for (const Solver& solver : solvers()) {
        if (std::ranges::count_if(designs, [&](const DesignResults& each) {
                return runsOn(each, solver.name) != nullptr;
            }) > 1) {
            choices.append({QString::fromStdString(solver.name),
                            tr("%1, by design").arg(QString::fromStdString(solver.shortLabel))});
        }
    }
    choices.append({{}, tr("Open design only")});
    bool same = choices.size() == compared_->count();
    for (int k = 0; same && k < choices.size(); ++k) {
        same = choices[k].id == compared_->itemData(k);
    }
    if (!same) {
        const QSignalBlocker quiet(compared_);
        const QVariant chosen = compared_->count() > 1 ? compared_->currentData() : "tabu";
        compared_->clear();
        addChoices(compared_, choices);
        compared_->setCurrentIndex(std::max(0, compared_->findData(chosen)));
    }
    compared_->setVisible(choices.size() > 1);
    std::vector<HeightScale> scales(designs.size());
    std::ranges::transform(designs, scales.begin(), [](const DesignResults& each) {
        return HeightScale{each.goal().value_or(0), each.snapshot.get()};
    });
    if (const bool apart = outOfProportion(scales); !std::exchange(outOfProportion_, apart) && apart) {
        const QSignalBlocker quiet(logHeight_);
        logHeight_->setChecked(true);
    }
    if (begins) {  // The costs of different designs have little to do with each other.
        const QSignalBlocker quiet(height_);
        height_->setCurrentIndex(height_->findData("gap"));
    }
}

void RaceCurves::resizeEvent(QResizeEvent* event) {
    QWidget::resizeEvent(event);
    against_->setVisible(width() > 56 * fontMetrics().horizontalAdvance('0'));
}

double RaceCurves::heightOf(double cost, Cost goal, int decimals) const {
    const auto zero = static_cast<double>(goal);
    return chosenId(height_) != "gap" || goal == 0 ? cost * unitOf(decimals)
                                                   : 100 * (cost - zero) / std::abs(zero);
}

Series RaceCurves::curveOf(const Standing& standing, Cost goal, int decimals, bool band) const {
    return ui::curveOf(
        chosenId(along_) == "moves" ? standing.overMoves : standing.overTime,
        [&](double cost) { return heightOf(cost, goal, decimals); }, band && standing.runs.size() > 1);
}

QList<Series> RaceCurves::solverCurves() const {
    QList<Series> curves;
    for (std::size_t k = 0; k < picture_->state.standings.size(); ++k) {
        const Solver& solver = findSolver(picture_->entrants[k].solver);
        Series& curve = curves.emplace_back(
            curveOf(picture_->state.standings[k], picture_->goal, picture_->decimals, true));
        curve.name = QString::fromStdString(solver.shortLabel);
        curve.colour = solverColour(solver.name);
    }
    return curves;
}

QList<Series> RaceCurves::designCurves() const {
    QList<Series> curves;
    for (const DesignResults& design : designs_) {
        if (const Standing* standing = runsOn(design, chosenId(compared_))) {
            const Cost goal = design.goal().value_or(0);
            curves.prepend(curveOf(*standing, goal, design.verdict.decimals, false));
            const bool brief =
                design.assessment && standing == design.assessment->standingOf(chosenId(compared_));
            curves.first().name = (brief ? tr("%1: %2/%3 short runs hit") : tr("%1: %2/%3 hit"))
                                      .arg(design.name)
                                      .arg(scoreOf(standing->runs, goal, 0).hits)
                                      .arg(standing->runs.size());
            curves.first().colour = design.colour;
        }
    }
    return curves;
}

QList<Level> RaceCurves::levels(bool comparing) const {
    const RacePicture& race = *picture_;
    const bool gap = chosenId(height_) == "gap";
    if (comparing) {
        return gap ? QList<Level>{{tr("Lowest cost known of each"), 0, theme().reference}} : QList<Level>();
    }
    const bool logarithmic = logHeight_->isEnabled() && logHeight_->isChecked();
    QList<Level> levels;
    const auto mark = [&](const QString& name, Cost cost, const QColor& colour, Level::Kind kind) {
        if (const double y = heightOf(static_cast<double>(cost), race.goal, race.decimals);
            !logarithmic || y > 0 || (gap && y == 0)) {
            levels.append({name + "  " + formatDecimal({cost, race.decimals}), y, colour, kind});
        }
    };
    if (race.reference) {
        mark(race.referenceName, *race.reference, theme().reference, Level::Kind::Left);
    }
    if (race.reference && race.goal < *race.reference) {
        mark(tr("Best found"), race.goal, theme().good, Level::Kind::Right);
    }
    if (race.lowerBound && bound_->isChecked()) {
        mark(tr("Lower bound"), *race.lowerBound, theme().mutedText, Level::Kind::Right);
    }
    return levels;
}

void RaceCurves::draw() {
    if (picture_ == nullptr) {
        return;
    }
    const bool gap = chosenId(height_) == "gap";
    const bool comparing = designs_.size() > 1 && !chosenId(compared_).empty();
    // Costs of zero or below have no place on a logarithmic axis.
    logHeight_->setEnabled(gap || picture_->goal > 0);
    bound_->setEnabled(!comparing);
    std::size_t repeats = 0;
    for (const Standing& standing : picture_->state.standings) {
        repeats = std::max(repeats, standing.runs.size());
    }
    const QString title = gap ? tr("Gap to the best known") : tr("Best cost so far");
    plot_->setTitle(comparing     ? tr("%1: median of the runs of %2").arg(title, compared_->currentText())
                    : repeats > 1 ? tr("%1: median and range of %2 runs").arg(title).arg(repeats)
                                  : title);
    plot_->setAxisTitles(chosenId(along_) == "moves" ? tr("Moves") : tr("Time (s)"), !gap ? tr("Cost")
                                                                                     : picture_->goal == 0
                                                                                         ? tr("Gap")
                                                                                         : tr("Gap (%)"));
    plot_->setLogX(logAlong_->isChecked());
    plot_->setLogY(logHeight_->isEnabled() && logHeight_->isChecked());
    plot_->setSeries(comparing ? designCurves() : solverCurves(), levels(comparing));
}

}  // namespace qap::ui
