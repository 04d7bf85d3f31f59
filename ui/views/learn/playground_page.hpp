#pragma once

#include <QWidget>

#include "ui/jobs/job.hpp"
#include "ui/views/learn/play.hpp"

class QCheckBox;
class QComboBox;
class QLabel;
class QPushButton;
class QSpinBox;
class QTabBar;

namespace qap::ui {

/// A tiny instance of its own, to solve by hand or one move of a solver at a time.
class PlaygroundPage : public QWidget {
    Q_OBJECT
public:
    explicit PlaygroundPage(JobBoard* board);

    /// The caller places this in a layout of its own.
    QWidget* controls() const { return controls_; }
    void step();
    const Play& play() const { return *play_; }
    void back() { play_->back(); }
    /// Goes on with a search of the instance that the controls ask for.
    void resume(const Stepper& search);
    /// The name that slides have for the chief panel beside the floor.
    std::string panelOnShow() const;

private:
    void showEvent(QShowEvent* event) override;
    void buildControls();
    QWidget* buildStatus();
    QWidget* buildPanels();
    Play::State freshState() const;
    void renew();
    void survey();
    void display();
    QString challenge() const;

    QWidget* controls_ = nullptr;
    QSpinBox* size_;
    QSpinBox* seed_;
    QComboBox* method_;
    QCheckBox* beat_;
    QTabBar* views_;
    QPushButton* back_ = nullptr;
    QLabel* cost_;
    QLabel* standing_;
    QLabel* reason_;
    QLabel* challenge_;
    Play* play_;
    Job job_;
};

/// The methods of the Stepper, with their names as ids.
void addStepperMethods(QComboBox* menu);
/// Why this method has made no move.
QString wordsOnStandstill(Stepper::Method method);

}  // namespace qap::ui
