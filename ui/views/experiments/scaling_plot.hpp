#pragma once

#include "core/experiment/results_grid.hpp"
#include "ui/plots/xy_plot.hpp"

namespace qap::ui {

/// A measure of each solver against the size or a parameter.
struct Scaling {
    struct Point {
        int solver = 0;
        int part = 0;  ///< Which of `parts`.
        double x = 0;
        GridCell cell = {};
        int hits = 0;
        int runs = 0;
        std::array<double, 2> quartiles = {};  ///< Of the mean gaps of its instances.
    };

    std::string measure;
    QString title = {};
    QString xTitle = {};
    QString yTitle = {};
    QStringList ticks = {};  ///< If x is no number.
    QStringList parts = {};  ///< The groups that have curves of their own; one empty name if there are none.
    std::vector<Point> points = {};
};

/// `apart` may be null; it is ignored if it has too many values for a curve each.
Scaling scalingOf(const Summary& summary, const std::string& measure, const Facet& along, const Facet* apart,
                  bool severalDesigns);

class ScalingPlot : public XyPlot {
public:
    ScalingPlot();
    void present(const Scaling& scaling, const Plan& plan);
    FileWriter csvWriter() const override;

private:
    Scaling scaling_;
    std::vector<Contender> solvers_;
};

}  // namespace qap::ui
