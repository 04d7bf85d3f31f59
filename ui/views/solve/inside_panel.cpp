#include "ui/views/solve/inside_panel.hpp"

#include <QBoxLayout>
#include <cmath>

#include "ui/plots/heatmap.hpp"
#include "ui/plots/xy_plot.hpp"
#include "ui/views/common/labels.hpp"
#include "ui/widgets/panels.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {

InsidePanel::InsidePanel(QWidget* parent)
    : QWidget(parent),
      panels_(new Panels(Qt::Horizontal)),
      gauge_(new XyPlot({}, {}, {})),
      population_(new XyPlot(tr("Population: median and range"), {}, {})),
      weights_(new Heatmap({}, {})) {
    gauge_->setObjectName("solve-gauge");
    population_->setObjectName("solve-population");
    weights_->setObjectName("solve-weights");
    gauge_->setToolTip(tr("The latest steps of the selected solver's first run."));
    population_->setToolTip(
        tr("The costs of the solutions that the solver keeps. A narrow band means that they "
           "have become alike."));
    weights_->setToolTip(
        tr("How much the solver favours each facility at each location, in per cent of the most. "
           "The race's best solution lies on the diagonal."));

    auto* frame = new QVBoxLayout(this);
    frame->setContentsMargins({});
    frame->addWidget(panels_);
    for (Plot* plot : std::initializer_list<Plot*>{gauge_, population_, weights_}) {
        panels_->add({plot, 1});
    }
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
}

void InsidePanel::present(const Solver& solver, const std::shared_ptr<const SolverTrace>& trace,
                          const std::shared_ptr<const Solution>& best) {
    Series gauge{{}, Series::Style::Line, solverColour(solver.name)};
    Series costs = gauge;
    for (std::size_t k = 0; trace && k < trace->readings.size(); ++k) {
        const Reading& reading = trace->readings[k];
        gauge.x << static_cast<double>(trace->firstStep + k + 1);
        gauge.y << reading.gauge;
        if (const auto& population = reading.population) {
            costs.x << gauge.x.last();
            costs.low << static_cast<double>((*population)[0]);
            costs.y << static_cast<double>((*population)[1]);
            costs.high << static_cast<double>((*population)[2]);
        }
    }
    const QString step = QString::fromStdString(solver.inside.step);
    gauge_->setTitle(tr("Inside %1").arg(QString::fromStdString(solver.shortLabel)));
    gauge_->setAxisTitles(step, QString::fromStdString(solver.inside.gauge));
    gauge_->setSeries({gauge});
    gauge_->setMessage(gauge.x.isEmpty() ? tr("It has made no step.") : QString());
    population_->setAxisTitles(step, tr("Cost"));
    population_->setSeries({costs});

    HeatmapContent content;
    if (trace && trace->weights && best) {
        content = {.size = trace->weights->size(),
                   .value =
                       [weights = trace->weights, best](int i, int j) {
                           return Cost{std::lround(100 * (*weights)(i, best->permutation[j]))};
                       },
                   .highest = 100};
    }
    weights_->setTitle(tr("%1 (%)").arg(QString::fromStdString(solver.inside.weights)));

    weights_->setContent(std::move(content));
    dropWhatDoesNotFit();
}

void InsidePanel::setDecimals(int decimals) {
    population_->setDecimals(0, decimals);
}

void InsidePanel::setRoles(const Roles& roles) {
    weights_->setAxisTitles(tr("%1, in the best order").arg(indexTitle(roles, false)),
                            indexTitle(roles, true));
}

void InsidePanel::resizeEvent(QResizeEvent* event) {
    QWidget::resizeEvent(event);
    dropWhatDoesNotFit();
}

void InsidePanel::dropWhatDoesNotFit() {
    constexpr QSize leastPlot(230, 170);
    const int down = height() / leastPlot.height();
    const int across = width() / leastPlot.width();
    panels_->setOrientation(down > across || (down == across && 5 * height() > 4 * width()) ? Qt::Vertical
                                                                                            : Qt::Horizontal);
    int room = std::max(down, across) - 1;
    const bool weights = weights_->content().size > 0 && room-- > 0;
    weights_->setVisible(weights);
    population_->setVisible(!population_->series().isEmpty() && !population_->series().first().x.isEmpty() &&
                            room > 0);
}

}  // namespace qap::ui
