#pragma once

#include <QString>
#include <cstdint>
#include <optional>

#include "core/model/decimal.hpp"

class QLabel;

namespace qap::ui {

/// "2 162 198", with spaces that do not break.
QString formatInteger(std::int64_t value);
QString formatDecimal(const Decimal& value);
/// Text from a file as a tooltip, in which nothing is taken for markup.
QString plainTooltip(const QString& text);
/// A reader's message without its last clause, if that names an option of the command line.
QString withoutOptions(const QString& message);
/// Grouped like an integer; "undefined" when empty.
QString formatReal(std::optional<double> value, int decimals);
/// With at least this many significant digits, and no more decimals than they need.
QString formatSignificant(double value, int digits);
/// "0.4 ms", "37 ms" or "2.5 s".
QString formatSeconds(double seconds);
/// "0.032", "< 0.0001", or a dash when empty.
QString formatProbability(std::optional<double> p);
/// "950", "43 k" or "1.4 M".
QString formatCompact(double value);
/// A plain-text label with a role of the theme.
QLabel* makeLabel(const QString& text, const char* role = "");

}  // namespace qap::ui
