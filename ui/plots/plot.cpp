#include "ui/plots/plot.hpp"

#include <qcustomplot.h>

#include "ui/plots/enlargement.hpp"
#include "ui/plots/figure_dialog.hpp"
#include "ui/plots/gestures.hpp"
#include "ui/plots/key_pointer.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/dialogs.hpp"
#include "ui/widgets/events.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/short_label.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr double pngScale = 3;

/// Draws itself only when it is shown, and once after a run of resizes. QCustomPlot does so when it is made,
/// and at each.
class Canvas : public QCustomPlot {
public:
    Canvas() {
        QCoreApplication::removePostedEvents(this, QEvent::MetaCall);
        mReplotQueued = false;
    }

protected:
    void resizeEvent(QResizeEvent* /*event*/) override {
        setViewport(rect());
        replot(rpQueuedReplot);
    }
};

}  // namespace

Plot::Plot(const QString& title, QWidget* parent)
    : QFrame(parent),
      body_(new QWidget),
      heading_(new ShortLabel("heading")),
      canvas_(new Canvas),
      gestures_(new Gestures(canvas_)),
      menu_(new QMenu(this)) {
    setProperty("role", "card");
    canvas_->setMinimumSize(80, 60);
    canvas_->setViewport({0, 0, 80, 60});
    canvas_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    canvas_->setAccessibleName(tr("Plot"));
    canvas_->setPlottingHint(QCP::phImmediateRefresh,
                             false);  // So that all plots reach the screen in one go.
    canvas_->setAttribute(Qt::WA_OpaquePaintEvent);
    new KeyPointer(canvas_);
    buildMenu();
    buildOverlays();

    auto* column = new QVBoxLayout(body_);
    column->setContentsMargins(3, 4, 3, 3);
    column->setSpacing(0);
    column->addLayout(buildHeader());
    column->addWidget(canvas_, 1);
    auto* frame = new QVBoxLayout(this);
    frame->setContentsMargins({});
    frame->addWidget(body_);

    setTitle(title);
    const auto toggle = [this] { setEnlarged(!enlarged()); };
    connect(gestures_, &Gestures::doubleClicked, this, toggle);
    onEvent(heading_, QEvent::MouseButtonDblClick, this, toggle);
    connect(canvas_, &QCustomPlot::beforeReplot, this, &Plot::fitAxisTitles);
    connect(ThemeEvents::instance(), &ThemeEvents::changed, this, &Plot::restyle);
}

Plot::~Plot() {
    delete enlargement_;
}

void Plot::buildMenu() {
    QAction* enlarge = menu_->addAction(QString(), this, [this] { setEnlarged(!enlarged()); });
    QAction* all = menu_->addAction(tr("Show all"), this, [this] { showAll(); });
    menu_->addSeparator();
    QAction* figure =
        menu_->addAction(tr("Export as a figure…"), this, [this] { (new FigureDialog(this))->open(); });
    QAction* copy = menu_->addAction(tr("Copy the picture"), this,
                                     [this] { copyFigure(Figure({this}, FigureStyle::remembered()), this); });
    menu_->addAction(tr("Export numbers as CSV…"), this, [this] {
        chooseOutput(this, tr("Export %1").arg(title_), tr("CSV table (*.csv)"),
                     (objectName().isEmpty() ? "plot" : objectName()) + ".csv",
                     [this](const QString& path) { exportTo(path); });
    });
    figure->setObjectName("export-figure");
    connect(menu_, &QMenu::aboutToShow, this, [this, enlarge, all, figure, copy] {
        figure->setEnabled(hasContent());
        copy->setEnabled(hasContent());
        enlarge->setText(enlarged() ? tr("Back to all panels\tF9") : tr("Fill the workspace\tF9"));
        all->setEnabled(!unzoom_->isHidden());
    });
    for (QWidget* part : std::initializer_list<QWidget*>{body_, canvas_}) {  // The canvas passes no click on.
        part->setContextMenuPolicy(Qt::CustomContextMenu);
        connect(part, &QWidget::customContextMenuRequested, this,
                [this, part](QPoint at) { menu_->popup(part->mapToGlobal(at)); });
    }
}

QHBoxLayout* Plot::buildHeader() {
    auto* button = named(new QToolButton, "export", tr("Menu of this plot"),
                         tr("Enlarges, copies or exports this plot. On the plot, a double click enlarges, "
                            "the wheel zooms and a drag pans."));
    button->setText("⋯");
    button->setFixedSize(20, 20);
    button->setMenu(menu_);
    button->setPopupMode(QToolButton::InstantPopup);
    restore_ = makeButton("restore-plot", tr("Back to all panels"), tr("Also Esc, F9 or a double click."),
                          [this] { setEnlarged(false); });
    restore_->hide();
    header_ = new QHBoxLayout;
    header_->setContentsMargins(theme().gap, 0, 0, 0);
    header_->setSpacing(0);
    header_->addWidget(heading_, 1);
    header_->addWidget(restore_);
    header_->addWidget(button);
    return header_;
}

void Plot::buildOverlays() {
    unzoom_ = makeButton("unzoom", tr("All"), tr("Shows all: it ends the zoom."), [this] { showAll(); });
    unzoom_->setFocusPolicy(Qt::TabFocus);
    unzoom_->hide();
    message_ = makeLabel({}, "muted");
    message_->setObjectName("plot-message");
    message_->setWordWrap(true);
    message_->setAlignment(Qt::AlignCenter);
    message_->setAttribute(Qt::WA_TransparentForMouseEvents);
    message_->hide();
    auto* grid = new QGridLayout(canvas_);
    grid->setSizeConstraint(QLayout::SetNoConstraint);
    grid->setContentsMargins(2, 0, 2, 0);
    message_->setMargin(theme().margin);
    unzoom_->setProperty("role", "small");
    grid->addWidget(message_, 0, 0);
    grid->addWidget(unzoom_, 0, 0, Qt::AlignBottom | Qt::AlignLeft);
}

void Plot::addTool(QWidget* control) {
    // The menu of its panel, which comes last, stays next to its own.
    header_->insertWidget(control->inherits("QToolButton") ? header_->count() - 1 : 1, control);
}

void Plot::addMenuEntry(const QString& text, const std::function<void()>& action) {
    auto* entry = new QAction(text, menu_);
    connect(entry, &QAction::triggered, this, action);
    menu_->insertAction(menu_->actions().first(), entry);
}

void Plot::offerTable(const QString& text, const QString& name, const std::function<FileWriter()>& writer) {
    menu_->addAction(text, this, [this, name, writer] {
        chooseOutput(this, tr("Export %1").arg(title_), tr("CSV table (*.csv)"), name,
                     [this, writer](const QString& path) {
                         dynamic_cast<FileSink&>(*window()).write(path, writer());
                     });
    });
}

void Plot::setMessage(const QString& text) {
    if (message_->text() != text) {
        message_->setText(text);
        message_->setVisible(!text.isEmpty());
        canvas_->axisRect()->setVisible(text.isEmpty());
        replotLater();
    }
}

void Plot::setZoomed(bool zoomed) {
    unzoom_->setVisible(zoomed);
}

QWidget* Plot::surface() const {
    return canvas_;
}

void Plot::setEnlarged(bool enlarged) {
    if (enlarged == this->enlarged()) {
        return;
    }
    if (enlarged) {
        enlargement_ = new Enlargement(body_);
        connect(enlargement_, &Enlargement::escaped, this, [this] { setEnlarged(false); });
    } else {
        layout()->addWidget(body_);
        body_->show();
        enlargement_->hide();
        std::exchange(enlargement_, nullptr)->deleteLater();
    }
    restore_->setVisible(enlarged);
}

void Plot::setTitle(const QString& title) {
    if (std::exchange(title_, title) == title) {
        return;
    }
    setAccessibleName(title);
    canvas_->setAccessibleName(title);
    heading_->setFullText(title);
}

void Plot::fitAxisTitles() {
    const QFontMetrics metrics(theme().smallFont);
    const QSize size = canvas_->viewport().size();
    canvas_->xAxis->setLabel(shortenedToFit(xTitle_, metrics, size.width() * 5 / 6));
    canvas_->yAxis->setLabel(shortenedToFit(yTitle_, metrics, size.height() - 3 * metrics.height()));
}

void Plot::setAxisTitles(const QString& x, const QString& y) {
    if (x != xTitle_ || y != yTitle_) {
        xTitle_ = x;
        yTitle_ = y;
        fitAxisTitles();
        replotLater();
    }
}

void Plot::addFooter(QLayout* controls) {
    static_cast<QBoxLayout*>(body_->layout())->addLayout(controls);
}

void Plot::restyle() {
    const Theme& t = theme();
    canvas_->setBackground(t.surface);
    for (QCPAxis* axis : {canvas_->xAxis, canvas_->yAxis, canvas_->yAxis2}) {
        axis->setBasePen(QPen(t.outside, 0));
        axis->setTickPen(QPen(t.outside, 0));
        axis->setSubTicks(false);
        axis->setTickLength(0, 3);
        axis->setTickLabelFont(t.smallFont);
        axis->setTickLabelColor(t.mutedText);
        axis->setTickLabelPadding(2);
        axis->setLabelFont(t.smallFont);
        axis->setLabelColor(t.text);
        axis->setLabelPadding(axis == canvas_->xAxis ? 2 : 4);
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
        canvas_->replot(QCustomPlot::rpQueuedReplot);
    }
}

void Plot::showEvent(QShowEvent* event) {
    QFrame::showEvent(event);
    if (const QWindow* handle = window()->windowHandle()) {
        connect(handle, &QWindow::screenChanged, this, &Plot::matchPixelRatio, Qt::UniqueConnection);
    }
    matchPixelRatio();
}

void Plot::hideEvent(QHideEvent* event) {
    QFrame::hideEvent(event);
    if (!event->spontaneous()) {
        setEnlarged(false);
    }
}

QImage Plot::rendered(QSize size) {
    canvas_->setViewport(QRect(QPoint(), size));
    canvas_->replot();  // Which lets it fit its ticks and margins to that size.
    return canvas_->toPixmap(size.width(), size.height(), pngScale).toImage();
}

bool Plot::hasContent() const {
    return message_->text().isEmpty();
}

int Plot::heightInFigure(int width) const {
    return std::clamp(width * 2 / 3, std::min(width, 170), 330);
}

void Plot::paintFigure(QPaintDevice& device, const QRect& place) {
    const QRect shown = canvas_->viewport();
    Plot::restyle();
    canvas_->setPlottingHint(QCP::phCacheLabels,
                             false);  // The margins would be those of the screen's labels.
    canvas_->setViewport(QRect(QPoint(), place.size()));
    emit canvas_->beforeReplot();  // Which lets it fit its ticks and margins to that size.
    QCPPainter painter(&device);
    painter.setMode(QCPPainter::pmVectorized);
    painter.translate(place.topLeft());
    canvas_->toPainter(&painter, place.width(), place.height());
    canvas_->setPlottingHint(QCP::phCacheLabels);
    canvas_->setViewport(shown);
}

void Plot::returnToScreen() {
    Plot::restyle();
    if (isVisible()) {
        canvas_->replot();  // At once, since the pointer finds its way by the axes.
    }
}

void Plot::exportTo(const QString& path) {
    const QString suffix = QFileInfo(path).suffix().toLower();
    dynamic_cast<FileSink&>(*window()).write(
        path, suffix == "csv" ? csvWriter() : [suffix, figure = Figure({this}, {})] {
            return figure.bytes(suffix).toStdString();
        });
}

QList<Plot*> plotsBeside(Plot* plot) {
    QWidget* workspace = plot;
    while (!workspace->isWindow() && !workspace->property("workspace").toBool()) {
        workspace = workspace->parentWidget();
    }
    QList<Plot*> plots = workspace->findChildren<Plot*>();
    plots.removeIf(
        [plot](const Plot* each) { return each != plot && !(each->isVisible() && each->hasContent()); });
    std::ranges::sort(plots, {}, [workspace](const Plot* each) {
        const QPoint corner = each->mapTo(workspace, QPoint());
        return std::pair(corner.y(), corner.x());
    });
    return plots;
}

Plot* chiefPlotOf(const QWidget& workspace) {
    QList<Plot*> plots = workspace.findChildren<Plot*>();
    plots.removeIf([](const Plot* plot) { return plot->visibleRegion().isEmpty() && !plot->enlarged(); });
    const auto claim = [](const Plot* plot) {
        return std::tuple(plot->enlarged(), plot->rect().contains(plot->mapFromGlobal(QCursor::pos())),
                          plot->surface()->hasFocus(), plot->width() * plot->height());
    };
    const auto chosen = std::max_element(plots.begin(), plots.end(), [&](const Plot* one, const Plot* other) {
        return claim(one) < claim(other);
    });
    return chosen != plots.end() ? *chosen : nullptr;
}

void toggleEnlargedPlot(const QWidget& workspace) {
    if (Plot* plot = chiefPlotOf(workspace)) {
        plot->setEnlarged(!plot->enlarged());
    }
}

}  // namespace qap::ui
