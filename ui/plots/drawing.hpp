#pragma once

#include <QFont>
#include <QImage>
#include <QPaintDevice>
#include <QPainterPath>
#include <QPen>
#include <QTransform>
#include <functional>
#include <memory>
#include <optional>
#include <variant>
#include <vector>

class QPainter;

namespace qap::ui {

/// What a painter drew, kept as a value. Plots can only be painted on the GUI thread; with this, the slow
/// part of writing them is left to a worker.
struct Drawing {
    struct Shape {
        QPainterPath path;
        QPen pen;
        QBrush brush;
    };
    struct Text {
        QPointF at;
        QString text;
        QFont font;
        QColor colour;
    };
    struct Picture {
        QRectF area;
        /// Its pixels are sharp-edged. It is given the pixels across that the device has for it, or 0 if that
        /// has none.
        std::function<QImage(int)> image;
    };
    struct Item {
        std::variant<Shape, Text, Picture> what;
        QTransform transform = {};
        std::optional<QRectF> clip = {};  ///< Not transformed.
        double opacity = 1;
    };

    QSizeF size;
    std::vector<Item> items = {};

    /// `raster` says whether the painter's device has pixels.
    void paint(QPainter& painter, bool raster) const;
};

/// At a width in millimetres. Qt's own SVG writer ignores clipping before version 6.7.
QByteArray svgOf(const Drawing& drawing, double millimetres, const QString& title);

/// A device whose painter adds to a drawing.
class DrawingRecorder : public QPaintDevice {
public:
    explicit DrawingRecorder(Drawing& drawing);
    ~DrawingRecorder() override;

    /// While a painter is active on it.
    void addPicture(Drawing::Picture picture);
    QPaintEngine* paintEngine() const override;

protected:
    int metric(PaintDeviceMetric metric) const override;

private:
    class Engine;
    std::unique_ptr<Engine> engine_;
    QSize size_;
};

}  // namespace qap::ui
