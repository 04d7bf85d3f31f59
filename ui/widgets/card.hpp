#pragma once

#include <QFrame>

namespace qap::ui {

inline QFrame* makeCard() {
    auto* card = new QFrame;
    card->setProperty("role", "card");
    return card;
}

}  // namespace qap::ui
