#include "ui/plots/plot.hpp"

#include <qcustomplot.h>

#include "core/util/text_file.hpp"
#include "ui/plots/key_pointer.hpp"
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

bool Plot::exportTo(const QString& path) {
    const QString suffix = QFileInfo(path).suffix().toLower();
    // QCustomPlot writes in place, so it gets a scratch file, and the real one is replaced in one step.
    QTemporaryFile scratch(QDir::temp().filePath("qap-XXXXXX." + suffix));
    const bool drawn =
        scratch.open() &&
        (suffix == "png" ? canvas_->savePng(scratch.fileName(), 0, 0, pngScale, -1, pngDotsPerInch)
                         : suffix == "pdf" && canvas_->savePdf(scratch.fileName(), 0, 0, QCP::epNoCosmetic,
                                                               "QAP Explorer", title_));
    const QByteArray picture = drawn ? scratch.readAll() : QByteArray();
    failure_ = suffix == "csv" || suffix == "png" || suffix == "pdf"
                   ? tr("The picture could not be drawn.")
                   : tr("The name must end in .png, .pdf or .csv.");
    if (suffix != "csv" && picture.isEmpty()) {
        return false;
    }
    try {
        writeTextFile(QFile(path).filesystemFileName(), suffix == "csv" ? csv() : picture.toStdString());
        return true;
    } catch (const std::runtime_error& error) {
        failure_ = error.what();
        return false;
    }
}

void Plot::askAndExport(const QString& suffix, const QString& kind) {
    QFileDialog dialog(this, tr("Export %1").arg(title_), {}, QString("%1 (*.%2)").arg(kind, suffix));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(suffix);
    dialog.selectFile((objectName().isEmpty() ? "plot" : objectName()) + '.' + suffix);
    if (dialog.exec() != QDialog::Accepted) {
        return;
    }
    const QString path = dialog.selectedFiles().value(0);
    if (!exportTo(path)) {
        QMessageBox::warning(this, tr("Export failed"), plainTooltip(failure_));
    }
}

}  // namespace qap::ui
