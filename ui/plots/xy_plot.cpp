#include "ui/plots/xy_plot.hpp"

#include <qcustomplot.h>

#include "ui/plots/axis_scale.hpp"
#include "ui/plots/gestures.hpp"
#include "ui/plots/marks.hpp"
#include "ui/plots/series_painting.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

struct Extent {
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();

    void include(double value) {
        low = std::min(low, value);
        high = std::max(high, value);
    }
    /// Widened by these shares of its length. Never of length zero, which an axis would refuse.
    QCPRange padded(double below, double above, bool logarithmic) const {
        if (low > high) {
            return {logarithmic ? 0.1 : 0, 1};
        }
        if (logarithmic) {
            const double ratio = high > low ? high / low : 10;
            return {low / std::pow(ratio, below), high * std::pow(ratio, above)};
        }
        const bool constant = high - low <= 1e-13 * std::abs(low);  // But for rounding.
        const double length = !constant ? high - low : low == 0 ? 20 : 2 * std::abs(low);
        return {low - below * length, high + above * length};
    }
};

QCPRange partOf(const QCPRange& range, double from, double to, bool logarithmic) {
    const auto at = [&](double share) {
        return logarithmic ? range.lower * std::pow(range.upper / range.lower, share)
                           : range.lower + share * range.size();
    };
    return {at(from), at(to)};
}

QString csvField(QString field) {
    return field.contains(QRegularExpression("[,\"\n]")) ? '"' + field.replace('"', "\"\"") + '"' : field;
}

QString exactly(double value, int decimals) {
    return QString::number(value / std::pow(10, decimals), 'f', QLocale::FloatingPointShortest);
}

}  // namespace

/// Draws what a plot holds, without the copies and the sorting of QCustomPlot's own graphs.
class XyPlot::Layer : public QCPLayerable {
public:
    explicit Layer(const XyPlot* plot) : QCPLayerable(plot->canvas(), "main"), plot_(plot) {}

protected:
    void applyDefaultAntialiasingHint(QCPPainter* painter) const override { painter->setAntialiasing(false); }
    void draw(QCPPainter* painter) override {
        const SeriesPainting painting{parentPlot()->axisRect()->rect(),
                                      [&](double x, double y) { return plot_->pixelOf(x, y); }, plot_->logX_,
                                      painter->modes().testFlag(QCPPainter::pmNoCaching)};
        paintLegend(*painter, plot_->series(), parentPlot()->viewport().size());
        if (!plot_->rampKey_.isEmpty()) {
            paintRampKey(*painter, plot_->rampKey_, parentPlot()->viewport().width());
        }
        if (plot_->view_.width() < 1) {
            painter->setClipRect(painting.area);
        }
        SeriesPainting onRight = painting;
        onRight.toPixel = [&](double x, double y) {
            return QPointF(parentPlot()->xAxis->coordToPixel(x), parentPlot()->yAxis2->coordToPixel(y));
        };
        plot_->paintGround(*painter, painting);

        for (const Series& series : plot_->series()) {
            painting.paintBand(*painter, series);
        }
        for (const Series& series : plot_->series()) {
            (series.onRight ? onRight : painting).paint(*painter, series);
        }
        painting.paint(*painter, plot_->levels());
        plot_->paintOver(*painter);
    }

private:
    const XyPlot* plot_;
};

XyPlot::XyPlot(const QString& title, const QString& xTitle, const QString& yTitle, QWidget* parent)
    : Plot(title, parent) {
    setAxisTitles(xTitle, yTitle);
    setScale(canvas()->xAxis, false, 0);
    setScale(canvas()->yAxis, false, 0);
    new Layer(this);
    canvas()->layer("overlay")->setMode(QCPLayer::lmLogical);  // Nothing is on it, so it needs no buffer.
    connect(canvas(), &QCustomPlot::beforeReplot, this, &XyPlot::fitToSize);
    setScale(canvas()->yAxis2, false, 0);

    canvas()->yAxis2->ticker()->setTickCount(3);
    connect(canvas(), &QCustomPlot::afterLayout, this, [this] {
        applyView();
        canvas()->axisRect()->update(
            QCPLayoutElement::upPreparation);  // The ticks, now that their room is known.
        canvas()->plotLayout()->update(QCPLayoutElement::upMargins);
        canvas()->plotLayout()->update(QCPLayoutElement::upLayout);
        applyView();
    });
    connect(gestures(), &Gestures::clicked, this, &XyPlot::clicked);
    connect(gestures(), &Gestures::zoomed, this, &XyPlot::zoom);
    connect(gestures(), &Gestures::panned, this, [this](QPointF shift) {
        const QSizeF room = canvas()->axisRect()->size();
        setView(
            view_.translated(QPointF(-shift.x() / room.width(), shift.y() / room.height()) * view_.width()));
    });
    fitAxes();
    Plot::restyle();
}

void XyPlot::setSeries(const QList<Series>& series, const QList<Level>& levels) {
    series_ = series;
    levels_ = levels;
    fitAxes();
}

void XyPlot::setLogX(bool logarithmic) {
    if (std::exchange(logX_, logarithmic) != logarithmic) {
        setScale(canvas()->xAxis, logX_, decimalsX_);
        fitAxes();
    }
}

void XyPlot::setLogY(bool logarithmic) {
    if (std::exchange(logY_, logarithmic) != logarithmic) {
        setScale(canvas()->yAxis, logY_, decimalsY_, &floor_);
        fitAxes();
    }
}

void XyPlot::setDecimals(int x, int y) {
    if (std::exchange(decimalsX_, x) != x) {
        setScale(canvas()->xAxis, logX_, x);
    }
    if (std::exchange(decimalsY_, y) != y) {
        setScale(canvas()->yAxis, logY_, y, &floor_);
    }
}

void XyPlot::setTickNames(Qt::Orientation axis, const QStringList& names) {
    const bool across = axis == Qt::Horizontal;
    namesX_ = across ? names : namesX_;
    QCPAxis* ruler = across ? canvas()->xAxis : canvas()->yAxis;
    if (names.isEmpty()) {
        setScale(ruler, across ? logX_ : logY_, across ? decimalsX_ : decimalsY_, across ? nullptr : &floor_);
    } else {
        setNames(ruler, names);
    }
}

void XyPlot::setRightAxis(const QString& title) {
    canvas()->yAxis2->setLabel(title);
    canvas()->yAxis2->setVisible(!title.isEmpty());
}

int XyPlot::slantOfNames(int width) const {
    constexpr int axisRoom = 60;
    int widest = 0;
    for (const QString& name : namesX_) {
        // A name of several lines is narrow already.
        widest = std::max(widest,
                          name.contains('\n') ? 0 : QFontMetrics(theme().smallFont).horizontalAdvance(name));
    }
    return namesX_.size() <= 20 && (widest + 6) * namesX_.size() > width - axisRoom ? widest * 3 / 4 : 0;
}

QList<Series> XyPlot::printedSeries() const {
    QList<Series> all = seriesForPrint(series_) + legendOfLevels(levels_);
    for (const QString& line : printedKey()) {
        all.append({.name = line, .style = Series::Style::Level, .colour = Qt::transparent});
    }
    return all;
}

int XyPlot::heightInFigure(int width) const {
    const int legend = legendHeight(printedSeries(), {width, 0}) - QFontMetrics(theme().smallFont).height();
    const double shape = std::clamp(fitted_.height() / fitted_.width(), 0.4, 1.2);
    return (equalScales_ ? qRound(shape * (width - 40)) + 40 : Plot::heightInFigure(width)) +
           std::max(0, legend) + slantOfNames(width);
}

void XyPlot::paintFigure(QPaintDevice& device, const QRect& place) {
    const QList<Series> shown = std::exchange(series_, printedSeries());
    fitAxes();
    canvas()->xAxis->setTickLabelRotation(slantOfNames(place.width()) > 0 ? -45 : 0);
    Plot::paintFigure(device, place);
    canvas()->xAxis->setTickLabelRotation(0);
    series_ = shown;
    fitAxes();
}

void XyPlot::showAll() {
    setView({0, 0, 1, 1});
}

void XyPlot::zoom(QPointF pixel, double factor) {
    constexpr double narrowest = 1.0 / 500;
    const QRectF area = canvas()->axisRect()->rect();
    const QPointF share(std::clamp((pixel.x() - area.left()) / area.width(), 0.0, 1.0),
                        std::clamp((area.bottom() - pixel.y()) / area.height(), 0.0, 1.0));
    const double side = std::max(narrowest, view_.width() * factor);
    setView({view_.topLeft() + share * (view_.width() - side), QSizeF(side, side)});
}

void XyPlot::setView(const QRectF& view) {
    const double side = view.width() < 0.999 ? view.width() : 1;
    const QRectF inside(std::clamp(view.left(), 0.0, 1 - side), std::clamp(view.top(), 0.0, 1 - side), side,
                        side);
    if (std::exchange(view_, inside) != inside) {
        setZoomed(side < 1);
        applyView();
        replotLater();
    }
}

QPointF XyPlot::pixelOf(double x, double y) const {
    return {canvas()->xAxis->coordToPixel(x), canvas()->yAxis->coordToPixel(logY_ ? std::max(y, floor_) : y)};
}

void XyPlot::fitAxes() {
    Extent x;
    Extent y;
    bool floored = false;
    const auto includeY = [&](double value) {
        if (logY_ && value <= 0) {
            floored = true;
        } else {
            y.include(value);
        }
    };
    bool grounded = false;
    for (const Series& series : std::as_const(series_)) {
        const bool bars = series.style == Series::Style::Bars;
        const double half = bars ? barWidth(series) / 2 : 0;
        grounded = grounded || bars;
        for (int i = 0; i < series.x.size(); ++i) {
            if (!logX_ || series.x[i] > 0) {
                x.include(series.x[i] - half);
                x.include(series.x[i] + half);
                if (series.onRight) {
                    continue;
                }
                includeY(series.y[i]);
                includeY(series.low.value(i, series.y[i]));
                includeY(series.high.value(i, series.y[i]));
            }
        }
    }
    bool underlined = false;  // A level's name is written under it.
    for (const Level& level : std::as_const(levels_)) {
        if (level.kind == Level::Kind::Upright) {
            x.include(level.y);
        } else {
            includeY(level.y);
            underlined = underlined || !level.name.isEmpty();
        }
    }
    if (groundExtent_) {
        for (const QPointF& corner : {groundExtent_->topLeft(), groundExtent_->bottomRight()}) {
            x.include(corner.x());
            includeY(corner.y());
        }
    }
    if (grounded) {
        includeY(0);
    }
    floor_ = floored ? std::pow(10, std::floor(std::log10(y.low <= y.high ? y.low : 1) - 0.5)) : 0;
    if (floored) {
        y.include(floor_);
        y.include(10 * floor_);
    }
    if (logX_ && x.low <= x.high) {
        x.include(10 * x.low);
    }
    const double side = equalScales_ ? 0.07 : 0.03;
    const double below = equalScales_ ? 0.1 : grounded ? 0 : underlined ? 0.1 : 0.05;
    const QCPRange across = x.padded(side, side, logX_);
    const QCPRange up = y.padded(below, equalScales_ ? below : 0.05, logY_);
    // The right axis has its 0 and its 100 where the others' data begin and end.
    const double padding = 100 * below;
    canvas()->yAxis2->setRange(-padding, 105);
    fitted_ = QRectF(QPointF(across.lower, up.lower), QPointF(across.upper, up.upper));
    applyView();
    fitToSize();
    replotLater();
}

void XyPlot::applyView() {
    QRectF whole = fitted_;
    if (const QSizeF room = canvas()->axisRect()->size(); equalScales_ && !room.isEmpty()) {
        whole.setSize(room * std::max(fitted_.width() / room.width(), fitted_.height() / room.height()));
        whole.moveCenter(fitted_.center());
    }
    canvas()->xAxis->setRange(partOf({whole.left(), whole.right()}, view_.left(), view_.right(), logX_));
    canvas()->yAxis->setRange(partOf({whole.top(), whole.bottom()}, view_.top(), view_.bottom(), logY_));
}

void XyPlot::fitToSize() {
    const QSize size = canvas()->viewport().size();
    const QCPRange range = canvas()->xAxis->range();
    const int label =
        QFontMetrics(theme().smallFont).horizontalAdvance(formatReal(std::max(-range.lower, range.upper), 0));
    canvas()->xAxis->ticker()->setTickCount(std::clamp((size.width() - 60) / (label + 14), 2, 10));
    canvas()->yAxis->ticker()->setTickCount(std::clamp(qRound(size.height() / (30 * theme().scale)), 4, 10));
    const int key = rampKey_.isEmpty() ? 0 : QFontMetrics(theme().smallFont).height();
    canvas()->axisRect()->setMinimumMargins(
        {0, std::max(key, legendHeight(series_, size)) + 6, std::max(theme().gap, label / 2), 0});
}

FileWriter XyPlot::csvWriter() const {
    return [all = series_, levels = levels_, xTitle = axisTitle(Qt::Horizontal),
            yTitle = axisTitle(Qt::Vertical), decimalsX = decimalsX_, decimalsY = decimalsY_] {
        const bool banded =
            std::any_of(all.begin(), all.end(), [](const Series& series) { return !series.low.isEmpty(); });
        QString text =
            "series," + csvField(xTitle) + ',' + csvField(yTitle) + (banded ? ",low,high\n" : "\n");
        const QString noBand = banded ? ",,\n" : "\n";
        for (const Series& series : all) {
            const QString name = csvField(series.name);
            for (int i = 0; i < series.x.size(); ++i) {
                text += name + ',' + exactly(series.x[i], decimalsX) + ',' + exactly(series.y[i], decimalsY);
                text += series.low.isEmpty() ? noBand
                                             : ',' + exactly(series.low[i], decimalsY) + ',' +
                                                   exactly(series.high[i], decimalsY) + '\n';
            }
        }
        for (const Level& level : levels) {
            const bool upright = level.kind == Level::Kind::Upright;
            text += csvField(level.name) + (upright ? "," : ",,") +
                    exactly(level.y, upright ? decimalsX : decimalsY) + (upright ? "," : "") + noBand;
        }
        return text.toStdString();
    };
}

}  // namespace qap::ui
