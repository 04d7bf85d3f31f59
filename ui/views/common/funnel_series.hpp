#pragma once

#include <functional>

#include "core/landscape/fitness_distance.hpp"
#include "core/landscape/funnel.hpp"
#include "ui/plots/series.hpp"

namespace qap::ui {

/// A funnel as parts of a fitness-distance plot, without names or colours.
struct FunnelSeries {
    Series starts{.style = Series::Style::Points};
    Series ends{.style = Series::Style::Points};
    Series ways{.style = Series::Style::Segments};  ///< From a few starts to their ends.
    Series meanStart{};                             ///< At each distance.
    Series returned{.width = 2, .dashed = true, .onRight = true};
};

FunnelSeries seriesOf(const Funnel& funnel, Distance distance, const std::function<double(Cost)>& height);

}  // namespace qap::ui
