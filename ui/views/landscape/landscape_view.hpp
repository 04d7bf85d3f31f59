#pragma once

#include "ui/views/common/run_view.hpp"
#include "ui/views/landscape/study.hpp"

class QCheckBox;
class QComboBox;
class QTabBar;

namespace qap::ui {

class StudyPanel;

/// Samples local optima, and shows what they tell, over the ticked designs.
class LandscapeView : public RunView {
    Q_OBJECT
public:
    explicit LandscapeView(Document* document, QWidget* parent = nullptr);

    void startBriefly() override;
    void showFirstPage();

private:
    struct Sampling;

    Job::Work prepare() override;
    Terms terms() const override;
    std::shared_ptr<const void> record() const override;
    std::optional<Provenance> restore() override;
    QString describeBorrowed() const override;
    void clearResults() override;
    void showResults() override;

    void addSampleControls();
    void addLookControls();
    QWidget* buildPanels();
    void followInstance();
    void begin(const SampleMethod& method);

    SampleMethod method() const;

    void enableControls();
    /// Draws until the sample has this many starts, and surveys it. It hands in none of fewer than `least`.
    Job::Work sampleUpTo(std::int64_t total, std::int64_t least, const Provenance& provenance);
    void extendBy(std::int64_t starts);

    QSpinBox* starts_;
    QComboBox* method_;
    QSpinBox* iterations_;
    QSpinBox* seed_ = nullptr;
    QComboBox* measureTo_;
    QComboBox* distance_;
    QComboBox* height_;
    QComboBox* marks_;
    QCheckBox* showFunnel_;
    QCheckBox* showStarts_;
    QCheckBox* showReference_;
    QPushButton* extend_;

    QTabBar* tabs_;

    StudyPanel* open_;
    QTimer* brief_;
    std::shared_ptr<Sampling> sampling_;
};

}  // namespace qap::ui
