#pragma once

#include <QWidget>

#include "ui/jobs/job.hpp"
#include "ui/views/landscape/study.hpp"

class QLabel;
class QStackedWidget;

namespace qap::ui {

/// The pages of one study. What a page needs besides the survey is worked out when it is first shown.
class StudyPanel : public QWidget {
    Q_OBJECT
public:
    enum Page { Distances, Basins, Costs, Ruggedness, Network, FeatureList, Exact, Plateaus };

    explicit StudyPanel(JobBoard* board, QWidget* parent = nullptr);

    const Study& study() const { return study_; }
    /// Drops the work on the last study.
    void setStudy(const Study& study);
    /// Drops the features if the same matrices now have other roles.
    void followRoles(const SnapshotPtr& snapshot);
    void setSurvey(const std::shared_ptr<const Survey>& survey, const QString& referenceName);
    void setLowerBound(const std::optional<Cost>& bound) { study_.lowerBound = bound; }
    /// Of the open design, and of those beside it.
    void setDesigns(const SampledDesign& own, const std::vector<SampledDesign>& others);
    void present(Page page, const Look& look);

signals:
    /// The network or the enumeration has met this solution.
    void solutionMet(const qap::Solution& solution);

private:
    void draw();
    void fillIn();
    void offerBest();
    void pick(std::int64_t run, bool start);
    /// Starts `work`, and puts what it returns, unless that is null, into `part`.
    template <class T>
    void compute(std::shared_ptr<const T> Study::*part,
                 const std::function<std::optional<T>(const Instance&, const Job::Context&)>& work);

    QLabel* failure_;
    QStackedWidget* pages_;
    Study study_;
    Look look_;
    std::optional<Page> filling_;  ///< The page whose part was last asked for.
    Job parts_;
    Job picking_;
};

}  // namespace qap::ui
