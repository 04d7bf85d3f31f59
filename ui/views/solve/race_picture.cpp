#include "ui/views/solve/race_picture.hpp"

#include <QObject>

namespace qap::ui {

void RacePicture::measureAgainst(const Snapshot& snapshot, const Verdict& verdict) {
    meanCost = snapshot.measures.meanCost;
    lowerBound = verdict.lowerBound;
    decimals = verdict.decimals;
    reference = verdict.published;
    referenceName = QObject::tr("Best known cost");
    if (verdict.reference && !(verdict.published && *verdict.published <= verdict.reference->cost)) {
        reference = verdict.reference->cost;
        referenceName = verdict.planted ? QObject::tr("Planted cost") : QObject::tr("Given cost");
    }
    goal = verdict.best ? verdict.best->cost : reference.value_or(0);
    goal = std::min(goal, reference.value_or(goal));
}

}  // namespace qap::ui
