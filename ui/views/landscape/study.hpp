#pragma once

#include <QObject>
#include <QString>

#include "core/landscape/barrier_tree.hpp"
#include "core/landscape/enumeration.hpp"
#include "core/landscape/features.hpp"
#include "core/landscape/neutrality.hpp"
#include "core/landscape/optima_network.hpp"
#include "core/landscape/survey.hpp"
#include "ui/document/snapshot.hpp"
#include "ui/views/common/fitness_distance_plot.hpp"

namespace qap::ui {

struct Relief {
    Neutrality neutrality;
    std::shared_ptr<const BarrierTree> barriers;  ///< Of a small instance.
};

/// What has been found out about one instance's landscape. A null part has not been worked out yet.
struct Study {
    SnapshotPtr snapshot;
    SampleMethod method;
    QString referenceName;  ///< "Planted".
    std::optional<Cost> lowerBound;
    std::shared_ptr<const Survey> survey;
    std::shared_ptr<const std::vector<double>> walk;  ///< The autocorrelation by lag.
    std::shared_ptr<const OptimaNetwork> network;
    std::shared_ptr<const ExactLandscape> exact;
    std::shared_ptr<const Features> features;
    std::shared_ptr<const Relief> relief;
    std::shared_ptr<const Solution> chosen;  ///< The point that was clicked.
    std::int64_t chosenRun = -1;
    bool chosenStart = false;
    QString name;  ///< Of the design, among those that are compared.
    QColor colour;
    std::vector<SampledDesign> others;  ///< The ticked designs.

    SampledDesign own() const { return {name, colour, snapshot, survey}; }
};

/// What to call the reference of a record. The sample's best need not be the instance's.
inline QString shownReferenceName(const std::string& stored) {
    return stored == "Best" ? QObject::tr("Best sampled") : QString::fromStdString(stored);
}

}  // namespace qap::ui
