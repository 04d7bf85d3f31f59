#pragma once

#include "ui/views/common/run_view.hpp"
#include "ui/views/landscape/study.hpp"

class QCheckBox;
class QComboBox;
class QTabBar;

namespace qap::ui {

class StudyPanel;

/// Samples local optima, and shows what they tell, if wanted beside a pinned instance.
class LandscapeView : public RunView {
    Q_OBJECT
public:
    explicit LandscapeView(Document* document, QWidget* parent = nullptr);

    void startBriefly() override;

protected:
    void showEvent(QShowEvent* event) override;

private:
    struct Sampling;

    Job::Work prepare() override;
    void clearResults() override;
    void showResults() override;

    void addSampleControls();
    void addLookControls();
    QWidget* buildPanels();
    void followInstance();
    void begin(const SampleMethod& method);
    void restore();
    void enableControls();
    /// Draws until the sample has this many starts, and surveys it.
    Job::Work sampleUpTo(std::int64_t total);
    void extendBy(std::int64_t starts);
    void togglePin();

    QSpinBox* starts_;
    QComboBox* method_;
    QSpinBox* iterations_;
    QSpinBox* seed_ = nullptr;
    QComboBox* measureTo_;
    QComboBox* distance_;
    QComboBox* marks_;
    QCheckBox* showStarts_;
    QCheckBox* showReference_;
    QPushButton* extend_;
    QPushButton* pin_;
    QTabBar* tabs_;
    StudyPanel* pinned_;
    StudyPanel* open_;
    QTimer* brief_;
    std::shared_ptr<Sampling> sampling_;
};

}  // namespace qap::ui
