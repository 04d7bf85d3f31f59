#pragma once

#include "ui/document/document.hpp"

class QWidget;

namespace qap::ui {

/// The values of the named controls under `root`, without those that edit the instance (marked "transient").
Settings settingsOf(const QWidget& root);
/// Sets those controls again. Names and values that it does not know are passed over.
void applySettings(QWidget& root, const Settings& settings);

}  // namespace qap::ui
