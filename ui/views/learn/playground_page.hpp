#pragma once

#include <QWidget>

#include "core/learn/atlas.hpp"
#include "core/learn/stepper.hpp"
#include "ui/jobs/job.hpp"

class QCheckBox;
class QComboBox;
class QLabel;
class QPushButton;
class QSpinBox;

namespace qap::ui {

class AtlasPlot;
class DeltaTable;
class FigureTable;
class FloorBoard;

/// A tiny instance of its own, to solve by hand or one move of a solver at a time.
class PlaygroundPage : public QWidget {
    Q_OBJECT
public:
    explicit PlaygroundPage(JobBoard* board);

    /// The caller places this in a layout of its own.
    QWidget* controls() const { return controls_; }
    void step();
    void back();

private:
    void showEvent(QShowEvent* event) override;
    void buildControls();
    QWidget* buildStatus();
    Stepper::Method method() const;
    void renew();
    void survey();
    void restart(const Permutation& start);
    /// Shows the terms of swapping these locations next; with -1, those of the latest move.
    void consider(int i, int j);
    void display();
    QString challenge() const;

    QWidget* controls_ = nullptr;
    QSpinBox* size_;
    QSpinBox* seed_;
    QComboBox* method_;
    QCheckBox* beat_;
    QPushButton* back_ = nullptr;
    FloorBoard* floor_;
    QLabel* cost_;
    QLabel* standing_;
    QLabel* reason_;
    QLabel* challenge_;
    DeltaTable* deltas_;
    QLabel* termsTitle_;
    FigureTable* terms_;
    AtlasPlot* atlasPlot_;

    InstancePtr instance_;
    std::optional<Stepper> stepper_;
    std::optional<Cost> optimum_;  ///< By enumeration.
    std::shared_ptr<const Atlas> atlas_;
    Job job_;
};

}  // namespace qap::ui
