#pragma once

#include <QWidget>

#include "ui/document/kept_designs.hpp"
#include "ui/plots/series.hpp"
#include "ui/views/solve/race_picture.hpp"

class QCheckBox;
class QComboBox;
class QLabel;

namespace qap::ui {

class XyPlot;

/// Each solver's best cost as the race goes, with the choice of axes under it.
class RaceCurves : public QWidget {
    Q_OBJECT
public:
    explicit RaceCurves(QWidget* parent = nullptr);

    /// The picture must outlive this widget.
    void present(const RacePicture* picture);
    /// The open design first. With others, one solver's curves are drawn for each.
    void setDesigns(const std::vector<DesignResults>& designs);
    XyPlot* plot() const { return plot_; }

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void draw();
    QList<Series> solverCurves() const;
    QList<Series> designCurves() const;
    QList<Level> levels(bool comparing) const;
    Series curveOf(const Standing& standing, Cost goal, int decimals, bool band) const;
    double heightOf(double cost, Cost goal, int decimals) const;

    const RacePicture* picture_ = nullptr;
    XyPlot* plot_;
    QComboBox* height_;
    QComboBox* along_;
    QCheckBox* logHeight_;
    QCheckBox* logAlong_;
    QCheckBox* bound_;
    QLabel* against_;
    QComboBox* compared_;
    std::vector<DesignResults> designs_;
    bool outOfProportion_ = false;
};

}  // namespace qap::ui
