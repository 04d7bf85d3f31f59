#pragma once

#include "core/space/placing.hpp"
#include "ui/plots/xy_plot.hpp"

namespace qap::ui {

class Locator;

/// The locator's map, with the open instance as a marker.
class SpaceMap : public XyPlot {
    Q_OBJECT
public:
    enum class Colouring { Family, BestSolver, Difficulty, Feature };
    enum class Regions { None, Best, Hard, Good };

    struct Look {
        Colouring colouring = Colouring::BestSolver;
        int feature = 0;
        Regions regions = Regions::Best;
        int algorithm = 0;  ///< Whose good region is shown.
        bool boundary = false;
        bool directions = false;
        std::shared_ptr<const space::Coverage> coverage = {};
        std::optional<space::Point> spot = {};
        std::vector<space::Point> population = {};
    };

    /// A small one has no legend, and the predicted winner as its title.
    SpaceMap(Locator* locator, bool small);

    void setLook(const Look& look);
    space::Point pointAt(QPointF pixel) const;
    /// The instance drawn at a pixel: one of the covering set, else of the map.
    std::optional<space::Example> exampleAt(QPointF pixel) const;

signals:
    void hovered(QPointF pixel);

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintGround(QPainter& painter, const SeriesPainting& painting) const override;
    QStringList printedKey() const override;
    void paintOver(QPainter& painter) const override;
    void paintDirections(QPainter& painter, const SeriesPainting& painting) const;
    QList<Series> instanceSeries();
    void redraw();

    Locator* locator_;
    bool small_;
    Look look_;
    mutable QList<std::pair<QRectF, QString>>
        directionNames_;  ///< Placed with the ground, and written over the points.
};

/// In words: one of our features' labels, and any other name as it is.
QString featureLabel(const std::string& name);

}  // namespace qap::ui
