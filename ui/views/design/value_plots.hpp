#pragma once

#include <QObject>

namespace qap::ui {

class Document;
class XyPlot;

/// The scatter of the pairs that the reference multiplies, and the histograms of both matrices.
class ValuePlots : public QObject {
    Q_OBJECT
public:
    ValuePlots(Document* document, QObject* parent);

    XyPlot* scatter() const { return scatter_; }
    XyPlot* histogram() const { return histogram_; }

private:
    void showScatter();
    void showHistogram();

    Document* document_;
    XyPlot* scatter_;
    XyPlot* histogram_;
};

}  // namespace qap::ui
