#pragma once

#include <QSet>

#include "core/space/placing.hpp"
#include "ui/jobs/job.hpp"

namespace qap::ui {

class Document;

/// Keeps the open instance placed on the current map of the instance space.
class Locator : public QObject {
    Q_OBJECT
public:
    explicit Locator(Document* document);

    /// It does nothing until a view asks for this. The ready map is then loaded on a worker.
    void activate();
    /// Instances are placed only while a map is on show. Each map says when it comes and goes.
    void watch(const QObject* map, bool shown);
    const space::ModelPtr& map() const { return map_; }  ///< Null until one is loaded.
    void setMap(const space::ModelPtr& map);

    /// It may still be that of the instance before, while the job runs.
    const std::optional<space::Placement>& placement() const { return placement_; }
    /// The latest places of one family's instances, the newest last.
    const std::vector<space::Point>& trail() const { return trail_; }
    /// The predicted winner, or why there is none.
    QString verdict() const;
    /// Empty if the instance is like those that the map has seen.
    QString warning() const;
    Job& job() { return job_; }

signals:
    void mapChanged();
    void moved();

private:
    void follow();
    void giveUp(const QString& reason);

    Document* document_;
    bool active_ = false;
    QSet<const QObject*> watchers_;
    space::ModelPtr map_;
    std::weak_ptr<const Instance> placed_;
    std::string family_;
    std::optional<space::Placement> placement_;
    std::vector<space::Point> trail_;
    QString failure_;
    Job job_;
};

/// The short label of one of our solvers, and any other name as it is.
QString solverLabel(const std::string& name);

}  // namespace qap::ui
