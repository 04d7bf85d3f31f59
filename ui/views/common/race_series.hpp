#pragma once

#include <algorithm>
#include <functional>

#include "core/search/run/cost_trace.hpp"
#include "ui/plots/series.hpp"

namespace qap::ui {

/// The median of some runs as steps, without name or colour, and if wanted their range.
inline Series curveOf(const Band& runs, const std::function<double(double)>& height, bool band) {
    const auto heights = [&](const std::vector<double>& costs) {
        QVector<double> all(std::ssize(costs));
        std::transform(costs.begin(), costs.end(), all.begin(), height);
        return all;
    };
    return {.style = Series::Style::Steps,
            .x = {runs.x.begin(), runs.x.end()},
            .y = heights(runs.median),
            .low = band ? heights(runs.low) : QVector<double>(),
            .high = band ? heights(runs.high) : QVector<double>()};
}

}  // namespace qap::ui
