#pragma once

#include <optional>

#include "core/model/permutation.hpp"
#include "ui/views/common/run_view.hpp"

class QComboBox;
class QTimer;

namespace qap::ui {

struct DrawableSample;
class FitnessDistancePlot;

/// Samples local optima, and draws their cost against their distance to a reference as they arrive.
class LandscapeView : public RunView {
    Q_OBJECT
public:
    explicit LandscapeView(Document* document, QWidget* parent = nullptr);

    /// Starts, and cancels after about a second.
    void startBriefly();

private:
    Job::Work prepare() override;
    void clearResults() override;
    void showResults() override;

    void addFigures();
    void offerReferences();

    FitnessDistancePlot* plot_;
    QSpinBox* starts_;
    QComboBox* measureTo_;
    QTimer* brief_;
    QSpinBox* seed_ = nullptr;
    QLabel* correlation_ = nullptr;
    QLabel* descents_ = nullptr;
    QLabel* distinctOptima_ = nullptr;
    QLabel* distinctCosts_ = nullptr;
    QLabel* best_ = nullptr;
    QLabel* basis_ = nullptr;
    std::shared_ptr<const DrawableSample> sample_;
    std::optional<Solution> reference_;  ///< Of this run; empty for the best of the sample.
    QString referenceName_;
};

}  // namespace qap::ui
