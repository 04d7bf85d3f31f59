#pragma once

#include <QWidget>

#include "core/model/instance.hpp"
#include "ui/jobs/job.hpp"

class QSlider;

namespace qap::ui {

class Document;
class Heatmap;
class XyPlot;

/// The locations in the plane and, where the flows are a sum of signed graphs, those graphs one by one.
class ConstructionPanel : public QWidget {
    Q_OBJECT
public:
    explicit ConstructionPanel(Document* document, QWidget* parent = nullptr);

signals:
    void plotsChanged(int count);

private:
    void showInstance();
    void showStep();
    void addGraphs(int count);

    Document* document_;
    std::shared_ptr<const Construction> construction_;
    XyPlot* plane_;
    Heatmap* sum_;
    QSlider* step_;
    QWidget* stepper_;
    Job adding_;
};

}  // namespace qap::ui
