#include "ui/widgets/format.hpp"

#include <QLabel>
#include <QLocale>
#include <QRegularExpression>
#include <algorithm>
#include <cmath>

namespace qap::ui {
namespace {

const QLocale& grouping() {
    static const QLocale locale(QLocale::English, QLocale::UnitedStates);
    return locale;
}

QString spaced(QString text) {
    return text.replace(',', QChar(0x202F)).replace('-', QChar(0x2212));
}

}  // namespace

QString formatInteger(std::int64_t value) {
    return spaced(grouping().toString(static_cast<qlonglong>(value)));
}

QString formatDecimal(const Decimal& value) {
    if (value.decimals == 0) {
        return formatInteger(value.digits);
    }
    const QStringList parts = QString::fromStdString(value.text()).split('.');
    const QString whole = parts[0] == "-0" ? spaced(parts[0]) : formatInteger(parts[0].toLongLong());
    return parts.size() > 1 ? whole + '.' + parts[1] : whole;
}

QString plainTooltip(const QString& text) {
    return text.isEmpty() ? text : "<qt>" + text.toHtmlEscaped() + "</qt>";
}

QString formatReal(std::optional<double> value, int decimals) {
    return value ? spaced(grouping().toString(*value, 'f', decimals)) : QStringLiteral("undefined");
}

QString formatSignificant(double value, int digits) {
    const int magnitude = value == 0 ? digits : static_cast<int>(std::floor(std::log10(std::abs(value)))) + 1;
    return formatReal(value, std::clamp(digits - magnitude, 0, 12));
}

QString formatSeconds(double seconds) {
    if (seconds > 0 && seconds < 0.00005) {
        return "< 0.1 ms";
    }
    return seconds < 0.9995 ? formatReal(1000 * seconds, seconds < 0.01 ? 1 : 0) + " ms"
                            : formatReal(seconds, seconds < 100 ? 1 : 0) + " s";
}

QString formatProbability(std::optional<double> p) {
    return !p ? "–" : *p < 1e-4 ? "< 0.0001" : formatSignificant(*p, 2);
}

QString formatCompact(double value) {
    return value < 1e3   ? formatReal(value, 0)
           : value < 1e6 ? formatSignificant(value / 1e3, 2) + " k"
                         : formatSignificant(value / 1e6, 2) + " M";
}

QLabel* makeLabel(const QString& text, const char* role) {
    auto* label = new QLabel(text);
    label->setTextFormat(Qt::PlainText);
    label->setProperty("role", role);
    return label;
}

QString withoutOptions(const QString& message) {
    static const QRegularExpression clause(
        "; [^;]*--(third|decimal|labels|triangle|unmatched|totals|metric|sheets)\\b[^;]*$");
    return QString(message).remove(clause);
}

}  // namespace qap::ui
