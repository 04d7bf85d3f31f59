#pragma once

#include "ui/views/common/run_view.hpp"
#include "ui/views/solve/cost_trace.hpp"

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;

namespace qap::ui {

class ParameterForm;
class XyPlot;

/// Runs a solver, and draws its current and best cost against the reference as it goes.
class SolveView : public RunView {
    Q_OBJECT
public:
    explicit SolveView(Document* document, QWidget* parent = nullptr);

    /// Sets the time limit to a second, and starts.
    void startBriefly();

private:
    Job::Work prepare() override;
    void clearResults() override;
    void showResults() override;

    void addControls();
    void addFigures();
    void showSolver();
    void offerTarget();
    void showCurve();
    QString verdict(Cost best) const;

    XyPlot* curve_;
    QComboBox* solver_;
    QDoubleSpinBox* seconds_;
    QCheckBox* stopAtReference_;
    QCheckBox* logTime_;
    QLabel* about_;
    QWidget* formHolder_;
    ParameterForm* form_ = nullptr;
    QSpinBox* seed_ = nullptr;
    QLabel* best_ = nullptr;
    QLabel* gap_ = nullptr;
    QLabel* foundAfter_ = nullptr;
    QLabel* elapsed_ = nullptr;
    QLabel* moves_ = nullptr;
    QLabel* rate_ = nullptr;
    QLabel* verdict_ = nullptr;
    CostTrace trace_;
};

}  // namespace qap::ui
