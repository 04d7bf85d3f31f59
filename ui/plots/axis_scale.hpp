#pragma once

class QCPAxis;

namespace qap::ui {

/// Makes an axis linear or logarithmic, with round, grouped numbers at its ticks.
/// The tick at `*floor`, if there is one, reads 0.
void setScale(QCPAxis* axis, bool logarithmic, const double* floor = nullptr);

}  // namespace qap::ui
