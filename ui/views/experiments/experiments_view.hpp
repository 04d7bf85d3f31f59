#pragma once

#include <QTemporaryDir>
#include <QTimer>

#include "core/experiment/summary.hpp"
#include "ui/views/common/run_view.hpp"

class QLineEdit;

namespace qap::ui {

class PlanForm;
class ResultsPanel;

/// Builds a plan, runs it into a folder, and shows the results of any such folder.
class ExperimentsView : public RunView {
    Q_OBJECT
public:
    explicit ExperimentsView(Document* document, QWidget* parent = nullptr);

    void startBriefly() override;
    void openPlan(const QString& path);
    void savePlan(const QString& path);
    void openResults(const QString& folder);
    void exportResults(int format, const QString& target);

    /// In place of the plan's instances.
    void useSet(const QString& folder);

signals:
    void instanceOpened();
    void setWanted();

private:
    Job::Work prepare() override;
    bool mayStart() override;
    Terms terms() const override;
    void clearResults() override;
    void showResults() override;
    void showEvent(QShowEvent* event) override;

    QWidget* buildPlanButtons();
    void estimate();
    void openInstance(int instance);
    /// Reads the folder again if another program has added runs to it.
    void lookForNewRuns();
    /// Shows the results that the open work leads to.
    void followWork();
    void readShownFolder(bool offerIt);
    /// For a worker: the code that shows these results.
    Job::Delivery showing(ExperimentResults results, const std::filesystem::path& folder,
                          std::optional<double> secondsLeft);

    PlanForm* form_;
    QLineEdit* folder_;
    QLabel* estimate_;
    ResultsPanel* panel_;
    std::shared_ptr<const Summary> summary_;
    std::filesystem::path shownFolder_;
    QString state_;
    std::unique_ptr<QTemporaryDir> briefFolder_;
    QTimer pendingEstimate_;
    bool estimated_ = false;
    Job estimating_;
    Job reading_;
    Job exporting_;
    QTimer watch_;
    JobBoard unseen_;
    Job watching_;
    std::uintmax_t journalBytes_ = 0;  ///< When it last looked.
};

}  // namespace qap::ui
