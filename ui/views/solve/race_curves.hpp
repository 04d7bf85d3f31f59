#pragma once

#include <QWidget>

#include "ui/views/solve/race_picture.hpp"

class QCheckBox;
class QComboBox;

namespace qap::ui {

class XyPlot;

/// Each solver's best cost as the race goes, with the choice of axes under it.
class RaceCurves : public QWidget {
    Q_OBJECT
public:
    explicit RaceCurves(QWidget* parent = nullptr);

    /// The picture must outlive this widget.
    void present(const RacePicture* picture);
    XyPlot* plot() const { return plot_; }

private:
    void draw();

    const RacePicture* picture_ = nullptr;
    XyPlot* plot_;
    QComboBox* height_;
    QComboBox* along_;
    QCheckBox* logHeight_;
    QCheckBox* logAlong_;
    QCheckBox* bound_;
};

}  // namespace qap::ui
