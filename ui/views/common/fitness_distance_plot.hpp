#pragma once

#include <QImage>

#include "core/landscape/survey.hpp"
#include "ui/plots/xy_plot.hpp"
#include "ui/views/common/height.hpp"

namespace qap::ui {

/// How the fitness-distance plot is drawn.
struct Look {
    enum class Marks { Automatic, Points, Density };

    Distance distance = Distance::Hamming;
    Height height = Height::Automatic;
    Marks marks = Marks::Automatic;
    bool starts = false;
    bool reference = true;
    bool funnel = true;
    bool brief = false;  ///< For a small panel: short words, and no regression line.

    bool operator==(const Look&) const = default;
};

/// One design's sample, to draw beside others.
struct SampledDesign {
    QString name = {};
    QColor colour = {};
    SnapshotPtr snapshot = {};
    std::shared_ptr<const Survey> survey = {};

    bool operator==(const SampledDesign&) const = default;
    HeightScale scale() const { return {survey->fitnessDistance.referenceCost, snapshot.get()}; }
};

struct FitnessPicture {
    SampledDesign own = {};                      ///< Its survey may be missing.
    QString referenceName = {};                  ///< "Planted".
    std::vector<SampledDesign> others = {};      ///< With these, a colour stands for a design.
    std::optional<SampledDesign> previous = {};  ///< It lies behind, in its own faint colour.
    std::int64_t chosenRun = -1;
    bool chosenStart = false;

    bool operator==(const FitnessPicture&) const = default;
};

/// Solutions by distance and cost: the local optima from random starts, as points or as a density, and the
/// funnel.
class FitnessDistancePlot : public XyPlot {
    Q_OBJECT
public:
    explicit FitnessDistancePlot(QWidget* parent = nullptr);

    void present(const FitnessPicture& picture, const Look& look);
    /// Every local optimum of the uniform sample, however few are drawn.
    FileWriter csvWriter() const override;
    /// Every descent of the funnel.
    FileWriter funnelWriter() const;

signals:
    /// A click picked the optimum of this run, or its start.
    void picked(std::int64_t run, bool start);

protected:
    void paintGround(QPainter& painter, const SeriesPainting& painting) const override;
    void restyle() override;

private:
    std::vector<const Cloud*> clouds() const;
    void draw();
    QList<Series> ownSeries();
    QList<Series> outlineOf(const SampledDesign& design) const;
    QString distanceTitle() const;
    double heightOf(Cost cost) const;
    void drawDensity();
    void pick(QPointF pixel);

    FitnessPicture picture_;
    Look look_;
    Height height_ = Height::Gap;  ///< In effect.
    QImage density_;               ///< Null while points are drawn.
    QRectF densityExtent_;
};

}  // namespace qap::ui
