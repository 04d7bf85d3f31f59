#pragma once

#include <QImage>

#include "ui/plots/xy_plot.hpp"
#include "ui/views/landscape/study.hpp"

namespace qap::ui {

/// Solutions by distance and cost, as points or as a density, with the regression line.
class FitnessDistancePlot : public XyPlot {
    Q_OBJECT
public:
    explicit FitnessDistancePlot(QWidget* parent = nullptr);

    void present(const Study& study, const Look& look);
    /// Every local optimum, however few are drawn.
    FileWriter csvWriter() const override;

signals:
    /// A click picked the optimum of this run, or its start.
    void picked(std::int64_t run, bool start);

protected:
    void paintGround(QPainter& painter, const SeriesPainting& painting) const override;

private:
    std::vector<const Cloud*> clouds() const;
    void drawDensity();
    void pick(QPointF pixel);

    std::shared_ptr<const Survey> survey_;
    Look look_;
    int decimals_ = 0;
    QImage density_;  ///< Null while points are drawn.
    QRectF densityExtent_;
};

}  // namespace qap::ui
