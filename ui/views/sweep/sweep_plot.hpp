#pragma once

#include "core/project/project.hpp"
#include "ui/plots/xy_plot.hpp"

namespace qap::ui {

/// A sweep's plan, with its results so far.
struct SweepPicture : SweepRecord {
    /// The short name of an axis' parameter, and the value that a setting really used.
    QString nameOf(std::size_t axis) const;
    QString valueOf(const SweepSetting& setting, std::size_t axis) const;
    /// "N = 16, ζ = 0.5".
    QString describe(const SweepSetting& setting) const;
    /// The median of a measure, or the mean of a share. Empty while there are no values.
    std::optional<double> centreOf(const SweepSetting& setting, std::size_t measure) const;
};

/// One measure of a sweep, as curves with bands or as a heatmap.
class SweepPlot : public XyPlot {
    Q_OBJECT
public:
    explicit SweepPlot(QWidget* parent = nullptr);

    void present(const std::shared_ptr<const SweepPicture>& picture, std::size_t measure, bool heatmap);
    /// The whole sweep, one row for each instance.
    FileWriter csvWriter() const override;

signals:
    /// A click picked a setting; this is its instance that lies nearest the plotted value.
    void picked(const qap::Recipe& recipe);

protected:
    void paintGround(QPainter& painter, const SeriesPainting& painting) const override;

private:
    struct Mark {
        QPointF at;
        double value;
        const SweepSetting* setting;
    };

    QList<Series> curves();
    void pick(QPointF pixel);

    std::shared_ptr<const SweepPicture> picture_;
    std::size_t measure_ = 0;
    bool heatmap_ = false;
    std::vector<Mark> marks_;
    double lowest_ = 0;
    double highest_ = 0;
};

}  // namespace qap::ui
