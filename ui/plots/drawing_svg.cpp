#include <QBuffer>
#include <QXmlStreamWriter>

#include "ui/plots/drawing.hpp"

namespace qap::ui {
namespace {

class SvgWriter {
public:
    explicit SvgWriter(QByteArray* bytes) : xml_(bytes) {}

    void write(const Drawing& drawing, double millimetres, const QString& title) {
        const QSizeF size = drawing.size;
        xml_.writeStartDocument();
        open("svg", {{"xmlns", "http://www.w3.org/2000/svg"},
                     {"xmlns:xlink", "http://www.w3.org/1999/xlink"},
                     {"xml:space", "preserve"},
                     {"width", number(millimetres) + "mm"},
                     {"height", number(millimetres * size.height() / size.width()) + "mm"},
                     {"viewBox", "0 0 " + number(size.width()) + ' ' + number(size.height())}});
        xml_.writeTextElement("title", title);
        open("g", {});
        std::optional<QRectF> clip;
        for (const Drawing::Item& item : drawing.items) {
            if (std::exchange(clip, item.clip) != item.clip) {
                xml_.writeEndElement();
                openClipped(item.clip);
            }
            std::visit([&](const auto& what) { add(what, placeOf(item)); }, item.what);
            xml_.writeCharacters("\n");
        }
        xml_.writeEndDocument();
    }

private:
    using Attributes = QList<std::pair<const char*, QString>>;

    static QString number(double value) { return QString::number(value, 'g', 7); }

    static Attributes boxOf(const QRectF& box) {
        return {{"x", number(box.x())},
                {"y", number(box.y())},
                {"width", number(box.width())},
                {"height", number(box.height())}};
    }

    static Attributes placeOf(const Drawing::Item& item) {
        const QTransform& m = item.transform;
        Attributes place;
        if (!m.isIdentity()) {
            place.append({"transform", "matrix(" +
                                           QStringList{number(m.m11()), number(m.m12()), number(m.m21()),
                                                       number(m.m22()), number(m.dx()), number(m.dy())}
                                               .join(' ') +
                                           ')'});
        }
        return item.opacity < 1 ? place + Attributes{{"opacity", number(item.opacity)}} : place;
    }

    static QString outlineOf(const QPainterPath& path) {
        QString text;
        QPointF start;
        for (int k = 0; k < path.elementCount(); ++k) {
            const QPainterPath::Element step = path.elementAt(k);
            start = step.isMoveTo() ? QPointF(step) : start;
            const bool closes =
                step.isLineTo() && k > 1 && k + 1 == path.elementCount() && QPointF(step) == start;
            text += closes ? "Z"
                           : (step.isMoveTo()    ? "M"
                              : step.isLineTo()  ? "L"
                              : step.isCurveTo() ? "C"
                                                 : " ") +
                                 number(step.x) + ' ' + number(step.y);
        }
        return text;
    }

    static Attributes strokeOf(const QPen& pen) {
        if (pen.style() == Qt::NoPen) {
            return {};
        }
        QStringList dashes;
        for (const double length : pen.dashPattern()) {
            dashes << number(length * pen.widthF());
        }
        const Attributes stroke{{"stroke", pen.color().name()},
                                {"stroke-opacity", number(pen.color().alphaF())},
                                {"stroke-width", number(pen.widthF())},
                                {"stroke-linejoin", "round"},
                                {"stroke-linecap", pen.capStyle() == Qt::RoundCap    ? "round"
                                                   : pen.capStyle() == Qt::SquareCap ? "square"
                                                                                     : "butt"}};
        return dashes.isEmpty() ? stroke : stroke + Attributes{{"stroke-dasharray", dashes.join(' ')}};
    }

    void open(const char* name, const Attributes& attributes) {
        xml_.writeStartElement(name);
        for (const auto& [key, value] : attributes) {
            xml_.writeAttribute(key, value);
        }
    }

    void leaf(const char* name, const Attributes& attributes) {
        open(name, attributes);
        xml_.writeEndElement();
    }

    void openClipped(const std::optional<QRectF>& clip) {
        const QString id = QString("clip%1").arg(++ids_);
        if (clip) {
            open("clipPath", {{"id", id}});
            leaf("rect", boxOf(*clip));
            xml_.writeEndElement();
        }
        open("g", clip ? Attributes{{"clip-path", "url(#" + id + ')'}} : Attributes());
    }

    Attributes fillOf(const QBrush& brush) {
        if (brush.style() != Qt::LinearGradientPattern) {
            return brush.style() == Qt::NoBrush
                       ? Attributes{{"fill", "none"}}
                       : Attributes{{"fill", brush.color().name()},
                                    {"fill-opacity", number(brush.color().alphaF())}};
        }
        const auto& gradient = *static_cast<const QLinearGradient*>(brush.gradient());
        const QString id = QString("ramp%1").arg(++ids_);
        open("linearGradient", {{"id", id},
                                {"gradientUnits", "userSpaceOnUse"},
                                {"x1", number(gradient.start().x())},
                                {"y1", number(gradient.start().y())},
                                {"x2", number(gradient.finalStop().x())},
                                {"y2", number(gradient.finalStop().y())}});
        for (const auto& [offset, colour] : gradient.stops()) {
            leaf("stop", {{"offset", number(offset)}, {"stop-color", colour.name()}});
        }
        xml_.writeEndElement();
        return {{"fill", "url(#" + id + ')'}};
    }

    void add(const Drawing::Shape& shape, const Attributes& place) {
        leaf("path",
             place + Attributes{{"d", outlineOf(shape.path)}} + fillOf(shape.brush) + strokeOf(shape.pen));
    }

    void add(const Drawing::Text& text, const Attributes& place) {
        open("text",
             place + Attributes{{"x", number(text.at.x())},
                                {"y", number(text.at.y())},
                                {"fill", text.colour.name()},
                                {"font-family", "'" + text.font.families().join("', '") + "', sans-serif"},
                                {"font-size", number(text.font.pixelSize())},
                                {"font-weight", number(text.font.weight())}});
        xml_.writeCharacters(text.text);
        xml_.writeEndElement();
    }

    void add(const Drawing::Picture& picture, const Attributes& place) {
        QBuffer file;
        picture.image(0).save(&file, "PNG");
        leaf("image", place + boxOf(picture.area) +
                          Attributes{{"preserveAspectRatio", "none"},
                                     {"image-rendering", "optimizeSpeed"},
                                     {"style", "image-rendering:pixelated"},
                                     {"xlink:href", "data:image/png;base64," + file.data().toBase64()}});
    }

    QXmlStreamWriter xml_;
    int ids_ = 0;
};

}  // namespace

QByteArray svgOf(const Drawing& drawing, double millimetres, const QString& title) {
    QByteArray bytes;
    SvgWriter(&bytes).write(drawing, millimetres, title);
    return bytes;
}

}  // namespace qap::ui
