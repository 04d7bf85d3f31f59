#pragma once

#include "ui/plots/cell_averager.hpp"
#include "ui/plots/heatmap_picture.hpp"
#include "ui/plots/plot.hpp"

class QCPPainter;

namespace qap::ui {

/// A square matrix with row 1 on top, and its colour bar or legend.
class Heatmap : public Plot {
    Q_OBJECT
public:
    Heatmap(const QString& title, const QString& indexTitle, QWidget* parent = nullptr);

    /// Keeps the zoom while the size stays the same.
    void setContent(HeatmapContent content);
    const HeatmapContent& content() const { return content_; }

    /// The visible square in cells, from (0, 0) to (N, N) when all is shown. It is kept inside the matrix.
    void setVisibleCells(const QRectF& cells);
    const QRectF& visibleCells() const { return visible_; }
    void showAll() override;

    void setCrosshair(std::optional<Cell> cell);
    const std::optional<Cell>& crosshair() const { return crosshair_; }

    /// A cell's centre on the surface.
    QPoint centreOf(Cell cell) const;

    FileWriter csvWriter() const override;
    bool hasContent() const override { return Plot::hasContent() && content_.size > 0; }
    int heightInFigure(int width) const override;
    void paintFigure(QPaintDevice& device, const QRect& place) override;

signals:
    void visibleCellsChanged(const QRectF& cells);
    void hovered(std::optional<qap::ui::Cell> cell);
    void clicked(qap::ui::Cell cell);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    HeatmapPicture picture() const;
    /// The room round the cells on a canvas of this width.
    QMargins marginsAt(int width) const;
    void keepSquare();
    void zoom(QPointF pixel, double factor);
    void paint(QCPPainter& painter);

    HeatmapContent content_;
    QRectF visible_{0, 0, 1, 1};
    std::optional<Cell> crosshair_;
    CellAverager averager_;
};

}  // namespace qap::ui
