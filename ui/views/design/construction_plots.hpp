#pragma once

#include <QObject>

#include "core/model/instance.hpp"
#include "ui/jobs/job.hpp"

class QSlider;

namespace qap::ui {

class Document;
class Heatmap;
class XyPlot;

/// The locations in the plane and, where the flows are a sum of signed graphs, those graphs one by one.
class ConstructionPlots : public QObject {
    Q_OBJECT
public:
    ConstructionPlots(Document* document, QObject* parent);

    XyPlot* plane() const { return plane_; }
    Heatmap* sum() const { return sum_; }

private:
    void showInstance();
    void showStep();
    void addGraphs(int count);

    Document* document_;
    std::shared_ptr<const Construction> construction_;
    XyPlot* plane_;
    Heatmap* sum_;
    QSlider* step_;

    Job adding_;
};

}  // namespace qap::ui
