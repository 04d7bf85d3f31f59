#include "ui/views/common/funnel_series.hpp"

#include <QPointF>

namespace qap::ui {

FunnelSeries seriesOf(const Funnel& funnel, Distance distance, const std::function<double(Cost)>& height) {
    constexpr int waysPerRing = 2;
    const auto add = [](Series& series, QPointF point) {
        series.x << point.x();
        series.y << point.y();
    };
    const bool hamming = distance == Distance::Hamming;
    FunnelSeries parts;
    add(parts.meanStart, {0, height(funnel.referenceCost)});
    for (const Funnel::Ring& ring : funnel.rings) {
        QPointF sum;
        int drawn = 0;
        for (const Funnel::Descent& descent : ring.descents) {
            const QPointF start(hamming ? descent.startDistance : descent.startSwaps,
                                height(descent.startCost));
            const QPointF end(hamming ? descent.distance : descent.swaps, height(descent.cost));
            sum += start;
            add(parts.starts, start);
            if (parts.ends.x.isEmpty() || end != QPointF(parts.ends.x.last(), parts.ends.y.last())) {
                add(parts.ends, end);
            }
            if (drawn++ < waysPerRing) {
                add(parts.ways, start);
                add(parts.ways, end);
            }
        }
        const QPointF mean = sum / drawn;
        add(parts.meanStart, mean);
        add(parts.returned, {mean.x(), 100 * ring.share()});
    }
    return parts;
}

}  // namespace qap::ui
