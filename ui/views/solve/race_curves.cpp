#include "ui/views/solve/race_curves.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>

#include "ui/plots/xy_plot.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {

RaceCurves::RaceCurves(QWidget* parent)
    : QWidget(parent),
      plot_(new XyPlot({}, {}, {})),
      height_(new QComboBox),
      along_(new QComboBox),
      logHeight_(new QCheckBox(tr("Log"))),
      logAlong_(new QCheckBox(tr("Log"))),
      bound_(new QCheckBox(tr("Lower bound"))) {
    plot_->setObjectName("solve-curve");
    addChoices(height_, {{"cost", tr("Cost")}, {"gap", tr("Gap")}});
    addChoices(along_, {{"time", tr("Time")}, {"moves", tr("Moves")}});
    logAlong_->setChecked(true);
    bound_->setChecked(true);
    auto* row = new QHBoxLayout;
    row->setContentsMargins(theme().gap, 2, theme().gap, 2);
    row->setSpacing(theme().gap);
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
    row->addWidget(makeLabel(tr("against"), "muted"));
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

    for (QComboBox* menu : {height_, along_}) {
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

void RaceCurves::draw() {
    if (picture_ == nullptr) {
        return;
    }
    const RacePicture& race = *picture_;
    const bool gap = chosenId(height_) == "gap";
    const bool overMoves = chosenId(along_) == "moves";
    const auto goal = static_cast<double>(race.goal);
    const auto height = [&](double cost) {
        return !gap ? cost : goal == 0 ? cost : 100 * (cost - goal) / std::abs(goal);
    };
    const auto heights = [&](const std::vector<double>& costs) {
        QVector<double> all(std::ssize(costs));
        std::transform(costs.begin(), costs.end(), all.begin(), height);
        return all;
    };
    QList<Series> curves;
    std::size_t repeats = 0;
    for (std::size_t k = 0; k < race.state.standings.size(); ++k) {
        const Standing& standing = race.state.standings[k];
        const Band& band = overMoves ? standing.overMoves : standing.overTime;
        const Solver& solver = findSolver(race.entrants[k].solver);
        Series curve{QString::fromStdString(solver.shortLabel),
                     Series::Style::Steps,
                     solverColour(solver.name),
                     {band.x.begin(), band.x.end()},
                     heights(band.median)};
        if (standing.runs.size() > 1) {
            curve.low = heights(band.low);
            curve.high = heights(band.high);
        }
        repeats = std::max(repeats, standing.runs.size());
        curves.append(curve);
    }

    // Costs of zero or below have no place on a logarithmic axis.
    logHeight_->setEnabled(gap || race.goal > 0);
    const bool logarithmic = logHeight_->isEnabled() && logHeight_->isChecked();
    QList<Level> levels;
    const auto mark = [&](const QString& name, Cost cost, const QColor& colour, Level::Kind kind) {
        if (const double y = height(static_cast<double>(cost)); !logarithmic || y > 0 || (gap && y == 0)) {
            levels.append({name + "  " + formatDecimal({cost, race.decimals}), y, colour, kind});
        }
    };
    if (race.reference) {
        mark(race.referenceName, *race.reference, theme().reference, Level::Kind::Left);
    }
    if (race.reference && race.goal < *race.reference) {
        mark(tr("Beaten by"), race.goal, theme().good, Level::Kind::Right);
    }
    if (race.lowerBound && bound_->isChecked()) {
        mark(tr("Lower bound"), *race.lowerBound, theme().mutedText, Level::Kind::Right);
    }
    const QString title = gap ? tr("Gap to the best known") : tr("Best cost so far");
    plot_->setTitle(repeats > 1 ? tr("%1: median and range of %2 runs").arg(title).arg(repeats) : title);
    plot_->setAxisTitles(overMoves ? tr("Moves") : tr("Time (s)"), !gap        ? tr("Cost")
                                                                   : goal == 0 ? tr("Gap")
                                                                               : tr("Gap (%)"));
    plot_->setDecimals(0, gap && goal != 0 ? 0 : race.decimals);
    plot_->setLogX(logAlong_->isChecked());
    plot_->setLogY(logarithmic);
    plot_->setSeries(curves, levels);
}

}  // namespace qap::ui
