#pragma once

#include "core/experiment/summary.hpp"
#include "ui/plots/xy_plot.hpp"

namespace qap::ui {

/// A solver's own colour, unless two of the plan share a method.
QColor contenderColour(const Plan& plan, int solver);

/// Where these take an instance, none stands for all of them.
class GapBoxes : public XyPlot {
public:
    GapBoxes();
    void present(const Summary& summary, std::optional<int> instance);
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

void showTimesToTarget(XyPlot& plot, const Summary& summary, std::optional<int> instance);
void showPerformance(XyPlot& plot, const Summary& summary, std::optional<int> instance);

}  // namespace qap::ui
