#include "ui/plots/heatmap.hpp"

#include <qcustomplot.h>

#include "core/model/decimal.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr double fewestCells = 4;
constexpr double printDensity = 4;
constexpr int longestLabel = 52;

/// Custom painting on one layer of a plot.
class Painting : public QCPLayerable {
public:
    Painting(QCustomPlot* plot, const QString& layer, std::function<void(QCPPainter&)> paint)
        : QCPLayerable(plot, layer), paint_(std::move(paint)) {}

protected:
    void applyDefaultAntialiasingHint(QCPPainter* painter) const override { painter->setAntialiasing(false); }
    void draw(QCPPainter* painter) override { paint_(*painter); }

private:
    std::function<void(QCPPainter&)> paint_;
};

QString shortened(const QString& label) {
    return QFontMetrics(theme().smallFont).elidedText(label, Qt::ElideRight, longestLabel);
}

int widestLabel(const HeatmapContent& content) {
    const QFontMetrics metrics(theme().smallFont);
    int widest = content.labels.isEmpty()
                     ? metrics.horizontalAdvance(QString(QString::number(content.size).size(), '0'))
                     : 1;
    for (int k = 0; k < content.labels.size() && widest < longestLabel; ++k) {
        widest = std::max(widest, metrics.horizontalAdvance(content.labels[k]));
    }
    return std::min(widest, longestLabel);
}

/// Whole indices at round steps, beginning with 1.
class IndexTicker : public QCPAxisTicker {
public:
    IndexTicker(const HeatmapContent& content, const QCPAxis* axis) : content_(content), axis_(axis) {}

protected:
    QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/, int /*digits*/) override {
        const auto index = static_cast<int>(std::lround(tick));
        return content_.labels.isEmpty() ? QString::number(index)
                                         : shortened(content_.labels.value(index - 1));
    }
    double getTickStep(const QCPRange& range) override {
        const int room = axis_->orientation() == Qt::Horizontal ? widestLabel(content_) + 6
                                                                : QFontMetrics(theme().smallFont).height();
        const int most =
            content_.labels.isEmpty() ? tickCount() : std::max(1, axis_->axisRect()->width() / room);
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
    const QCPAxis* axis_;
};

}  // namespace

Heatmap::Heatmap(const QString& title, const QString& indexTitle, QWidget* parent) : Plot(title, parent) {
    QCustomPlot* plot = canvas();
    setAxisTitles(indexTitle, indexTitle);
    for (QCPAxis* axis : {plot->xAxis, plot->yAxis}) {
        axis->setTicker(QSharedPointer<IndexTicker>::create(content_, axis));
        axis->grid()->setVisible(false);
    }
    plot->yAxis->setRangeReversed(true);
    plot->axisRect()->setAutoMargins(QCP::msNone);
    plot->installEventFilter(this);
    connect(plot, &QCustomPlot::afterLayout, this, &Heatmap::keepSquare);

    new Painting(plot, "main", [this](QCPPainter& painter) {
        if (content_.size == 0) {
            return;
        }
        const HeatmapPicture view = picture();
        if (content_.categories.isEmpty()) {
            view.paintColourBar(painter);
        } else {
            const int height = QFontMetrics(theme().smallFont).height();
            view.paintLegend(
                painter, QRectF(view.area.left(), view.area.top() - height - 3, view.area.width(), height));
        }
        painter.setClipRect(view.area);
        const bool printing = painter.modes().testFlag(QCPPainter::pmVectorized);
        view.paintCells(painter, printing ? printDensity : painter.deviceTransform().m11());
        view.paintOutlines(painter);
        view.paintValues(painter);
    });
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

QWidget* Heatmap::surface() const {
    return canvas();
}

QPoint Heatmap::centreOf(Cell cell) const {
    return picture().pixels(QRectF(cell.column, cell.row, 1, 1)).center().toPoint();
}

void Heatmap::keepSquare() {
    const QFontMetrics metrics(theme().smallFont);
    const QCPAxis* axis = canvas()->xAxis;
    const int title = QFontMetrics(axis->labelFont()).height() + axis->labelPadding() +
                      axis->tickLabelPadding() + axis->tickLengthOut() + 2;
    const int index = widestLabel(content_);
    const bool mask = !content_.categories.isEmpty();
    const QMargins least(title + index, mask ? metrics.height() + 4 : metrics.height() / 2,
                         mask ? index / 2 + 2 : colourBarWidth(content_), title + metrics.height());
    QCPAxisRect* rect = canvas()->axisRect();
    const QSize room = rect->outerRect().marginsRemoved(least).size();
    const int side = std::max(1, std::min(room.width(), room.height()));
    const QSize spare = room - QSize(side, side);
    rect->setMargins(least + QMargins(spare.width() / 2, spare.height() / 2,
                                      spare.width() - spare.width() / 2,
                                      spare.height() - spare.height() / 2));
    if (!content_.labels.isEmpty()) {
        rect->update(QCPLayoutElement::upPreparation);
    }  // Their number follows the width.
}

void Heatmap::setContent(HeatmapContent content) {
    const bool resized = content.size != content_.size;
    content_ = std::move(content);
    if (resized) {
        crosshair_.reset();
        showAll();
    }
    replotLater();
}

void Heatmap::showAll() {
    setVisibleCells(QRectF(0, 0, content_.size, content_.size));
}

void Heatmap::setVisibleCells(const QRectF& cells) {
    const double size = std::max(1, content_.size);
    const double side = std::clamp(cells.width(), std::min(fewestCells, size), size);
    const QRectF inside(std::clamp(cells.left(), 0.0, size - side), std::clamp(cells.top(), 0.0, size - side),
                        side, side);
    // Index i, counted from 1, is the centre of its cell.
    canvas()->xAxis->setRange(inside.left() + 0.5, inside.right() + 0.5);
    canvas()->yAxis->setRange(inside.top() + 0.5, inside.bottom() + 0.5);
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
}

void Heatmap::movePointer(const QMouseEvent& event) {
    if (event.buttons().testFlag(Qt::LeftButton)) {
        const QPointF shift = pressedAt_ - event.position();
        dragged_ = dragged_ || shift.manhattanLength() > 4;
        if (dragged_) {
            setVisibleCells(pressedCells_.translated(shift * visible_.width() / picture().area.width()));
            emit visibleCellsChanged(visible_);
        }
    }
    emit hovered(picture().cellAt(event.position()));
}

bool Heatmap::eventFilter(QObject* watched, QEvent* event) {
    if (watched != canvas() || content_.size == 0) {
        return Plot::eventFilter(watched, event);
    }
    switch (event->type()) {
        case QEvent::Wheel: {
            const auto* wheel = static_cast<QWheelEvent*>(event);
            zoom(wheel->position(), std::pow(0.8, wheel->angleDelta().y() / 120.0));
            emit hovered(picture().cellAt(wheel->position()));
            return true;
        }
        case QEvent::MouseButtonPress:
            pressedAt_ = static_cast<QMouseEvent*>(event)->position();
            pressedCells_ = visible_;
            dragged_ = false;
            return true;
        case QEvent::MouseMove:
            movePointer(*static_cast<QMouseEvent*>(event));
            return true;
        case QEvent::MouseButtonRelease: {
            const auto* mouse = static_cast<QMouseEvent*>(event);
            const std::optional<Cell> cell = picture().cellAt(mouse->position());
            if (cell && !dragged_ && mouse->button() == Qt::LeftButton) {
                emit clicked(*cell);
            }
            return true;
        }
        case QEvent::MouseButtonDblClick:
            showAll();
            pressedCells_ = visible_;
            emit visibleCellsChanged(visible_);
            return true;
        case QEvent::Leave:
            emit hovered(std::nullopt);
            break;
        default:
            break;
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
