#pragma once

#include "core/project/project.hpp"
#include "ui/plots/xy_plot.hpp"

namespace qap::ui {

/// A front and its reference: a scatter for two objectives, and parallel coordinates for more.
class FrontPlot : public XyPlot {
    Q_OBJECT
public:
    explicit FrontPlot(QWidget* parent = nullptr);

    void present(FrontRecord record, const std::optional<FrontPoint>& chosen, const Instance& instance);
    /// One row for each point found, with its costs and its permutation.
    FileWriter csvWriter() const override;

signals:
    void picked(const qap::FrontPoint& point);

private:
    Series draw(const QString& name, const QColor& colour, const Front& front, double size) const;
    /// From 0 at the least cost shown in that objective to 100 at the greatest.
    double height(const FrontPoint& point, int objective) const;
    double pixelsFrom(const FrontPoint& point, QPointF pixel) const;
    void pick(QPointF pixel);

    FrontRecord record_;
    std::vector<IntRange> ranges_;
    int decimals_ = 0;
};

}  // namespace qap::ui
