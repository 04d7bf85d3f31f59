#pragma once

#include "core/structure/floor_plan.hpp"
#include "ui/plots/xy_plot.hpp"

namespace qap::ui {

/// The facilities at their places under one solution, joined by the heavy flows.
class FloorPlanPlot : public XyPlot {
    Q_OBJECT
public:
    explicit FloorPlanPlot(QWidget* parent = nullptr);

    void setNames(const Names& facilities) { names_ = facilities; }
    /// Hides the plot while either is null.
    void present(const std::shared_ptr<const FloorPlan>& plan,
                 const std::shared_ptr<const Solution>& solution);

protected:
    void restyle() override;

private:
    void draw();

    Names names_;
    std::shared_ptr<const FloorPlan> plan_;
    std::shared_ptr<const Solution> solution_;
};

}  // namespace qap::ui
