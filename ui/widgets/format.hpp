#pragma once

#include <QString>
#include <cstdint>
#include <optional>

class QLabel;

namespace qap::ui {

/// "2 162 198", with spaces that do not break.
QString formatInteger(std::int64_t value);
/// Grouped like an integer; "undefined" when empty.
QString formatReal(std::optional<double> value, int decimals);
/// A plain-text label with a role of the theme.
QLabel* makeLabel(const QString& text, const char* role = "");

}  // namespace qap::ui
