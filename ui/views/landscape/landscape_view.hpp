#pragma once

#include "ui/views/common/run_view.hpp"
#include "ui/views/landscape/study.hpp"

class QCheckBox;
class QComboBox;
class QTabBar;

namespace qap::ui {

class StudyPanel;
struct Pin;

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
    Terms terms() const override;
    std::shared_ptr<const void> record() const override;
    std::optional<Provenance> restore() override;
    void clearResults() override;
    void showResults() override;

    void addSampleControls();
    void addLookControls();
    QWidget* buildPanels();
    void followInstance();
    void begin(const SampleMethod& method);
    void followPin();
    void sampleBesidePin();
    SampleMethod method() const;
    QString pinnedHeading() const;
    void enableControls();
    /// Draws until the sample has this many starts, and surveys it. It hands in none of fewer than `least`.
    Job::Work sampleUpTo(std::int64_t total, std::int64_t least, const Provenance& provenance);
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
    std::shared_ptr<const Pin> shownPin_;
};

}  // namespace qap::ui
