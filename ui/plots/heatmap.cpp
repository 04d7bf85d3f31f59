#include "ui/plots/heatmap.hpp"

#include <qcustomplot.h>

#include "core/model/decimal.hpp"
#include "ui/plots/axis_scale.hpp"
#include "ui/plots/drawing.hpp"
#include "ui/plots/gestures.hpp"
#include "ui/plots/painting.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr double fewestCells = 4;

constexpr int narrowestLabelled = 260;  ///< A narrower canvas has numbers in place of labels.

/// The room for a label on a canvas of this width; 0 if there are numbers instead.
int labelRoom(const HeatmapContent& content, int width) {
    return content.labels.isEmpty() || width < narrowestLabelled ? 0 : width / 5;
}

int widestLabel(const HeatmapContent& content, int width) {
    const int longestLabel = labelRoom(content, width);
    const QFontMetrics metrics(theme().smallFont);
    if (longestLabel == 0) {
        return metrics.horizontalAdvance(QString(QString::number(content.size).size(), '0'));
    }
    int widest = 1;
    for (int k = 0; k < content.labels.size() && widest < longestLabel; ++k) {
        widest = std::max(widest, metrics.horizontalAdvance(content.labels[k]));
    }
    return std::min(widest, longestLabel);
}

/// For a device without pixels each cell is a square of several, since some viewers blur whatever they
/// enlarge.
Drawing::Picture wholeCellsOf(const HeatmapPicture& view) {
    constexpr int fewestPixels = 1200;
    const QRect touched = view.window.toAlignedRect();
    const int side = std::min(view.content.size, std::max(touched.width(), touched.height()));
    const QRectF cells(std::min(touched.left(), view.content.size - side),
                       std::min(touched.top(), view.content.size - side), side, side);
    return {view.pixels(cells), [content = view.content, cells, side](int pixels) {
                return HeatmapPicture{content, cells, {}}.cellImage(
                    pixels > 0 ? pixels : side * ((fewestPixels + side - 1) / side));
            }};
}

/// Whole indices at round steps, beginning with 1.
class IndexTicker : public SpacedTicker {
public:
    IndexTicker(const HeatmapContent& content, const QCPAxis* axis) : SpacedTicker(axis), content_(content) {}

protected:
    QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/, int /*digits*/) override {
        const auto index = static_cast<int>(std::lround(tick));
        const int room = labelRoom(content_, axis()->parentPlot()->viewport().width());
        return room == 0 ? QString::number(index)
                         : QFontMetrics(theme().smallFont)
                               .elidedText(content_.labels.value(index - 1), Qt::ElideMiddle, room);
    }
    double getTickStep(const QCPRange& range) override {
        const int room = axis()->orientation() == Qt::Horizontal
                             ? widestLabel(content_, axis()->parentPlot()->viewport().width()) + 6
                             : QFontMetrics(theme().smallFont).height();
        const int fitting = std::max(1, axis()->axisRect()->width() / room);
        const int most = labelRoom(content_, axis()->parentPlot()->viewport().width()) == 0
                             ? std::min(fitting, tickCount())
                             : fitting;
        double step = 1;
        for (int k = 0; range.size() / step > most; ++k) {
            step *= k % 3 == 1 ? 2.5 : 2;
        }
        return step;
    }
    int getSubTickCount(double /*step*/) override { return 0; }
    QVector<double> createTickVector(double step, const QCPRange& range) override {
        QVector<double> ticks = QCPAxisTicker::createTickVector(step, range);
        if (step > 1 && !ticks.isEmpty() && ticks.first() == 0) {
            ticks.first() = 1;
        }
        return ticks;
    }

private:
    const HeatmapContent& content_;
};

}  // namespace

Heatmap::Heatmap(const QString& title, const QString& indexTitle, QWidget* parent) : Plot(title, parent) {
    QCustomPlot* plot = canvas();
    setAxisTitles(indexTitle, indexTitle);
    for (QCPAxis* axis : {plot->xAxis, plot->yAxis}) {
        axis->setTicker(QSharedPointer<IndexTicker>::create(content_, axis));
        axis->grid()->setVisible(false);
    }
    plot->xAxis->setOffset(1);  // Its line would lie on the last row.
    plot->yAxis->setRangeReversed(true);
    plot->axisRect()->setAutoMargins(QCP::msNone);
    plot->installEventFilter(this);
    connect(plot, &QCustomPlot::afterLayout, this, &Heatmap::keepSquare);

    connect(&averager_, &CellAverager::ready, this, &Heatmap::replotLater);
    connect(gestures(), &Gestures::zoomed, this, &Heatmap::zoom);
    connect(gestures(), &Gestures::panned, this, [this](QPointF shift) {
        setVisibleCells(visible_.translated(-shift * visible_.width() / picture().area.width()));
        emit visibleCellsChanged(visible_);
    });
    connect(gestures(), &Gestures::clicked, this, [this](QPointF pixel) {
        if (const std::optional<Cell> cell = picture().cellAt(pixel)) {
            emit clicked(*cell);
        }
    });
    new Painting(plot, "main", [this](QCPPainter& painter) { paint(painter); });
    new Painting(plot, "overlay", [this](QCPPainter& painter) {
        if (crosshair_ && !painter.modes().testFlag(QCPPainter::pmNoCaching)) {
            painter.setClipRect(picture().area);
            picture().paintCrosshair(painter, *crosshair_);
        }
    });
    Plot::restyle();
}

HeatmapPicture Heatmap::picture() const {
    return {content_, visible_, canvas()->axisRect()->rect()};
}

void Heatmap::paint(QCPPainter& painter) {
    if (content_.size == 0) {
        return;
    }
    const HeatmapPicture view = picture();
    if (content_.categories.isEmpty()) {
        view.paintColourBar(painter);
    } else {
        view.paintLegend(painter, canvas()->viewport().width());
    }
    painter.setClipRect(view.area);
    if (auto* recorder = dynamic_cast<DrawingRecorder*>(painter.device())) {
        recorder->addPicture(wholeCellsOf(view));
    } else {
        const int side = std::max(1, qRound(view.area.width() * painter.deviceTransform().m11()));
        const bool exporting = painter.modes().testFlag(QCPPainter::pmNoCaching);
        painter.drawImage(
            view.area, content_.cells.isNull() ? averager_.imageOf(view, side, exporting) : content_.cells);
    }
    view.paintOutlines(painter);
    view.paintValues(painter);
}

QPoint Heatmap::centreOf(Cell cell) const {
    return picture().pixels(QRectF(cell.column, cell.row, 1, 1)).center().toPoint();
}

int Heatmap::heightInFigure(int width) const {
    const QMargins margins = marginsAt(width);
    return width - margins.left() - margins.right() + margins.top() + margins.bottom();
}

void Heatmap::paintFigure(QPaintDevice& device, const QRect& place) {
    const HeatmapContent shown = content_;
    for (Category& category : content_.categories) {
        category.colour = inkOf(category.colour);
    }
    content_.fadedTo = theme().surface.rgb();
    Plot::paintFigure(device, place);
    content_ = shown;
}

QMargins Heatmap::marginsAt(int width) const {
    const QFontMetrics metrics(theme().smallFont);
    const QCPAxis* axis = canvas()->xAxis;
    const int title = metrics.height() + canvas()->yAxis->labelPadding() + axis->tickLabelPadding() +
                      axis->tickLengthOut() + 2;
    const int index = widestLabel(content_, width);
    const bool mask = !content_.categories.isEmpty();
    return {title + index, mask ? legendHeight(content_, width) + 4 : metrics.height() / 2,
            mask ? index / 2 + 2 : colourBarWidth(content_), title + metrics.height()};
}

void Heatmap::keepSquare() {
    const QMargins least = marginsAt(canvas()->viewport().width());
    QCPAxisRect* rect = canvas()->axisRect();
    const QSize room = rect->outerRect().marginsRemoved(least).size();
    const int side = std::max(1, std::min(room.width(), room.height()));
    const QSize spare = room - QSize(side, side);
    rect->setMargins(least + QMargins(spare.width() / 2, spare.height() / 2,
                                      spare.width() - spare.width() / 2,
                                      spare.height() - spare.height() / 2));
    rect->update(QCPLayoutElement::upPreparation);  // The ticks, now that their room is known.
}

void Heatmap::setContent(HeatmapContent content) {
    const bool resized = content.size != content_.size;
    content_ = std::move(content);
    content_.fadedTo = theme().surface.rgb();
    averager_.contentChanged();
    if (resized) {
        crosshair_.reset();
        setVisibleCells(QRectF(0, 0, content_.size, content_.size));
    }
    replotLater();
}

void Heatmap::showAll() {
    setVisibleCells(QRectF(0, 0, content_.size, content_.size));
    emit visibleCellsChanged(visible_);
}

void Heatmap::setVisibleCells(const QRectF& cells) {
    const double size = std::max(1, content_.size);
    const double side = std::clamp(cells.width(), std::min(fewestCells, size), size);
    const QRectF inside(std::clamp(cells.left(), 0.0, size - side), std::clamp(cells.top(), 0.0, size - side),
                        side, side);
    // Index i, counted from 1, is the centre of its cell.
    canvas()->xAxis->setRange(inside.left() + 0.5, inside.right() + 0.5);
    canvas()->yAxis->setRange(inside.top() + 0.5, inside.bottom() + 0.5);
    setZoomed(side < size);
    if (inside != visible_) {
        visible_ = inside;
        replotLater();
    }
}

void Heatmap::setCrosshair(std::optional<Cell> cell) {
    if (cell != crosshair_) {
        crosshair_ = cell;
        canvas()->layer("overlay")->replot();
    }
}

void Heatmap::zoom(QPointF pixel, double factor) {
    const QRectF area = picture().area;
    const QPointF share = (pixel - area.topLeft()) / area.width();
    const double side = std::max(fewestCells, visible_.width() * factor);
    setVisibleCells({visible_.topLeft() + share * (visible_.width() - side), QSizeF(side, side)});
    emit visibleCellsChanged(visible_);
    emit hovered(picture().cellAt(pixel));
}

bool Heatmap::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::MouseMove) {
        emit hovered(picture().cellAt(static_cast<QMouseEvent*>(event)->position()));
    } else if (event->type() == QEvent::Leave) {
        emit hovered(std::nullopt);
    }
    return Plot::eventFilter(watched, event);
}

FileWriter Heatmap::csvWriter() const {
    return [content = content_] {
        std::string text;
        for (int row = 0; row < content.size; ++row) {
            for (int column = 0; column < content.size; ++column) {
                text += Decimal{content.value(row, column), content.decimals}.text();
                text += column + 1 < content.size ? ',' : '\n';
            }
        }
        return text;
    };
}

}  // namespace qap::ui
