#pragma once

#include "ui/views/common/run_view.hpp"
#include "ui/views/solve/race_picture.hpp"

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;

namespace qap::ui {

class FloorPlanPlot;
class InsidePanel;
class LayoutPage;
class RaceCurves;
class SolutionMaps;
class SolverList;
class StandingsCard;
class TrajectoryPage;

/// Races the ticked solvers, and shows their curves, their standings, the best solution and one solver's
/// inside.
class SolveView : public RunView {
    Q_OBJECT
public:
    explicit SolveView(Document* document, QWidget* parent = nullptr);

    void startBriefly() override;
    void showLayout();

signals:
    void saveRequested(const qap::Solution& solution);
    void todayWanted();

private:
    Job::Work prepare() override;
    bool mayStart() override;
    Terms terms() const override;
    std::shared_ptr<const void> record() const override;
    std::optional<Provenance> restore() override;
    QString describeBorrowed() const override;
    void clearResults() override;
    void showResults() override;

    void addControls();
    QWidget* buildPanels();
    void offerChoices();
    void setPaused(bool paused);
    std::optional<Solution> chosenStart() const;
    void takeReferences();
    std::shared_ptr<const Solution> shownSolution();
    void showInside();

    SolverList* solvers_;
    QPushButton* pause_;
    QDoubleSpinBox* seconds_;
    QSpinBox* repeats_;
    QSpinBox* threads_;
    QSpinBox* seed_ = nullptr;
    QComboBox* startFrom_;
    QCheckBox* stopAtReference_;
    RaceCurves* curves_;
    SolutionMaps* maps_;
    StandingsCard* standings_;
    InsidePanel* inside_;
    FloorPlanPlot* floor_;

    RacePicture race_;
    std::shared_ptr<const Solution> shown_;
    QTabBar* pages_;
    LayoutPage* layout_;
    TrajectoryPage* trajectories_;
    std::shared_ptr<std::atomic<bool>> paused_ = std::make_shared<std::atomic<bool>>(false);
};

}  // namespace qap::ui
