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

Height commonHeight(Height wanted, const std::vector<HeightScale>& scales) {
    for (const Height height : {wanted, Height::K}) {
        if (std::ranges::all_of(scales, [height](const HeightScale& scale) { return scale.has(height); })) {
            return height;
        }
    }
    return Height::Cost;
}

QString axisTitleOf(Height height) {
    return height == Height::Gap ? tr("Gap (%)")
           : height == Height::K ? tr("K: 100 is the mean cost")
                                 : tr("Cost");
}

QComboBox* makeHeightMenu() {
    auto* menu = new QComboBox;
    addChoices(menu, {{"gap", tr("Gap")}, {"k", tr("K")}, {"cost", tr("Cost")}});
    menu->setItemData(0, tr("The cost above the reference, in per cent of that."), Qt::ToolTipRole);
    menu->setItemData(1, tr("Palubeckis's K: 0 at the reference, and 100 at the mean cost of all solutions."),
                      Qt::ToolTipRole);
    menu->setAccessibleName(tr("Height"));
    menu->setToolTip(
        tr("<p>The height of a solution. The gap is its cost above the reference, in per cent of that. K "
           "(Palubeckis) is 0 at "
           "the reference and 100 at the mean of all solutions.</p>"));
    return menu;
}

}  // namespace qap::ui
