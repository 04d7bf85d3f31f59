#include "ui/views/solve/solve_view.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QSpinBox>
#include <QVBoxLayout>
#include <cmath>

#include "ui/document/document.hpp"
#include "ui/plots/theme.hpp"
#include "ui/plots/xy_plot.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/parameter_form.hpp"

namespace qap::ui {
namespace {

QString formatSeconds(double seconds) {
    return seconds < 1 ? formatReal(1000 * seconds, seconds < 0.01 ? 1 : 0) + " ms"
                       : formatReal(seconds, 1) + " s";
}

/// In per cent, with the digits that tell a small gap from none; in cost if the reference is zero.
QString formatGap(Cost cost, Cost reference) {
    const QString sign = cost > reference ? "+" : "";
    if (cost == reference) {
        return "0 %";
    }
    if (reference == 0) {
        return sign + formatInteger(cost - reference);
    }
    const double percent =
        100.0 * static_cast<double>(cost - reference) / std::abs(static_cast<double>(reference));
    const int decimals = std::max(2, 1 - static_cast<int>(std::floor(std::log10(std::abs(percent)))));
    return sign + formatReal(percent, decimals) + " %";
}

}  // namespace

SolveView::SolveView(Document* document, QWidget* parent)
    : RunView(document,
              {"solve", tr("Solve"), tr("Solving"), tr("Watch a search"),
               tr("A solver starts from a random solution, blind to any planted one. Its current and best "
                  "cost are drawn as it runs.")},
              parent),
      curve_(new XyPlot(tr("Cost over time"), tr("Time (s)"), tr("Cost"))),
      solver_(new QComboBox),
      seconds_(new QDoubleSpinBox),
      stopAtReference_(new QCheckBox),
      logTime_(new QCheckBox(tr("Logarithmic time axis"))),
      about_(makeLabel({}, "muted")),
      formHolder_(new QWidget) {
    curve_->setObjectName("solve-curve");
    setPlot(curve_);
    addControls();
    addFigures();
    connect(solver_, &QComboBox::currentIndexChanged, this, &SolveView::showSolver);
    connect(logTime_, &QCheckBox::toggled, curve_, &XyPlot::setLogX);
    connect(document, &Document::instanceChanged, this, &SolveView::offerTarget);
    logTime_->setChecked(true);
    showSolver();
    offerTarget();
}

void SolveView::addControls() {
    for (const Solver& solver : solvers()) {
        solver_->addItem(QString::fromStdString(solver.label), QString::fromStdString(solver.name));
    }
    solver_->setCurrentIndex(solver_->findData(QString::fromStdString(SolveOptions().solver)));
    seconds_->setDecimals(1);
    seconds_->setRange(0.1, 86400);
    seconds_->setValue(5);
    seconds_->setSuffix(" s");
    about_->setWordWrap(true);
    (new QVBoxLayout(formHolder_))->setContentsMargins({});

    addControl("solver", tr("Solver"), solver_, tr("The search method."));
    addControl("solver-about", {}, about_, {});
    addControl("solver-parameters", {}, formHolder_, {});
    addControl("solve-seconds", tr("Time limit"), seconds_, tr("The search ends after this much wall time."));
    seed_ = addSeed("solve-seed");
    addControl("solve-stop", {}, stopAtReference_,
               tr("Ends the search once it matches or beats the planted or given cost. The solver never "
                  "sees that solution."));
    addControl("solve-log-time", {}, logTime_,
               tr("Gives each tenfold of time the same width, which shows the quick first descent."));
}

void SolveView::addFigures() {
    best_ = addHeadline("solve-best", tr("Best cost"), tr("The lowest cost that this run has met."));
    gap_ = addFigure("solve-gap", tr("Gap"), tr("How far the best cost lies above the best solution known."));
    foundAfter_ =
        addFigure("solve-found-after", tr("Found after"),
                  tr("When the best cost was first reported. Long ago means that the search stalls."));
    elapsed_ = addFigure("solve-elapsed", tr("Time"), tr("The search's wall time."));
    moves_ = addFigure("solve-moves", tr("Moves"), tr("Swaps applied. All swaps are weighed for each one."));
    rate_ =
        addFigure("solve-rate", tr("Moves per second"), tr("The speed of the search, over the whole run."));
    verdict_ =
        addSentence("solve-verdict", tr("A search can beat a cost, but never proves that none is lower."));
}

void SolveView::showSolver() {
    const Solver& solver = findSolver(solver_->currentData().toString().toStdString());
    about_->setText(QString::fromStdString(solver.help));
    delete form_;
    form_ = new ParameterForm(solver.parameters);
    formHolder_->layout()->addWidget(form_);
    formHolder_->setVisible(!solver.parameters.empty());
}

void SolveView::offerTarget() {
    const bool known = document()->reference().has_value();
    stopAtReference_->setEnabled(known);
    stopAtReference_->setText(
        tr("Stop at the %1 cost").arg(known ? document()->referenceName().toLower() : tr("reference")));
}

void SolveView::startBriefly() {
    seconds_->setValue(1);
    start();
}

Job::Work SolveView::prepare() {
    SolveOptions options;
    options.solver = solver_->currentData().toString().toStdString();
    options.values = form_->values();
    options.seed = seed_->value();
    options.budget.seconds = seconds_->value();
    const std::optional<Solution> reference = document()->reference();
    if (reference && stopAtReference_->isChecked()) {
        options.budget.target = reference->cost;
    }
    curve_->setTitle(tr("Cost over time: %1, seed %2").arg(solver_->currentText()).arg(seed_->value()));

    return [this, options, limit = seconds_->value(),
            instance = document()->instance()](const Job::Context& context) -> Job::Delivery {
        CostTrace trace;
        const SolveResult result = solve(*instance, options, context.stop(), [&](const SolveProgress& now) {
            trace.add(now);
            context.report(std::min(1.0, now.seconds / limit), [this, trace, best = now.solution] {
                trace_ = trace;
                document()->offerSolution(*best);
                showResults();
            });
        });
        return [this, trace, best = result.best] {
            trace_ = trace;
            document()->offerSolution(best);
            showResults();
        };
    };
}

void SolveView::clearResults() {
    trace_ = {};
}

void SolveView::showResults() {
    showCurve();
    const std::vector<SolveProgress>& points = trace_.points();
    if (points.empty()) {
        return;
    }
    const SolveProgress& now = points.back();
    const auto found = std::find_if(points.begin(), points.end(),
                                    [&](const SolveProgress& point) { return point.best == now.best; });
    best_->setText(formatInteger(now.best));
    if (const std::optional<Solution>& known = document()->bestSolution(); known && document()->reference()) {
        gap_->setText(formatGap(now.best, known->cost));
    }
    foundAfter_->setText(formatSeconds(found->seconds));
    elapsed_->setText(formatSeconds(now.seconds));
    moves_->setText(formatInteger(now.moves));
    if (now.seconds > 0) {
        rate_->setText(formatReal(static_cast<double>(now.moves) / now.seconds, 0));
    }
    verdict_->setText(verdict(now.best));
}

void SolveView::showCurve() {
    Series current{tr("Current"), Series::Style::Line, theme().outside};
    Series best{tr("Best"), Series::Style::Steps, theme().accent};
    for (const SolveProgress& point : trace_.points()) {
        current.x << point.seconds;
        current.y << static_cast<double>(point.current);
        best.y << static_cast<double>(point.best);
    }
    best.x = current.x;
    QList<Level> levels;
    if (const std::optional<Solution> reference = document()->reference()) {
        levels.append({tr("%1 cost  %2").arg(document()->referenceName(), formatInteger(reference->cost)),
                       static_cast<double>(reference->cost), theme().reference});
        if (const std::optional<Solution>& known = document()->bestSolution();
            known && known->cost < reference->cost) {
            levels.append({tr("Beaten by  %1").arg(formatInteger(known->cost)),
                           static_cast<double>(known->cost), theme().good});
        }
    }
    curve_->setSeries({current, best}, levels);
}

QString SolveView::verdict(Cost best) const {
    const std::optional<Solution> reference = document()->reference();
    if (!reference) {
        return tr("This instance has no planted or given solution to compare with.");
    }
    const QString name = document()->referenceName().toLower();
    if (best == reference->cost) {
        return tr("Reached the %1 cost. Its status: %2.")
            .arg(name, QString::fromStdString(statusName(document()->checker()->verdict().status())));
    }
    const QString sentence =
        best < reference->cost ? tr("Beaten: %1 below the %2 cost.") : tr("Still %1 above the %2 cost.");
    return sentence.arg(formatInteger(std::abs(best - reference->cost)), name);
}

}  // namespace qap::ui
