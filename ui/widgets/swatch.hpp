#pragma once

#include <QIcon>
#include <QPainter>

namespace qap::ui {

constexpr int swatchSide = 10;

/// A dot for lists and tables.
inline QIcon swatchOf(const QColor& colour) {
    constexpr int density = 3;
    QPixmap dot(density * swatchSide, density * swatchSide);
    dot.fill(Qt::transparent);
    QPainter painter(&dot);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawEllipse(dot.rect());
    QIcon icon(dot);
    icon.addPixmap(dot, QIcon::Selected);
    return icon;
}

}  // namespace qap::ui
