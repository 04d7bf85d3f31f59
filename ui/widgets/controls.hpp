#pragma once

#include <QBoxLayout>
#include <QFrame>
#include <QPushButton>
#include <QSpinBox>

#include "ui/widgets/theme.hpp"

namespace qap::ui {

/// Gives a control the name by which tests and projects know it, the one that is read aloud, and a tooltip.
template <class Control>
Control* named(Control* control, const char* name, const QString& spoken, const QString& help) {
    control->setObjectName(name);
    control->setAccessibleName(spoken);
    control->setToolTip(help);
    return control;
}

inline QPushButton* makeButton(const char* name, const QString& text, const QString& help,
                               const std::function<void()>& action = {}) {
    auto* button = named(new QPushButton(text), name, QString(text).remove('&'), help);
    button->setAutoDefault(false);
    if (action) {
        QObject::connect(button, &QPushButton::clicked, button, action);
    }
    return button;
}

inline QSpinBox* makeSpinBox(int least, int most, int value) {
    auto* box = new QSpinBox;
    box->setRange(least, most);
    box->setValue(value);
    box->setKeyboardTracking(false);
    return box;
}

/// Widgets side by side or one over another, each with its stretch.
inline QWidget* lineUp(Qt::Orientation orientation, const QList<std::pair<QWidget*, int>>& parts) {
    auto* widget = new QWidget;
    auto* line = new QBoxLayout(
        orientation == Qt::Horizontal ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom, widget);
    line->setContentsMargins({});
    line->setSpacing(theme().gap);
    for (const auto& [part, stretch] : parts) {
        line->addWidget(part, stretch);
    }
    return widget;
}

/// The same, one over another, on a card.
inline QFrame* cardOf(const QList<std::pair<QWidget*, int>>& parts) {
    auto* card = new QFrame;
    card->setProperty("role", "card");
    auto* column = new QVBoxLayout(card);
    column->setContentsMargins(theme().margin, theme().gap, theme().margin, theme().gap);
    column->setSpacing(4);
    for (const auto& [part, stretch] : parts) {
        column->addWidget(part, stretch);
    }
    return card;
}

}  // namespace qap::ui
