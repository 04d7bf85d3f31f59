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

}  // namespace qap::ui
