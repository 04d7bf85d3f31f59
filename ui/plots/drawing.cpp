#include "ui/plots/drawing.hpp"

#include <QFontInfo>
#include <QPaintEngine>
#include <QPainter>
#include <QPixmap>

namespace qap::ui {

class DrawingRecorder::Engine : public QPaintEngine {
public:
    explicit Engine(Drawing& drawing) : QPaintEngine(AllFeatures), drawing_(drawing) {}

    void add(decltype(Drawing::Item::what) what) {
        const QPainter& now = *painter();
        drawing_.items.push_back({.what = std::move(what),
                                  .transform = now.combinedTransform(),
                                  .clip = now.hasClipping() ? std::optional(now.combinedTransform().mapRect(
                                                                  now.clipBoundingRect()))
                                                            : std::nullopt,
                                  .opacity = now.opacity()});
    }

    bool begin(QPaintDevice* /*device*/) override { return true; }
    bool end() override { return true; }
    Type type() const override { return User; }
    void updateState(const QPaintEngineState& /*state*/) override {}

    void drawPath(const QPainterPath& path) override { addShape(path, painter()->brush()); }

    using QPaintEngine::drawPolygon;
    void drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) override {
        QPainterPath path;
        path.addPolygon(QList<QPointF>(points, points + count));
        if (mode != PolylineMode) {
            path.closeSubpath();
        }
        addShape(path, mode == PolylineMode ? QBrush() : painter()->brush());
    }

    void drawTextItem(const QPointF& at, const QTextItem& text) override {
        QFont font = painter()->font();
        font.setPixelSize(QFontInfo(font).pixelSize());  // A size in points would depend on the device.
        add(Drawing::Text{at, QString(text.text().constData(), text.text().size()), font,
                          painter()->pen().color()});
    }

    void drawImage(const QRectF& area, const QImage& image, const QRectF& part,
                   Qt::ImageConversionFlags /*flags*/) override {
        add(Drawing::Picture{area, [copy = image.copy(part.toRect())](int) { return copy; }});
    }

    void drawPixmap(const QRectF& area, const QPixmap& pixmap, const QRectF& part) override {
        drawImage(area, pixmap.toImage(), part, {});
    }

private:
    void addShape(const QPainterPath& path, const QBrush& brush) {
        constexpr double hairline = 0.6;
        QPen pen = painter()->pen();
        pen.setWidthF(pen.widthF() > 0 ? pen.widthF() : hairline);
        pen.setCosmetic(false);
        add(Drawing::Shape{path, pen, brush});
    }

    Drawing& drawing_;
};

DrawingRecorder::DrawingRecorder(Drawing& drawing)
    : engine_(std::make_unique<Engine>(drawing)), size_(drawing.size.toSize()) {}
DrawingRecorder::~DrawingRecorder() = default;

void DrawingRecorder::addPicture(Drawing::Picture picture) {
    engine_->add(std::move(picture));
}

QPaintEngine* DrawingRecorder::paintEngine() const {
    return engine_.get();
}

int DrawingRecorder::metric(PaintDeviceMetric metric) const {
    switch (metric) {
        case PdmWidth:
            return size_.width();
        case PdmHeight:
            return size_.height();
        case PdmDpiX:
        case PdmDpiY:
        case PdmPhysicalDpiX:
        case PdmPhysicalDpiY:
            return 96;
        case PdmDepth:
            return 32;
        case PdmDevicePixelRatioScaled:
            return qRound(devicePixelRatioFScale());
        default:
            return 1;
    }
}

void Drawing::paint(QPainter& painter, bool raster) const {
    const QTransform page = painter.transform();
    painter.setRenderHints(QPainter::LosslessImageRendering | QPainter::TextAntialiasing);
    std::optional<QRectF> clip;
    for (const Item& item : items) {
        if (std::exchange(clip, item.clip) != item.clip) {
            painter.setTransform(page);
            item.clip ? painter.setClipRect(*item.clip) : painter.setClipping(false);
        }
        painter.setTransform(item.transform * page);
        painter.setOpacity(item.opacity);
        if (const auto* shape = std::get_if<Shape>(&item.what)) {
            // Cells that touch would get a seam.
            const bool cell = shape->pen.style() == Qt::NoPen && shape->path.elementCount() == 5 &&
                              shape->path.elementAt(0).y == shape->path.elementAt(1).y;
            painter.setRenderHint(QPainter::Antialiasing, !cell);
            painter.setPen(shape->pen);
            painter.setBrush(shape->brush);
            painter.drawPath(shape->path);
        } else if (const auto* text = std::get_if<Text>(&item.what)) {
            painter.setPen(text->colour);
            painter.setFont(text->font);
            painter.drawText(text->at, text->text);
        } else {
            const auto& picture = std::get<Picture>(item.what);
            painter.drawImage(
                picture.area,
                picture.image(raster ? std::max(1, qRound(painter.transform().mapRect(picture.area).width()))
                                     : 0));
        }
    }
}

}  // namespace qap::ui
