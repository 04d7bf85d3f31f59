#pragma once

#include <QWidget>

namespace qap::ui {

class Locator;

/// What the locator's map says of the open instance, how well it predicts, and its footprints.
QWidget* makeModelCard(Locator* locator);

}  // namespace qap::ui
