#pragma once

#include <QFrame>

namespace qap::ui {

constexpr int controlsWidth = 280;  ///< Of the card at the left of a workspace.

inline QFrame* makeCard() {
    auto* card = new QFrame;
    card->setProperty("role", "card");
    return card;
}

}  // namespace qap::ui
