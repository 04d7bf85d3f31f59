#pragma once

#include <QImage>

#include "core/model/matrix.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {

/// Matrices of values from 0 to 1, side by side.
inline QImage thumbnailImage(std::span<const SquareMatrix<float>> thumbnails, int side) {
    const int count = static_cast<int>(thumbnails.size());
    QImage image(count * (side + 2), side, QImage::Format_ARGB32);
    image.fill(Qt::transparent);
    for (int k = 0; k < count; ++k) {
        const int size = thumbnails[k].size();
        for (int pixel = 0; size > 0 && pixel < side * side; ++pixel) {
            const auto [y, x] = std::div(pixel, side);
            image.setPixel(k * (side + 2) + x, y,
                           rampColour(thumbnails[k](y * size / side, x * size / side)).rgb());
        }
    }
    return image;
}

}  // namespace qap::ui
