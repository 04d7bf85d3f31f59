#pragma once

#include <QObject>

#include "ui/document/design.hpp"
#include "ui/jobs/job.hpp"

namespace qap::ui {

class Document;

/// Changes what an instance says beside its matrices: its fixed assignments and its roles. Each change is
/// built on a worker, and is an undo step.
class Amender : public QObject {
    Q_OBJECT

public:
    explicit Amender(Document* document);

    /// Those of the open instance, or those on their way to it.
    FixedAssignments fixed() const;
    /// Today's solution and the best one come along, the latter moved to the new assignments. Swaps of the
    /// best one give way to the new best.
    void setFixed(const FixedAssignments& fixed, const QString& what);
    void setDistances(Roles::Side side);

private:
    void amend(const std::function<SnapshotPtr()>& build, const QString& what,
               const std::optional<TrialLayout>& trial);

    Document* document_;
    std::optional<FixedAssignments> coming_;
    SnapshotPtr generated_;  ///< The last instance that lost its recipe to a pin.
    Job job_;
};

}  // namespace qap::ui
