#pragma once

#include <QString>

class QWidget;

namespace qap::ui {

/// What the window shows under a name of a lesson's text: NAME for a label, TABLE/ROW or TABLE/ROW/COLUMN for
/// a table. Rows and columns go by their ids, or as version 1 named them. Empty if there is no such figure.
QString figureNamed(const QWidget& window, const QString& name);

/// Whether the window has such a label or figure, or such a table that is still empty.
bool isKnownFigure(const QWidget& window, const QString& name);

}  // namespace qap::ui
