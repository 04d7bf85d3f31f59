#include "ui/widgets/control_watch.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>
#include <QListWidget>
#include <QSlider>
#include <QSpinBox>
#include <QTabBar>

#include "ui/widgets/parameter_form.hpp"

namespace qap::ui {

ControlWatch::ControlWatch(QObject* parent) : QTimer(parent) {
    setSingleShot(true);
}

void ControlWatch::add(QWidget* control) {
    const auto wake = [this] { start(); };
    QList<QWidget*> all = control->findChildren<QWidget*>();
    all << control;
    for (QWidget* widget : all) {
        if (auto* menu = qobject_cast<QComboBox*>(widget)) {
            connect(menu, &QComboBox::currentIndexChanged, this, wake);
        } else if (auto* whole = qobject_cast<QSpinBox*>(widget)) {
            connect(whole, &QSpinBox::valueChanged, this, wake);
        } else if (auto* real = qobject_cast<QDoubleSpinBox*>(widget)) {
            connect(real, &QDoubleSpinBox::valueChanged, this, wake);
        } else if (auto* box = qobject_cast<QCheckBox*>(widget)) {
            connect(box, &QCheckBox::toggled, this, wake);
        } else if (auto* line = qobject_cast<QLineEdit*>(widget)) {
            connect(line, &QLineEdit::textChanged, this, wake);
        } else if (auto* slider = qobject_cast<QSlider*>(widget)) {
            connect(slider, &QSlider::valueChanged, this, wake);
        } else if (auto* tabs = qobject_cast<QTabBar*>(widget)) {
            connect(tabs, &QTabBar::currentChanged, this, wake);
        } else if (auto* form = qobject_cast<ParameterForm*>(widget)) {
            connect(form, &ParameterForm::edited, this, wake);
        } else if (auto* list = qobject_cast<QListWidget*>(widget)) {
            connect(list->model(), &QAbstractItemModel::dataChanged, this, wake);
            connect(list->model(), &QAbstractItemModel::rowsInserted, this, wake);
            connect(list->model(), &QAbstractItemModel::modelReset, this, wake);
        }
    }
}

}  // namespace qap::ui
