#pragma once

#include "core/landscape/sample.hpp"
#include "ui/plots/xy_plot.hpp"

namespace qap::ui {

/// A sample with its points thinned for drawing, which a worker can prepare.
struct DrawableSample {
    explicit DrawableSample(LandscapeSample whole);

    LandscapeSample sample;
    /// Of the points that would fall on the same spot, one stands for all.
    std::vector<FitnessDistancePoint> drawn;
};

/// The cost of local optima against their distance to a reference.
class FitnessDistancePlot : public XyPlot {
    Q_OBJECT
public:
    explicit FitnessDistancePlot(QWidget* parent = nullptr);

    /// Marks the reference, which costs `referenceCost`, at distance 0. A null sample empties the plot.
    void setSample(const std::shared_ptr<const DrawableSample>& sample, const QString& referenceName,
                   Cost referenceCost);
    /// One row for each descent, drawn or not.
    std::string csv() const override;

private:
    std::shared_ptr<const DrawableSample> sample_;
};

}  // namespace qap::ui
