#include "ui/views/design/value_plots.hpp"

#include "ui/document/document.hpp"
#include "ui/plots/heatmap_picture.hpp"
#include "ui/plots/xy_plot.hpp"
#include "ui/views/common/labels.hpp"
#include "ui/widgets/events.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

Series bars(const QString& name, const QColor& colour, const ValueProfile::Histogram& histogram,
            int decimals) {
    const double unit = unitOf(decimals);
    Series series{
        .name = name, .style = Series::Style::Bars, .colour = colour, .width = histogram.binWidth * unit};
    for (int bin = 0; bin < std::ssize(histogram.counts); ++bin) {
        series.x << (histogram.range.low + bin * histogram.binWidth + (histogram.binWidth - 1) / 2.0) * unit;
        series.y << histogram.counts[bin];
    }
    return series;
}

}  // namespace

ValuePlots::ValuePlots(Document* document, QObject* parent)
    : QObject(parent),
      document_(document),
      scatter_(new XyPlot(tr("a against b"), {}, {})),
      histogram_(new XyPlot(tr("Values"), tr("Value"), tr("Cells"))) {
    scatter_->setObjectName("scatter");
    histogram_->setObjectName("histogram");
    const auto show = [this] {
        showScatter();
        showHistogram();
    };
    connect(document, &Document::instanceChanged, this, show);
    connect(ThemeEvents::instance(), &ThemeEvents::changed, this, show);
    onEvent(scatter_, QEvent::Show, this, show);
    onEvent(histogram_, QEvent::Show, this, show);
}

void ValuePlots::showScatter() {
    if (!document_->snapshot() || scatter_->isHidden()) {
        return;
    }
    const ValueProfile& profile = document_->snapshot()->profile;
    const Instance& instance = *document_->instance();
    const bool masked = instance.blocks() != nullptr;
    const bool rankA = profile.a.levels.crowded();
    const bool rankB = profile.b.levels.crowded();
    const QList<Category> regions{
        {masked ? tr("Outside") : tr("Cells"), masked ? theme().outside : theme().accent},
        {tr("Component"), theme().component},
        {tr("Overlap"), theme().overlap}};
    QList<Series> clouds;
    for (int cover = 0; cover < regions.size(); ++cover) {
        Series cloud{regions[cover].name, Series::Style::Points, regions[cover].colour};
        for (const auto& pair : profile.pairs[cover]) {
            cloud.x << (rankA ? 100 * profile.a.levels.rankOf(pair.first) : static_cast<double>(pair.first));
            cloud.y << (rankB ? 100 * profile.b.levels.rankOf(pair.second)
                              : static_cast<double>(pair.second));
        }
        if (!cloud.x.isEmpty()) {
            clouds << cloud;
        }
    }
    scatter_->setTitle(
        masked ? tr("a against b")
        : document_->reference()
            ? tr("a against b, under the %1 solution").arg(document_->referenceName().toLower())
            : tr("a against b, as the cells stand"));
    scatter_->setAxisTitles(rankA ? tr("Rank of a (%)") : valueTitle(instance.roles(), true),
                            rankB ? tr("Rank of b (%)") : valueTitle(instance.roles(), false));
    scatter_->setDecimals(rankA ? 0 : instance.data().decimalsA, rankB ? 0 : instance.data().decimalsB);
    scatter_->setSeries(clouds);
}

void ValuePlots::showHistogram() {
    if (document_->snapshot() && !histogram_->isHidden()) {
        const ValueProfile& profile = document_->snapshot()->profile;
        const InstanceData& data = document_->instance()->data();
        histogram_->setSeries({bars("A", theme().matrixA, profile.a, data.decimalsA),
                               bars("B", theme().matrixB, profile.b, data.decimalsB)});
    }
}

}  // namespace qap::ui
