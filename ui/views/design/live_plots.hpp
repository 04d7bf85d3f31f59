#pragma once

#include <QObject>

#include "ui/document/kept_designs.hpp"
#include "ui/views/common/fitness_distance_plot.hpp"

class QComboBox;

namespace qap::ui {

/// The fitness-distance plot and the short race of the open design's assessment, over those of the ticked
/// designs, or else of the design before.
class LivePlots : public QObject {
    Q_OBJECT
public:
    LivePlots(Document* document, QObject* parent);

    FitnessDistancePlot* landscape() const { return landscape_; }
    XyPlot* curves() const { return curves_; }

    /// `designs` begins with the open one.
    void present(const std::vector<DesignResults>& designs, const std::optional<DesignResults>& previous);

signals:
    void workspaceWanted(const QString& name);

private:
    void draw();
    void drawLandscape();
    void drawCurves();
    QString whyEmpty() const;

    Document* document_;
    FitnessDistancePlot* landscape_;
    XyPlot* curves_;
    QComboBox* height_;
    QComboBox* solver_;  ///< The one whose curves are compared between designs.
    std::vector<DesignResults> designs_;
    std::optional<DesignResults> previous_;
};

}  // namespace qap::ui
