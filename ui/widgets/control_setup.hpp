#pragma once

#include <QWidget>

#include "core/model/parameters.hpp"

class QDoubleSpinBox;

namespace qap::ui {

/// The label with its symbol: "Overlap o".
QString captionOf(const Parameter& parameter);

/// Names a control "<parameter><suffix>" and gives it a tooltip and an accessible name. Until the control
/// has the focus, the wheel scrolls the page instead of changing it.
void setUpControl(QWidget* control, const Parameter& parameter, const QString& suffix = {});

/// The same for a number box, which also takes the parameter's limits and reports only finished numbers.
void setUpNumberBox(QDoubleSpinBox* box, const Parameter& parameter, const QString& suffix = {});

}  // namespace qap::ui
