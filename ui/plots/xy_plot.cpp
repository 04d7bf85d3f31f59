#include "ui/plots/xy_plot.hpp"

#include <qcustomplot.h>

#include "ui/plots/series_painting.hpp"
#include "ui/plots/theme.hpp"
#include "ui/widgets/format.hpp"

namespace qap::ui {
namespace {

/// As many decimals as `unit`, a round number, has.
int decimalsOf(double unit) {
    return std::max(0, static_cast<int>(std::ceil(-std::log10(unit) - 1e-9)));
}

/// Grouped numbers at steps of 1, 2 or 5 times a power of ten.
class RoundTicker : public QCPAxisTicker {
protected:
    double getTickStep(const QCPRange& range) override {
        step_ = std::pow(10, std::floor(std::log10(range.size() / tickCount())));
        for (int k = 0; range.size() / step_ > tickCount(); ++k) {
            step_ *= k % 3 == 1 ? 2.5 : 2;
        }
        return step_;
    }
    QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/, int /*digits*/) override {
        return formatReal(tick, decimalsOf(step_));
    }

private:
    double step_ = 1;
};

class DecadeTicker : public QCPAxisTickerLog {
protected:
    QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/, int /*digits*/) override {
        return formatReal(tick, decimalsOf(tick));
    }
};

/// Draws what a plot holds, without the copies and the sorting of QCustomPlot's own graphs.
class SeriesLayer : public QCPLayerable {
public:
    SeriesLayer(QCustomPlot* canvas, const XyPlot* plot) : QCPLayerable(canvas, "main"), plot_(plot) {}

protected:
    void applyDefaultAntialiasingHint(QCPPainter* painter) const override { painter->setAntialiasing(false); }
    void draw(QCPPainter* painter) override {
        const QCPAxis* xAxis = parentPlot()->xAxis;
        const QCPAxis* yAxis = parentPlot()->yAxis;
        const SeriesPainting painting{
            parentPlot()->axisRect()->rect(),
            [&](double x, double y) { return QPointF(xAxis->coordToPixel(x), yAxis->coordToPixel(y)); },
            xAxis->scaleType() == QCPAxis::stLogarithmic, painter->modes().testFlag(QCPPainter::pmNoCaching)};
        paintLegend(*painter, plot_->series(), parentPlot()->viewport().width());
        for (const Series& series : plot_->series()) {
            painting.paint(*painter, series);
        }
        for (const Level& level : plot_->levels()) {
            painting.paint(*painter, level);
        }
    }

private:
    const XyPlot* plot_;
};

struct Extent {
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();

    void include(double value) {
        low = std::min(low, value);
        high = std::max(high, value);
    }
    /// Widened by these shares of its length. Never of length zero, which an axis would refuse.
    QCPRange padded(double below, double above) const {
        if (low > high) {
            return {0, 1};
        }
        const double length = high > low ? high - low : std::max(20.0, std::abs(low) / 10);
        return {low - below * length, high + above * length};
    }
};

QString csvField(QString field) {
    return field.contains(QRegularExpression("[,\"\n]")) ? '"' + field.replace('"', "\"\"") + '"' : field;
}

QString exactly(double value) {
    return QString::number(value, 'f', QLocale::FloatingPointShortest);
}

}  // namespace

XyPlot::XyPlot(const QString& title, const QString& xTitle, const QString& yTitle, QWidget* parent)
    : Plot(title, parent) {
    setAxisTitles(xTitle, yTitle);
    canvas()->yAxis->setTicker(QSharedPointer<RoundTicker>::create());
    new SeriesLayer(canvas(), this);
    connect(canvas(), &QCustomPlot::beforeReplot, this, &XyPlot::fitToSize);
    setLogX(false);
    Plot::restyle();
}

void XyPlot::setSeries(const QList<Series>& series, const QList<Level>& levels) {
    series_ = series;
    levels_ = levels;
    fitAxes();
}

void XyPlot::setLogX(bool logarithmic) {
    logX_ = logarithmic;
    QCPAxis* axis = canvas()->xAxis;
    axis->setScaleType(logX_ ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
    if (logX_) {
        axis->setTicker(QSharedPointer<DecadeTicker>::create());
    } else {
        axis->setTicker(QSharedPointer<RoundTicker>::create());
    }
    fitAxes();
}

void XyPlot::fitAxes() {
    Extent x;
    Extent y;
    bool grounded = false;
    for (const Series& series : std::as_const(series_)) {
        const bool bars = series.style == Series::Style::Bars;
        const double half = bars ? barWidth(series) / 2 : 0;
        grounded = grounded || bars;
        for (int i = 0; i < series.x.size(); ++i) {
            if (!logX_ || series.x[i] > 0) {
                x.include(logX_ ? std::log10(series.x[i]) : series.x[i] - half);
                x.include(logX_ ? std::log10(series.x[i]) : series.x[i] + half);
                y.include(series.y[i]);
            }
        }
    }
    for (const Level& level : std::as_const(levels_)) {
        y.include(level.y);
    }
    if (grounded) {
        y.include(0);
    }
    if (logX_ && x.low <= x.high) {
        x.include(x.low + 1);  // At least a decade, so that there is a tick.
    }
    const QCPRange across = x.padded(0.03, 0.03);
    canvas()->xAxis->setRange(logX_ ? QCPRange(std::pow(10, across.lower), std::pow(10, across.upper))
                                    : across);
    // A level's name is written under it.
    canvas()->yAxis->setRange(y.padded(grounded ? 0 : levels_.isEmpty() ? 0.05 : 0.08, 0.05));
    fitToSize();
    replotLater();
}

void XyPlot::fitToSize() {
    const QSize size = canvas()->viewport().size();
    const QCPRange range = canvas()->xAxis->range();
    const int label =
        QFontMetrics(theme().smallFont).horizontalAdvance(formatReal(std::max(-range.lower, range.upper), 0));
    canvas()->xAxis->ticker()->setTickCount(std::clamp((size.width() - 60) / (label + 14), 2, 10));
    canvas()->yAxis->ticker()->setTickCount(std::clamp(size.height() / 30, 4, 10));
    canvas()->axisRect()->setMinimumMargins(
        {0, legendHeight(series_, size.width()) + 6, std::max(theme().gap, label / 2), 0});
}

std::string XyPlot::csv() const {
    QString text =
        "series," + csvField(canvas()->xAxis->label()) + ',' + csvField(canvas()->yAxis->label()) + '\n';
    for (const Series& series : series_) {
        const QString name = csvField(series.name);
        for (int i = 0; i < series.x.size(); ++i) {
            text += name + ',' + exactly(series.x[i]) + ',' + exactly(series.y[i]) + '\n';
        }
    }
    for (const Level& level : levels_) {
        text += csvField(level.name) + ",," + exactly(level.y) + '\n';
    }
    return text.toStdString();
}

}  // namespace qap::ui
