#pragma once

#include <QComboBox>
#include <QTabBar>

/// Menus and tabs whose entries have ids. Projects and lessons store those, so texts and order may change.
namespace qap::ui {

struct Choice {
    QString id;
    QString text;
};

inline void addChoices(QComboBox* menu, const QList<Choice>& choices) {
    for (const Choice& choice : choices) {
        menu->addItem(choice.text, choice.id);
    }
}

inline void addChoices(QTabBar* tabs, const QList<Choice>& choices) {
    for (const Choice& choice : choices) {
        tabs->setTabData(tabs->addTab(choice.text), choice.id);
    }
}

inline std::string chosenId(const QComboBox* menu) {
    return menu->currentData().toString().toStdString();
}

}  // namespace qap::ui
