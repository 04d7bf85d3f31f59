#pragma once

#include <QWidget>

#include "ui/views/design/arrangement.hpp"

class QCheckBox;
class QLabel;
class QSlider;

namespace qap::ui {

class Document;
class Heatmap;
class XyPlot;

/// The Design workspace: the recipe, and the pictures that follow it.
class DesignView : public QWidget {
    Q_OBJECT
public:
    explicit DesignView(Document* document, QWidget* parent = nullptr);

signals:
    /// The cell under the pointer in words; empty when there is none.
    void readOut(const QString& text);

private:
    QList<Heatmap*> heatmaps() const { return {a_, b_, composite_, outside_}; }
    Arrangement arrangementOf(const Heatmap* heatmap) const;
    QWidget* buildTools();
    void layOut();
    void link(Heatmap* heatmap);
    void point(std::optional<Cell> cell);
    void select(const Heatmap* heatmap, Cell cell);
    void showInstance();
    void showMatrices();
    void showValues();

    Document* document_;
    Heatmap* a_;
    Heatmap* b_;
    Heatmap* composite_;
    Heatmap* outside_;
    XyPlot* scatter_;
    XyPlot* histogram_;
    QSlider* renaming_;
    QLabel* fromOrder_;
    QLabel* toOrder_;
    QCheckBox* outlines_;
    QCheckBox* logarithmic_;
    Selection selection_;
    bool planted_ = true;
};

}  // namespace qap::ui
