#include "ui/widgets/control_setup.hpp"

#include <QDoubleSpinBox>
#include <QEvent>

namespace qap::ui {
namespace {

class WheelGuard : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* control, QEvent* event) override {
        if (event->type() != QEvent::Wheel || static_cast<QWidget*>(control)->hasFocus()) {
            return false;
        }
        event->ignore();
        return true;
    }
};

}  // namespace

QString captionOf(const Parameter& parameter) {
    return QString::fromStdString(parameter.label + " " + parameter.symbol).trimmed();
}

void setUpControl(QWidget* control, const Parameter& parameter, const QString& suffix) {
    control->setObjectName(QString::fromStdString(parameter.name) + suffix);
    control->setAccessibleName(QString::fromStdString(parameter.label) + QString(suffix).replace('-', ' '));
    // As rich text, a long tooltip wraps.
    control->setToolTip("<p>" + QString::fromStdString(parameter.help).toHtmlEscaped() + "</p>");
    control->setFocusPolicy(Qt::StrongFocus);
    control->installEventFilter(new WheelGuard(control));
}

void setUpNumberBox(QDoubleSpinBox* box, const Parameter& parameter, const QString& suffix) {
    setUpControl(box, parameter, suffix);
    box->setDecimals(std::holds_alternative<double>(parameter.initial) ? 3 : 0);
    box->setRange(parameter.minimum, parameter.maximum);
    box->setKeyboardTracking(false);
    box->setAlignment(Qt::AlignRight);
    box->setFixedWidth(box->fontMetrics().horizontalAdvance("000000") + 24);
}

}  // namespace qap::ui
