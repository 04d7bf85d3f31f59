#pragma once

#include <QObject>

namespace qap::ui {

/// tr() for code outside a QObject.
inline QString tr(const char* text) {
    return QObject::tr(text);
}

}  // namespace qap::ui
