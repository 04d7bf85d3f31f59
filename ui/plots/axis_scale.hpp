#pragma once

#include <QStringList>

class QCPAxis;

namespace qap::ui {

/// Makes an axis linear or logarithmic, with round, grouped numbers at its ticks.
/// The tick at `*floor`, if there is one, reads 0. A coordinate stands for itself over 10^decimals.
void setScale(QCPAxis* axis, bool logarithmic, int decimals, const double* floor = nullptr);

/// Makes an axis linear, with these names at 0, 1, 2 and so on, or at as many of them as have room.
void setNames(QCPAxis* axis, const QStringList& names);

}  // namespace qap::ui
