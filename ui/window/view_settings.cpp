#include "ui/window/view_settings.hpp"

#include <QComboBox>
#include <QListWidget>
#include <QMetaProperty>
#include <QTabBar>
#include <QTabWidget>

#include "core/project/settings.hpp"
#include "core/util/error.hpp"
#include "ui/document/document.hpp"
#include "ui/document/locator.hpp"
#include "ui/widgets/parameter_form.hpp"

namespace qap::ui {
namespace {

using Binding = ViewSettings::Binding;

void bindForm(ParameterForm* form, const std::string& key, std::vector<Binding>& bindings) {
    for (const Parameter& parameter : form->parameters()) {
        const auto read = [form, &parameter] {
            return QString::fromStdString(formatValue(form->values().at(parameter.name)));
        };
        const auto write = [form, &parameter](const QString& text) {
            try {
                ParameterValues values = form->values();
                values[parameter.name] = parseValue(parameter, text.toStdString());
                form->setValues(values);
                return true;
            } catch (const InputError&) {
                return false;
            }
        };
        bindings.push_back({key + "/" + parameter.name, read, write});
    }
}

void bindTicks(QListWidget* list, const std::string& key, std::vector<Binding>& bindings) {
    for (int row = 0; row < list->count(); ++row) {
        QListWidgetItem* item = list->item(row);
        bindings.push_back({key + "/" + item->data(Qt::UserRole).toString().toStdString(),
                            [item] { return item->checkState() == Qt::Checked ? "true" : "false"; },
                            [item](const QString& text) {
                                item->setCheckState(text == "true" ? Qt::Checked : Qt::Unchecked);
                                return true;
                            }});
    }
}

/// The ids that a stored value may stand for.
QStringList candidates(const std::string& key, const QString& value) {
    QStringList ids{value};
    for (const std::string& id : idsOfVersion1(key, value.toStdString())) {
        ids << QString::fromStdString(id);
    }
    return ids;
}

Binding menuBinding(QComboBox* menu, const std::string& key) {
    const auto write = [menu, key](const QString& value) {
        int index = -1;
        for (const QString& id : candidates(key, value)) {
            index = index >= 0 ? index : menu->findData(id);
        }
        index = index >= 0 ? index : menu->findText(value);  // Entries that come from the user's own data.
        const bool offered = index >= 0 && menu->model()->index(index, 0).flags().testFlag(Qt::ItemIsEnabled);
        if (offered) {
            menu->setCurrentIndex(index);
        }
        return offered;
    };
    return {key, [menu] { return menu->currentData().toString(); }, write};
}

Binding tabBinding(QTabBar* tabs, const std::string& key) {
    const auto write = [tabs, key](const QString& value) {
        for (int tab = 0; tab < tabs->count(); ++tab) {
            if (candidates(key, value).contains(tabs->tabData(tab).toString())) {
                tabs->setCurrentIndex(tab);
                return true;
            }
        }
        return false;
    };
    return {key, [tabs] { return tabs->tabData(tabs->currentIndex()).toString(); }, write};
}

void bindControl(QWidget* control, const std::string& key, std::vector<Binding>& bindings) {
    if (auto* form = qobject_cast<ParameterForm*>(control)) {
        bindForm(form, key, bindings);
    } else if (auto* list = qobject_cast<QListWidget*>(control)) {
        bindTicks(list, key, bindings);
    } else if (auto* menu = qobject_cast<QComboBox*>(control)) {
        bindings.push_back(menuBinding(menu, key));
    } else if (auto* tabs = qobject_cast<QTabBar*>(control)) {
        bindings.push_back(tabBinding(tabs, key));
    } else {
        const QMetaProperty value = control->metaObject()->userProperty();
        bindings.push_back({key, [=] { return value.read(control).toString(); },
                            [=](const QString& text) { return value.write(control, text); }});
    }
}

}  // namespace

ViewSettings::ViewSettings(QWidget* root, Document* document) : QObject(root), document_(document) {
    QHash<QString, QWidget*> controls;
    for (QWidget* widget : root->findChildren<QWidget*>()) {
        const auto* pages = qobject_cast<QTabWidget*>(widget);
        if (!widget->inherits("QPushButton")) {  // Lessons know one by the name of a menu.
            controls[widget->objectName()] = pages != nullptr ? pages->tabBar() : widget;
        }
    }
    for (const SettingKey& declared : settingKeys()) {
        QWidget* control = controls.value(QString::fromStdString(declared.name));
        if (control == nullptr) {
            qFatal("No control has the name of the setting %s", declared.name.c_str());
        }
        bindControl(control, declared.name, bindings_);
        watch_.add(control);
        // The entries of these come with an experiment's results, after the project's settings.
        if (declared.name == "results-group" || declared.name == "scaling-along") {
            connect(
                static_cast<QComboBox*>(control)->model(), &QAbstractItemModel::rowsInserted, this,
                [this, key = declared.name] { retry(key); }, Qt::QueuedConnection);
        }
    }
    first_ = read();
    first_.erase("workspace");
    first_.erase("plan");
    const auto handIn = [this] { document_->keepSettings(read()); };
    connect(&watch_, &QTimer::timeout, this, handIn);
    connect(document, &Document::settingsWanted, this, handIn);
    connect(document, &Document::settingsRestored, this, &ViewSettings::apply);
    connect(document->locator(), &Locator::mapChanged, this, [this] { retry("space-"); });
}

void ViewSettings::retry(const std::string& prefix) {
    Settings others = std::exchange(refused_, {});
    Settings again;
    for (auto at = others.lower_bound(prefix); at != others.end() && at->first.starts_with(prefix);) {
        again.insert(others.extract(at++));
    }
    apply(again);
    refused_ = others;
}

Settings ViewSettings::read() const {
    Settings settings;
    for (const Binding& binding : bindings_) {
        settings[binding.key] = binding.read().toStdString();
    }
    return settings;
}

void ViewSettings::apply(const Settings& settings) {
    refused_.clear();
    for (const Binding& binding : bindings_) {
        if (const auto found = settings.find(binding.key); found != settings.end()) {
            const QString value = QString::fromStdString(found->second);
            if (value != binding.read() && !binding.write(value)) {
                refused_.insert(*found);
            }
        }
    }
    document_->keepSettings(read());
}

}  // namespace qap::ui
