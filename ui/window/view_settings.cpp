#include "ui/window/view_settings.hpp"

#include <QListWidget>
#include <QMetaProperty>

#include "core/util/error.hpp"
#include "ui/widgets/parameter_form.hpp"

namespace qap::ui {
namespace {

struct Control {
    std::string key;
    std::function<QString()> read;
    std::function<void(const QString&)> write;
};

void addForm(ParameterForm* form, const std::string& key, std::vector<Control>& controls) {
    for (const Parameter& parameter : form->parameters()) {
        controls.push_back({key + "/" + parameter.name,
                            [form, &parameter] {
                                return QString::fromStdString(formatValue(form->values().at(parameter.name)));
                            },
                            [form, &parameter](const QString& text) {
                                try {
                                    ParameterValues values = form->values();
                                    values[parameter.name] = parseValue(parameter, text.toStdString());
                                    form->setValues(values);
                                } catch (const InputError&) {  // The control keeps its value.
                                }
                            }});
    }
}

void addTicks(QListWidget* list, const std::string& key, std::vector<Control>& controls) {
    for (int row = 0; row < list->count(); ++row) {
        QListWidgetItem* item = list->item(row);
        controls.push_back({key + "/" + item->data(Qt::UserRole).toString().toStdString(),
                            [item] { return item->checkState() == Qt::Checked ? "true" : "false"; },
                            [item](const QString& text) {
                                item->setCheckState(text == "true" ? Qt::Checked : Qt::Unchecked);
                            }});
    }
}

const char* valueProperty(const QWidget* widget) {
    if (widget->inherits("QTabBar") || widget->inherits("QTabWidget")) {
        return "currentIndex";
    }
    const bool holdsValue = widget->inherits("QComboBox") || widget->inherits("QAbstractSpinBox") ||
                            widget->inherits("QCheckBox") || widget->inherits("QLineEdit") ||
                            widget->inherits("QSlider");
    return holdsValue ? widget->metaObject()->userProperty().name() : nullptr;
}

/// In the order in which they were added, so that a control comes after those that fill it in.
void collect(const QWidget& parent, std::vector<Control>& controls) {
    for (QWidget* widget : parent.findChildren<QWidget*>(Qt::FindDirectChildrenOnly)) {
        const std::string key =
            widget->objectName().startsWith("qt_") ? "" : widget->objectName().toStdString();
        if (widget->isWindow() || widget->property("transient").toBool()) {
            continue;
        }
        if (auto* form = qobject_cast<ParameterForm*>(widget)) {
            addForm(form, key, controls);
            continue;
        }
        if (widget->metaObject()->indexOfProperty("stored") >= 0) {  // It stands for all its controls.
            controls.push_back({key, [=] { return widget->property("stored").toString(); },
                                [=](const QString& text) { widget->setProperty("stored", text); }});
            continue;
        }
        if (auto* list = qobject_cast<QListWidget*>(widget)) {
            addTicks(list, key, controls);
        } else if (const char* property = valueProperty(widget); property != nullptr && !key.empty()) {
            controls.push_back({key, [=] { return widget->property(property).toString(); },
                                [=](const QString& text) { widget->setProperty(property, text); }});
        }
        collect(*widget, controls);
    }
}

}  // namespace

Settings settingsOf(const QWidget& root) {
    std::vector<Control> controls;
    collect(root, controls);
    Settings settings;
    for (const Control& control : controls) {
        settings[control.key] = control.read().toStdString();
    }
    return settings;
}

void applySettings(QWidget& root, const Settings& settings) {
    std::vector<Control> controls;
    collect(root, controls);
    for (const Control& control : controls) {
        if (const auto found = settings.find(control.key); found != settings.end()) {
            control.write(QString::fromStdString(found->second));
        }
    }
}

}  // namespace qap::ui
