#pragma once

#include <QWidget>

#include "core/search/solver.hpp"

namespace qap::ui {

class Heatmap;
class Panels;
class XyPlot;

/// What one solver is doing: its gauge over its latest steps, and its population or its weights.
class InsidePanel : public QWidget {
    Q_OBJECT
public:
    explicit InsidePanel(QWidget* parent = nullptr);

    /// The rows and columns of the weights are ordered so that `best` lies on the diagonal.
    void present(const Solver& solver, const std::shared_ptr<const SolverTrace>& trace,
                 const std::shared_ptr<const Solution>& best);

    void setDecimals(int decimals);
    void setRoles(const Roles& roles);  ///< Of costs.

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void dropWhatDoesNotFit();

    Panels* panels_;
    XyPlot* gauge_;
    XyPlot* population_;
    Heatmap* weights_;
};

}  // namespace qap::ui
