#pragma once

#include <QString>
#include <vector>

#include "ui/document/snapshot.hpp"

class QComboBox;

namespace qap::ui {

/// What a cost is drawn as. The gap and K put designs of different costs on one axis.
enum class Height { Automatic, Gap, K, Cost };

/// The heights of one design's costs.
struct HeightScale {
    Cost reference = 0;
    const Snapshot* snapshot = nullptr;

    /// The gap needs a reference cost other than 0, and K one below the mean.
    bool has(Height height) const;
    double operator()(Height height, double cost) const;
};

/// Whether the gaps of one design would flatten those of another.
bool outOfProportion(const std::vector<HeightScale>& scales);
/// Automatic is the gap, or K for designs out of proportion. Otherwise the one that is wanted if all these
/// designs have it, else the next that they have.
Height commonHeight(Height wanted, const std::vector<HeightScale>& scales);
QString axisTitleOf(Height height);

/// Fills a menu with the heights, in their order, and gives it its tooltip.
QComboBox* makeHeightMenu();

}  // namespace qap::ui
