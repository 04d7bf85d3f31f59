#pragma once

#include <QObject>
#include <QStringList>

#include "core/model/editing.hpp"

namespace qap::ui {

/// The names of these indices in turn; empty if the matrix has neither labels nor padding.
inline QStringList labelsOf(const Names& names, const Permutation& order) {
    QStringList labels;
    for (std::size_t k = 0; k < order.size() && (!names.labels.empty() || names.padding > 0); ++k) {
        const std::string name = nameOf(names, order[k], static_cast<int>(order.size()));
        labels << (name.empty() ? QObject::tr("unused") : QString::fromStdString(name));
    }
    return labels;
}

/// "A, distances", "B, flows", or only the letter while the roles are unknown.
inline QString matrixTitle(const Roles& roles, bool ofA) {
    const QString letter = ofA ? QObject::tr("A") : QObject::tr("B");
    return !roles.known()                ? letter
           : roles.distancesInB() != ofA ? QObject::tr("%1, distances").arg(letter)
                                         : QObject::tr("%1, flows").arg(letter);
}

/// What a row of that matrix stands for.
inline QString indexTitle(const Roles& roles, bool ofA) {
    return !roles.known()                ? QObject::tr("Index of %1").arg(ofA ? 'A' : 'B')
           : roles.distancesInB() != ofA ? QObject::tr("Location")
                                         : QObject::tr("Facility");
}

/// "Distance a", "Flow b" or "Value a".
inline QString valueTitle(const Roles& roles, bool ofA) {
    return (!roles.known()                ? QObject::tr("Value %1")
            : roles.distancesInB() != ofA ? QObject::tr("Distance %1")
                                          : QObject::tr("Flow %1"))
        .arg(ofA ? 'a' : 'b');
}

}  // namespace qap::ui
