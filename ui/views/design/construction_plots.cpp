#include "ui/views/design/construction_plots.hpp"

#include <QGridLayout>
#include <QLabel>
#include <QSlider>
#include <cmath>

#include "ui/document/document.hpp"
#include "ui/plots/heatmap.hpp"
#include "ui/plots/xy_plot.hpp"

#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

/// More edges than this hide the points.
constexpr std::size_t mostEdges = 60;

Series dots(const QString& name, const QColor& colour, const std::vector<Point>& points,
            const std::vector<int>& chosen, double radius) {
    Series series{name, Series::Style::Points, colour};
    for (const int index : chosen) {
        series.x << points[index].x;
        series.y << points[index].y;
        series.sizes << radius;
    }
    return series;
}

Series positiveEdges(const SignedGraph& graph, const std::vector<Point>& points) {
    QColor colour = theme().mutedText;
    colour.setAlphaF(0.3F);
    Series edges{{}, Series::Style::Segments, colour};
    for (std::size_t k = 0; graph.red.size() * graph.blue.size() <= mostEdges && k < graph.red.size(); ++k) {
        for (const int blue : graph.blue) {
            edges.x << points[graph.red[k]].x << points[blue].x;
            edges.y << points[graph.red[k]].y << points[blue].y;
            edges.sizes << 1;
        }
    }
    return edges;
}

}  // namespace

ConstructionPlots::ConstructionPlots(Document* document, QObject* parent)
    : QObject(parent),
      document_(document),
      plane_(new XyPlot(tr("Locations"), tr("x"), tr("y"))),
      sum_(new Heatmap({}, tr("Location"))),
      step_(new QSlider(Qt::Horizontal)),

      adding_(tr("Adding graphs"), document->jobs()) {
    plane_->setObjectName("locations");
    plane_->setEqualScales(true);
    sum_->setObjectName("graph-sum");
    step_->setObjectName("graph-step");
    step_->setAccessibleName(tr("Signed graph"));
    step_->setMinimum(1);
    step_->setToolTip(
        tr("A graph adds its weight to the flows between red and blue, and takes it from those within a "
           "colour. It costs 0 as it lies, and no less anywhere else. The last step lifts all flows to 0 or "
           "more."));
    auto* row = new QHBoxLayout;
    row->setContentsMargins(theme().gap, 0, theme().gap, 0);
    row->setSpacing(theme().gap);
    row->addWidget(makeLabel(tr("Graph")));
    row->addWidget(step_, 1);
    sum_->addFooter(row);
    connect(document_, &Document::instanceChanged, this, &ConstructionPlots::showInstance);
    connect(step_, &QSlider::valueChanged, this, &ConstructionPlots::showStep);
    connect(ThemeEvents::instance(), &ThemeEvents::changed, this, &ConstructionPlots::showStep);
}

void ConstructionPlots::showInstance() {
    adding_.abandon();
    construction_ = document_->instance()->data().construction;
    if (construction_ && construction_->points.empty()) {
        construction_.reset();
    }

    if (construction_) {
        const int graphs = static_cast<int>(construction_->graphs.size());
        const QSignalBlocker quiet(step_);
        step_->setMaximum(graphs > 0 ? graphs + 1 : step_->maximum());
        showStep();
    }
}

void ConstructionPlots::showStep() {
    if (!construction_) {
        return;
    }
    const std::vector<Point>& points = construction_->points;
    const std::vector<SignedGraph>& graphs = construction_->graphs;
    const std::vector<int> all = identity(static_cast<int>(points.size()));
    const double radius = std::clamp(26 / std::sqrt(static_cast<double>(points.size())), 1.5, 4.5);
    if (step_->value() > std::ssize(graphs)) {
        plane_->setTitle(tr("Locations"));
        plane_->setSeries({dots({}, theme().accent, points, all, radius * 0.8)});
    } else {
        const SignedGraph& graph = graphs[step_->value() - 1];
        plane_->setTitle(
            tr("Graph %1 of %2, weight %3").arg(step_->value()).arg(graphs.size()).arg(graph.weight));
        plane_->setSeries({positiveEdges(graph, points), dots({}, theme().mutedText, points, all, radius / 2),
                           dots(tr("Red"), theme().error, points, graph.red, radius),
                           dots(tr("Blue"), theme().accent, points, graph.blue, radius)});
    }
    if (!graphs.empty()) {
        addGraphs(step_->value());
    }
}

void ConstructionPlots::addGraphs(int count) {
    adding_.start([this, construction = construction_, count](const Job::Context& context) -> Job::Delivery {
        const bool shifted = count > std::ssize(construction->graphs);
        const auto sum = std::make_shared<Matrix>(static_cast<int>(construction->points.size()),
                                                  shifted ? construction->shift : 0);
        for (int i = 0; i < sum->size(); ++i) {
            (*sum)(i, i) = 0;
        }
        for (int k = 0; k < count - (shifted ? 1 : 0); ++k) {
            if (context.stop().stop_requested()) {
                return {};
            }
            construction->graphs[k].addTo(*sum);
        }
        const auto range = std::minmax_element(sum->cells().begin(), sum->cells().end());
        const QString title = shifted ? tr("All, plus %1: the flows").arg(construction->shift)
                                      : tr("Sum up to graph %1").arg(count);
        return [this, sum, range, title] {
            sum_->setTitle(title);
            sum_->setContent({.size = sum->size(),
                              .value = [sum](int i, int j) { return (*sum)(i, j); },
                              .lowest = *range.first,
                              .highest = *range.second});
        };
    });
}

}  // namespace qap::ui
