#pragma once

#include "ui/views/common/run_view.hpp"
#include "ui/views/sweep/sweep_plot.hpp"

class QCheckBox;
class QGridLayout;

namespace qap::ui {

class SweepComparison;
class SweepForm;

/// Generates instances as one or two parameters vary, and plots what is measured on them.
class SweepView : public RunView {
    Q_OBJECT
public:
    explicit SweepView(Document* document, QWidget* parent = nullptr);

    void startBriefly() override;

signals:
    /// A click has put one of the sweep's instances into the document.
    void instanceOpened();

protected:
    void showEvent(QShowEvent* event) override;

private:
    Job::Work prepare() override;
    Terms terms() const override;
    std::shared_ptr<const void> record() const override;
    std::optional<Provenance> restore() override;
    void clearResults() override;
    void showResults() override;
    void layOutPlots(int count);
    void estimate();

    QLabel* estimate_;
    SweepForm* form_;
    QCheckBox* heatmap_;
    QGridLayout* grid_;
    QList<SweepPlot*> plots_;
    SweepComparison* comparison_;
    std::shared_ptr<const SweepPicture> picture_;
    ControlWatch changes_;
    Settings estimated_;  ///< What the estimate is of.
    Job estimating_;
};

}  // namespace qap::ui
