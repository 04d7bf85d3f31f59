#include "ui/views/common/solution_maps.hpp"

#include <QHBoxLayout>

#include "ui/plots/heatmap.hpp"
#include "ui/views/common/labels.hpp"
#include "ui/widgets/panels.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {

SolutionMaps::SolutionMaps(QWidget* parent)
    : QWidget(parent),
      a_(new Heatmap(tr("A"), tr("Location"))),
      b_(new Heatmap({}, tr("Location"))),
      panels_(new Panels(Qt::Horizontal, {{a_, 1}, {b_, 1}})) {
    a_->setObjectName("solution-a");
    b_->setObjectName("solution-b");
    b_->setToolTip(
        tr("Each cell holds the value of B that this solution pairs with that cell of A. "
           "A cheap solution pairs the high cells of B with the low cells of A."));
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->addWidget(panels_);
    constexpr int narrowestPair = 460;
    panels_->dropBelow(a_, narrowestPair);
    connect(a_, &Heatmap::visibleCellsChanged, b_, &Heatmap::setVisibleCells);
    connect(b_, &Heatmap::visibleCellsChanged, a_, &Heatmap::setVisibleCells);
    for (Heatmap* map : {a_, b_}) {
        connect(map, &Heatmap::hovered, a_, &Heatmap::setCrosshair);
        connect(map, &Heatmap::hovered, b_, &Heatmap::setCrosshair);
    }
}

void SolutionMaps::hideA() {
    panels_->dropBelow(a_, QWIDGETSIZE_MAX);
}

void SolutionMaps::present(const SnapshotPtr& snapshot, const std::shared_ptr<const Solution>& solution,
                           const QString& name) {
    b_->setTitle(tr("B under %1").arg(name));
    if (!snapshot) {
        return;
    }
    const int size = snapshot->instance->size();
    const InstanceData& data = snapshot->instance->data();
    const QString axis = indexTitle(data.roles, data.namesB == Names());
    a_->setTitle(matrixTitle(data.roles, true));
    a_->setAxisTitles(indexTitle(data.roles, true), indexTitle(data.roles, true));
    b_->setAxisTitles(axis, axis);
    if (std::exchange(snapshot_, snapshot) != snapshot) {
        HeatmapContent content{.size = size,
                               .value = [snapshot](int i, int j) { return snapshot->instance->a()(i, j); },
                               .decimals = data.decimalsA,
                               .labels = labelsOf(data.namesA, identity(size))};
        content.scaleTo(snapshot->profile.a);
        a_->setContent(std::move(content));
    }
    if (std::exchange(solution_, solution) != solution) {
        HeatmapContent content{
            .size = solution ? size : 0,
            .value =
                [snapshot, solution](int i, int j) {
                    return snapshot->instance->b()(solution->permutation[i], solution->permutation[j]);
                },

            .decimals = data.decimalsB,
            .labels = solution ? labelsOf(data.namesB, solution->permutation) : QStringList()};
        content.scaleTo(snapshot->profile.b);
        b_->setContent(std::move(content));
    }
}

}  // namespace qap::ui
