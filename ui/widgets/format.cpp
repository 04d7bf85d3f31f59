#include "ui/widgets/format.hpp"

#include <QLabel>
#include <QLocale>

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

QString formatReal(std::optional<double> value, int decimals) {
    return value ? spaced(grouping().toString(*value, 'f', decimals)) : QStringLiteral("undefined");
}

QLabel* makeLabel(const QString& text, const char* role) {
    auto* label = new QLabel(text);
    label->setTextFormat(Qt::PlainText);
    label->setProperty("role", role);
    return label;
}

}  // namespace qap::ui
