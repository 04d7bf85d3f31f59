#pragma once

#include <QFontMetricsF>

#include "tests/ui/layout_audit.hpp"
#include "ui/views/slides/picture_view.hpp"
#include "ui/views/slides/slide_window.hpp"

namespace qap::ui {

/// The words of a picture that are too small, reach out of it, or cover each other.
inline QStringList faultsOfPicture(const PictureView& picture, double leastType) {
    QStringList faults;
    const std::optional<Figure>& figure = picture.figure();
    if (!figure) {
        return {"there is no picture"};
    }
    QList<std::pair<QString, QPolygonF>> words;
    for (const Drawing::Item& item : figure->drawing().items) {
        const auto* text = std::get_if<Drawing::Text>(&item.what);
        if (text == nullptr || text->text.trimmed().isEmpty()) {
            continue;
        }
        const QPolygonF ink = item.transform.map(
            QPolygonF(QFontMetricsF(text->font).tightBoundingRect(text->text).translated(text->at)));
        const QRectF room = item.clip.value_or(QRectF(0, 0, 1e4, 1e4)) &
                            QRectF(QPointF(), QSizeF(picture.size()) / picture.unit());
        if (text->font.pixelSize() * std::sqrt(std::abs(item.transform.determinant())) * picture.unit() <
            leastType - 1e-6) {
            faults << "“" + text->text + "” is too small";
        }
        if (!room.adjusted(-1, -1, 1, 1).contains(ink.boundingRect()) || text->text.endsWith("…")) {
            faults << "“" + text->text + "” is clipped";
        }
        for (const auto& [other, place] : std::as_const(words)) {
            if (const QRectF both = place.intersected(ink).boundingRect();
                std::min(both.width(), both.height()) > 1) {
                faults << "“" + text->text + "” covers “" + other + "”";
            }
        }
        words.append({text->text, ink});
    }
    return faults;
}

/// The same for a whole slide, whose type must be 1/36 of its height.
inline QStringList faultsOfSlide(const SlideWindow& slide) {
    const double leastType = slide.height() / 36.0;
    QStringList faults = LayoutAudit::faultsIn(slide) + faultsOfPicture(*slide.picture(), leastType);
    for (const QWidget* widget : slide.findChildren<QWidget*>()) {
        if (widget->isVisible() && QFontInfo(widget->font()).pixelSize() < leastType) {
            faults << widget->objectName() + " has too small a type";
        }
    }
    if (slide.crowded() || !slide.page().mistakes.isEmpty()) {
        faults << "it is crowded, or has mistakes: " + slide.page().mistakes;
    }
    return faults;
}

}  // namespace qap::ui
