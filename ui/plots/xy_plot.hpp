#pragma once

#include <optional>

#include "ui/plots/plot.hpp"
#include "ui/plots/series.hpp"

namespace qap::ui {

struct SeriesPainting;

/// Curves, scatters and histograms, with a legend above the axes if two or more series have names.
class XyPlot : public Plot {
    Q_OBJECT
public:
    XyPlot(const QString& title, const QString& xTitle, const QString& yTitle, QWidget* parent = nullptr);

    /// Replaces what is shown, and fits the axes to it. Later series lie over earlier ones.
    void setSeries(const QList<Series>& series, const QList<Level>& levels = {});
    const QList<Series>& series() const { return series_; }
    const QList<Level>& levels() const { return levels_; }
    /// A logarithmic axis leaves out the points whose x is not positive.
    void setLogX(bool logarithmic);
    /// Heights that are not positive then lie on a floor, a decade below the lowest positive one, labelled 0.
    void setLogY(bool logarithmic);
    /// The series are in units of 10^-decimals; ticks and CSV give the values that they stand for.
    void setDecimals(int x, int y);
    /// Labels the whole numbers from 0 on a linear axis with names; an empty list brings the numbers back.
    void setTickNames(Qt::Orientation axis, const QStringList& names);
    /// Gives a unit the same length on both axes.
    void setEqualScales(bool equal) { equalScales_ = equal; }

    /// Shows an axis from 0 to 100 at the right, for the series that ask for it. An empty title hides it.
    void setRightAxis(const QString& title);

    void showAll() override;
    bool hasContent() const override { return Plot::hasContent() && (!series_.isEmpty() || groundExtent_); }
    int heightInFigure(int width) const override;
    void paintFigure(QPaintDevice& device, const QRect& place) override;
    /// Where a point lies on the surface.
    QPointF pixelOf(double x, double y) const;

    /// One row for each point, and one without x for each level.
    FileWriter csvWriter() const override;

signals:
    void clicked(QPointF pixel);

protected:
    /// Paints under the series.
    virtual void paintGround(QPainter& /*painter*/, const SeriesPainting& /*painting*/) const {}
    /// Paints over them.
    virtual void paintOver(QPainter& /*painter*/) const {}
    /// Further lines of a figure's legend, for what the plot itself then only numbers.
    virtual QStringList printedKey() const { return {}; }
    /// Keeps this region in view, besides the series. Takes effect with the next series.
    void setGroundExtent(const std::optional<QRectF>& extent) { groundExtent_ = extent; }

    /// Shows the ramp between two labels above the axes; an empty list hides it.
    void setRampKey(const QStringList& ends) { rampKey_ = ends; }

private:
    class Layer;
    /// The room that the names along x take in a figure if they must slant to fit, and else 0.
    int slantOfNames(int width) const;
    QList<Series> printedSeries() const;
    void fitAxes();
    void fitToSize();
    void applyView();
    void zoom(QPointF pixel, double factor);
    void setView(const QRectF& view);

    QList<Series> series_;
    QList<Level> levels_;
    bool logX_ = false;
    bool logY_ = false;
    int decimalsX_ = 0;
    int decimalsY_ = 0;
    bool equalScales_ = false;
    double floor_ = 0;  ///< Of a logarithmic y axis.
    QRectF fitted_;     ///< The ranges of both axes before their scales are made equal.
    QRectF view_{0, 0, 1,
                 1};  ///< The part of those that is on show, in shares of them, counted from the bottom left.
    std::optional<QRectF> groundExtent_;
    QStringList rampKey_;
    QStringList namesX_;
};

}  // namespace qap::ui
