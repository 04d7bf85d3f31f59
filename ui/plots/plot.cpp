#include "ui/plots/plot.hpp"

#include <qcustomplot.h>
#include <QBuffer>

#include "core/util/error.hpp"
#include "ui/plots/key_pointer.hpp"
#include "ui/widgets/dialogs.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr double pngScale = 3;
constexpr int pngDotsPerInch = 288;

}  // namespace

Plot::Plot(const QString& title, QWidget* parent)
    : QFrame(parent), heading_(makeLabel({}, "heading")), canvas_(new QCustomPlot) {
    setProperty("role", "card");
    heading_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    canvas_->setMinimumSize(80, 60);
    canvas_->setViewport({0, 0, 80, 60});  // It paints itself once even if hidden, which slows the start.
    canvas_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    new KeyPointer(canvas_);

    auto* menu = new QMenu(this);
    menu->addAction(tr("Export as PNG…"), this, [this] { askAndExport("png", tr("PNG image")); });
    menu->addAction(tr("Export as PDF…"), this, [this] { askAndExport("pdf", tr("PDF document")); });
    menu->addAction(tr("Export numbers as CSV…"), this, [this] { askAndExport("csv", tr("CSV table")); });
    addActions(menu->actions());
    setContextMenuPolicy(Qt::ActionsContextMenu);
    auto* button = new QToolButton;
    button->setObjectName("export");
    button->setText("↓");
    button->setAccessibleName(tr("Export"));
    button->setToolTip(tr("Exports this plot as PNG or PDF, or its numbers as CSV."));
    button->setFixedSize(22, 20);
    button->setMenu(menu);
    button->setPopupMode(QToolButton::InstantPopup);

    auto* row = new QHBoxLayout;
    row->setContentsMargins(theme().gap, 0, 0, 0);
    row->addWidget(heading_, 1);
    row->addWidget(button);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(3, 4, 3, 3);
    column->setSpacing(0);
    column->addLayout(row);
    column->addWidget(canvas_, 1);

    canvas_->setAccessibleName(tr("Plot"));
    setTitle(title);
    connect(ThemeEvents::instance(), &ThemeEvents::changed, this, &Plot::restyle);
}

void Plot::setTitle(const QString& title) {
    if (std::exchange(title_, title) == title) {
        return;
    }
    setAccessibleName(title);
    canvas_->setAccessibleName(title);
    heading_->setToolTip(plainTooltip(title));
    showTitle();
}

void Plot::showTitle() {
    heading_->setText(QFontMetrics(theme().titleFont).elidedText(title_, Qt::ElideRight, heading_->width()));
}

void Plot::setAxisTitles(const QString& x, const QString& y) {
    canvas_->xAxis->setLabel(x);
    canvas_->yAxis->setLabel(y);
    replotLater();
}

void Plot::addFooter(QLayout* controls) {
    static_cast<QBoxLayout*>(layout())->addLayout(controls);
}

void Plot::restyle() {
    const Theme& t = theme();
    canvas_->setBackground(t.surface);
    for (QCPAxis* axis : {canvas_->xAxis, canvas_->yAxis}) {
        axis->setBasePen(QPen(t.outside, 0));
        axis->setTickPen(QPen(t.outside, 0));
        axis->setSubTicks(false);
        axis->setTickLength(0, 3);
        axis->setTickLabelFont(t.smallFont);
        axis->setTickLabelColor(t.mutedText);
        axis->setTickLabelPadding(2);
        axis->setLabelFont(t.smallFont);
        axis->setLabelColor(t.text);
        axis->setLabelPadding(2);
        axis->setPadding(2);
        axis->grid()->setPen(QPen(t.grid, 0));
        axis->grid()->setZeroLinePen(Qt::NoPen);
    }
    replotLater();
}

void Plot::replotLater() {
    stale_ = !isVisible();
    if (!stale_) {
        canvas_->replot(QCustomPlot::rpQueuedReplot);
    }
}

void Plot::matchPixelRatio() {
    if (!qFuzzyCompare(canvas_->bufferDevicePixelRatio(), devicePixelRatioF())) {
        canvas_->setBufferDevicePixelRatio(devicePixelRatioF());
        stale_ = true;
    }
    if (std::exchange(stale_, false)) {
        canvas_->replot(QCustomPlot::rpQueuedRefresh);
    }
}

void Plot::showEvent(QShowEvent* event) {
    QFrame::showEvent(event);
    if (const QWindow* handle = window()->windowHandle()) {
        connect(handle, &QWindow::screenChanged, this, &Plot::matchPixelRatio, Qt::UniqueConnection);
    }
    showTitle();
    matchPixelRatio();
}

void Plot::resizeEvent(QResizeEvent* event) {
    QFrame::resizeEvent(event);
    showTitle();
}

QImage Plot::rendered(QSize size) {
    canvas_->setViewport(QRect(QPoint(), size));
    canvas_->replot();  // Which lets it fit its ticks and margins to that size.
    return canvas_->toPixmap(size.width(), size.height(), pngScale).toImage();
}

FileWriter Plot::writerFor(const QString& suffix) {
    if (suffix == "csv") {
        return csvWriter();
    }
    if (suffix == "png") {
        return [picture = canvas_->toPixmap(0, 0, pngScale).toImage()] {
            constexpr int dotsPerMetre = pngDotsPerInch * 10'000 / 254;
            QImage image = picture;
            image.setDotsPerMeterX(dotsPerMetre);
            image.setDotsPerMeterY(dotsPerMetre);
            QBuffer file;
            if (!image.save(&file, "PNG")) {
                throw std::runtime_error("The picture could not be drawn.");
            }
            return file.data().toStdString();
        };
    }
    // QCustomPlot writes a PDF only to a file, and in place, so it gets a scratch one.
    QTemporaryFile scratch(QDir::temp().filePath("qap-XXXXXX.pdf"));
    const bool drawn = suffix == "pdf" && scratch.open() &&
                       canvas_->savePdf(scratch.fileName(), 0, 0, QCP::epNoCosmetic, "QAP Explorer", title_);
    return [suffix, bytes = drawn ? scratch.readAll() : QByteArray()] {
        if (bytes.isEmpty()) {
            throw InputError(suffix == "pdf" ? "The picture could not be drawn."
                                             : "The name must end in .png, .pdf or .csv.");
        }
        return bytes.toStdString();
    };
}

void Plot::exportTo(const QString& path) {
    dynamic_cast<FileSink&>(*window()).write(path, writerFor(QFileInfo(path).suffix().toLower()));
}

void Plot::askAndExport(const QString& suffix, const QString& kind) {
    chooseOutput(this, tr("Export %1").arg(title_), QString("%1 (*.%2)").arg(kind, suffix),
                 (objectName().isEmpty() ? "plot" : objectName()) + '.' + suffix,
                 [this](const QString& path) { exportTo(path); });
}

}  // namespace qap::ui
