#pragma once

#include "ui/plots/plot.hpp"
#include "ui/plots/series.hpp"

namespace qap::ui {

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

    /// One row for each point, and one without x for each level.
    std::string csv() const override;

private:
    void fitAxes();
    void fitToSize();

    QList<Series> series_;
    QList<Level> levels_;
    bool logX_ = false;
};

}  // namespace qap::ui
