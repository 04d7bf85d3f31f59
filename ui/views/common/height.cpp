#include "ui/views/common/height.hpp"

#include <algorithm>
#include <cmath>

#include "ui/widgets/choices.hpp"
#include "ui/widgets/translate.hpp"

namespace qap::ui {

bool HeightScale::has(Height height) const {
    return height == Height::Gap
               ? reference != 0
               : height == Height::Cost || snapshot->measures.meanCost > static_cast<double>(reference);
}

double HeightScale::operator()(Height height, double cost) const {
    const auto zero = static_cast<double>(reference);
    return height == Height::Cost
               ? snapshot->real(cost)
               : 100 * (cost - zero) /
                     (height == Height::Gap ? std::abs(zero) : snapshot->measures.meanCost - zero);
}

bool outOfProportion(const std::vector<HeightScale>& scales) {
    constexpr double mostTimes = 30;
    double least = HUGE_VAL;
    double most = 0;
    for (const HeightScale& scale : scales) {
        const double gap = scale.has(Height::Gap) ? scale(Height::Gap, scale.snapshot->measures.meanCost) : 0;
        least = std::min(least, gap);
        most = std::max(most, gap);
    }
    return most > mostTimes * least;
}

Height commonHeight(Height wanted, const std::vector<HeightScale>& scales) {
    if (wanted == Height::Automatic) {
        constexpr double largestGap = 1e4;
        const bool huge = std::ranges::any_of(scales, [](const HeightScale& scale) {
            return scale.has(Height::Gap) &&
                   scale(Height::Gap, scale.snapshot->measures.meanCost) > largestGap;
        });
        wanted = huge || outOfProportion(scales) ? Height::K : Height::Gap;
    }
    for (const Height height : {wanted, Height::K}) {
        if (std::ranges::all_of(scales, [height](const HeightScale& scale) { return scale.has(height); })) {
            return height;
        }
    }
    return Height::Cost;
}

QString axisTitleOf(Height height) {
    return height == Height::Gap ? tr("Gap (%)")
           : height == Height::K ? tr("K, 100 at the mean cost")
                                 : tr("Cost");
}

QComboBox* makeHeightMenu() {
    auto* menu = new QComboBox;
    addChoices(menu, {{"automatic", tr("Auto")}, {"gap", tr("Gap")}, {"k", tr("K")}, {"cost", tr("Cost")}});
    menu->setItemData(0, tr("The gap, or K where gaps are huge or out of all proportion."), Qt::ToolTipRole);
    menu->setItemData(1, tr("The cost above the reference, in per cent of that."), Qt::ToolTipRole);
    menu->setItemData(2, tr("Palubeckis's K: 0 at the reference, and 100 at the mean cost of all solutions."),
                      Qt::ToolTipRole);
    menu->setAccessibleName(tr("Height"));
    menu->setToolTip(
        tr("<p>The height of a solution. The gap is its cost above the reference, in per cent of that. K "
           "(Palubeckis) is 0 at "
           "the reference and 100 at the mean of all solutions.</p>"));
    return menu;
}

}  // namespace qap::ui
