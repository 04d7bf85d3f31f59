#pragma once

#include "core/experiment/summary.hpp"
#include "ui/plots/xy_plot.hpp"

namespace qap::ui {

/// A solver's own colour, unless two of the plan share a method.
QColor contenderColour(const Plan& plan, int solver);

/// These are of some instances; of a single one they show the runs.
class GapBoxes : public XyPlot {
public:
    GapBoxes();
    void present(const Summary& summary, const std::vector<int>& instances);
    FileWriter csvWriter() const override;

private:
    struct Box {
        std::string name;
        QColor colour;
        std::array<double, 5> marks;  ///< Whisker, quartile, median, quartile, whisker.
        int place;
    };
    void paintGround(QPainter& painter, const SeriesPainting& painting) const override;

    std::vector<Box> boxes_;
};

void showTimesToTarget(XyPlot& plot, const Summary& summary, const std::vector<int>& instances);
void showPerformance(XyPlot& plot, const Summary& summary, const std::vector<int>& instances);

}  // namespace qap::ui
