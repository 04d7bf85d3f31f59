#pragma once

#include "core/space/evolve.hpp"
#include "ui/views/common/run_view.hpp"

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QListWidget;

namespace qap::ui {

class MapPanel;
class XyPlot;

/// The map of instances, and the search for parameters that meet a goal.
class SpaceView : public RunView {
    Q_OBJECT
public:
    explicit SpaceView(Document* document, QWidget* parent = nullptr);

    void startBriefly() override {}  ///< The map is there without a run.
    MapPanel* map() const { return map_; }

signals:
    /// A click or a search has put a recipe into the document.
    void instanceOpened();
    void fileChosen(const QString& path);

private:
    Job::Work prepare() override;
    Terms terms() const override;
    std::shared_ptr<const void> record() const override;
    std::optional<Provenance> restore() override;
    void clearResults() override;
    void showResults() override;

    void addControls();
    void showControls();
    void showSpot();
    void openWinner();
    space::Goal goal() const;
    void open(const space::Example& example);

    MapPanel* map_;
    QComboBox* kind_;
    std::array<QDoubleSpinBox*, 2> spot_;
    QWidget* spotRow_ = nullptr;
    QListWidget* solvers_;
    std::array<QComboBox*, 2> rivals_;
    QCheckBox* proved_;
    QSpinBox* moves_;
    QSpinBox* individuals_;
    QSpinBox* generations_;
    QSpinBox* samples_;
    QSpinBox* seed_ = nullptr;
    QLabel* outcome_;
    XyPlot* progress_;

    QPushButton* openWinner_;
    std::optional<EvolutionRecord> evolution_;
    std::vector<space::Point> population_;
    bool aimed_ = false;  ///< The user has chosen a spot.
};

}  // namespace qap::ui
