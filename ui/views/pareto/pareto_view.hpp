#pragma once

#include "core/multi/front.hpp"
#include "ui/views/common/run_view.hpp"

class QDoubleSpinBox;

namespace qap::ui {

class FrontPlot;
class ObjectiveTables;
class SolutionMaps;
class XyPlot;

/// The Pareto workspace: a live search for the front of several objectives.
class ParetoView : public RunView {
    Q_OBJECT
public:
    explicit ParetoView(Document* document, QWidget* parent = nullptr);
    void startBriefly() override;

signals:
    void openRequested();
    void saveRequested();

protected:
    Job::Work prepare() override;
    Terms terms() const override;
    std::shared_ptr<const void> record() const override;
    std::optional<Provenance> restore() override;
    void clearResults() override;
    void showResults() override;

private:
    void addControls();
    void enableControls();
    void addObjective();
    void showChosen(const std::optional<FrontPoint>& point);

    FrontRecord record_;
    bool measured_ = false;
    std::optional<FrontPoint> chosen_;
    QDoubleSpinBox* seconds_;
    QSpinBox* seed_ = nullptr;
    QPushButton* save_;
    QPushButton* open_;
    QPushButton* example_;
    QLabel* solution_;
    FrontPlot* front_;
    XyPlot* volume_;
    SolutionMaps* maps_;
    ObjectiveTables* tables_;
};

}  // namespace qap::ui
