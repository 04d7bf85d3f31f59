#include "ui/views/design/design_view.hpp"

#include <QCheckBox>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QSlider>

#include "ui/document/document.hpp"
#include "ui/document/locator.hpp"
#include "ui/plots/heatmap.hpp"
#include "ui/plots/xy_plot.hpp"
#include "ui/views/common/space_map.hpp"
#include "ui/views/design/construction_panel.hpp"
#include "ui/views/design/recipe_panel.hpp"
#include "ui/views/design/summary_panel.hpp"
#include "ui/widgets/card.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr int summaryWidth = 244;

Series bars(const QString& name, const QColor& colour, const ValueProfile::Histogram& histogram,
            int decimals) {
    const double unit = unitOf(decimals);
    Series series{
        .name = name, .style = Series::Style::Bars, .colour = colour, .width = histogram.binWidth * unit};
    for (int bin = 0; bin < std::ssize(histogram.counts); ++bin) {
        series.x << (histogram.range.low + bin * histogram.binWidth + (histogram.binWidth - 1) / 2.0) * unit;
        series.y << histogram.counts[bin];
    }
    return series;
}

Plot* makeSmallMap(Locator* locator) {
    auto* map = new SpaceMap(locator, true);
    map->setObjectName("small-map");
    map->setToolTip(QObject::tr(
        "Where this instance lies in the instance space, and the solver that is expected to do best."));
    QLabel* warning = makeLabel({}, "warning");
    warning->setWordWrap(true);
    warning->setIndent(theme().gap);
    warning->hide();
    auto* footer = new QHBoxLayout;
    footer->addWidget(warning);
    map->addFooter(footer);
    QObject::connect(locator, &Locator::moved, warning, [=] {
        warning->setText(locator->warning());
        warning->setVisible(!warning->text().isEmpty());
    });
    return map;
}

}  // namespace

DesignView::DesignView(Document* document, QWidget* parent)
    : QWidget(parent),
      document_(document),
      a_(new Heatmap(tr("A, distances"), tr("Location"))),
      b_(new Heatmap(tr("B, flows"), tr("Facility"))),
      composite_(new Heatmap(tr("Composite mask"), tr("Location"))),
      outside_(new Heatmap(tr("Outside mask"), tr("Location"))),
      scatter_(new XyPlot(tr("a against b"), tr("Distance a"), tr("Flow b"))),
      histogram_(new XyPlot(tr("Values"), tr("Value"), tr("Cells"))),
      renaming_(new QSlider(Qt::Horizontal)),
      fromOrder_(makeLabel({})),
      toOrder_(makeLabel({})),
      outlines_(new QCheckBox(tr("Outlines"))),
      logarithmic_(new QCheckBox(tr("Log scale"))) {
    a_->setObjectName("heatmap-a");
    b_->setObjectName("heatmap-b");
    composite_->setObjectName("composite-mask");
    outside_->setObjectName("outside-mask");
    scatter_->setObjectName("scatter");
    histogram_->setObjectName("histogram");
    layOut();
    for (Heatmap* heatmap : heatmaps()) {
        link(heatmap);
    }
    connect(document_, &Document::instanceChanged, this, &DesignView::showInstance);
    connect(ThemeEvents::instance(), &ThemeEvents::changed, this, [this] {
        showMatrices();
        showValues();
    });
}

QWidget* DesignView::buildTools() {
    renaming_->setObjectName("renaming");
    renaming_->setAccessibleName(tr("Renaming steps"));
    renaming_->setToolTip(
        tr("Goes swap by swap from B in the order of the solution to B as its file holds it. "
           "It changes the picture only."));
    outlines_->setObjectName("outlines");
    outlines_->setToolTip(tr("Frames the cells of each component."));
    logarithmic_->setObjectName("logarithmic");
    logarithmic_->setToolTip(tr("Spreads the colours by logarithm, which tells small values apart."));
    auto* reset = new QPushButton(tr("Show all"));
    reset->setObjectName("show-all");
    reset->setToolTip(
        tr("Ends the zoom and the highlight. On a heatmap, the wheel zooms, a drag pans and a "
           "click highlights."));
    connect(renaming_, &QSlider::valueChanged, this, &DesignView::showMatrices);
    connect(outlines_, &QCheckBox::toggled, this, &DesignView::showMatrices);
    connect(logarithmic_, &QCheckBox::toggled, this, &DesignView::showMatrices);
    connect(reset, &QPushButton::clicked, this, [this] {
        selection_ = {};
        showMatrices();
        for (Heatmap* heatmap : heatmaps()) {
            heatmap->showAll();
        }
    });

    QFrame* card = makeCard();
    auto* row = new QHBoxLayout(card);
    row->setContentsMargins(theme().margin, 4, 4, 4);
    row->setSpacing(theme().gap);
    row->addWidget(fromOrder_);
    row->addWidget(renaming_, 1);
    row->addWidget(toOrder_);
    row->addSpacing(theme().margin);
    row->addWidget(outlines_);
    row->addWidget(logarithmic_);
    row->addWidget(reset);
    return card;
}

void DesignView::layOut() {
    auto* controls = new RecipePanel(document_);
    auto* summary = new SummaryPanel(document_);
    connect(summary, &SummaryPanel::movedRequested, this, [this] {
        selection_ = {Selection::Kind::Moved, 0,
                      document_->checker()->departure().value_or(Departure{}).moved};
        showMatrices();
    });
    controls->setFixedWidth(controlsWidth);
    controls->setProperty("transient", true);
    summary->setFixedWidth(summaryWidth);
    auto* matrices = new QHBoxLayout;
    auto* details = new QHBoxLayout;
    auto* construction = new ConstructionPanel(document_);
    details->addWidget(construction);
    connect(construction, &ConstructionPanel::plotsChanged, details, [this, details](int plots) {
        details->setStretch(0, plots);
        scatter_->setVisible(plots < 2);
    });
    Plot* map = makeSmallMap(document_->locator());
    for (Plot* plot : QList<Plot*>{a_, b_, composite_, outside_, scatter_, histogram_, map}) {
        plot->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    }
    for (Plot* plot : QList<Plot*>{a_, b_, composite_, outside_, scatter_, histogram_}) {
        (plot == a_ || plot == b_ ? matrices : details)->addWidget(plot, 1);
    }
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(theme().gap, theme().gap, theme().gap, 0);
    grid->setSpacing(theme().gap);
    grid->addWidget(controls, 0, 0, 3, 1);
    grid->addLayout(matrices, 0, 1);
    grid->addWidget(buildTools(), 1, 1);
    grid->addWidget(summary, 0, 2, 2, 1);
    grid->addLayout(details, 2, 1);
    grid->addWidget(map, 2, 2);
    // The grounds of a proof need the whole column.
    connect(summary, &SummaryPanel::proofShown, this, [map, grid, summary](bool shown) {
        map->setVisible(!shown);
        grid->addWidget(summary, 0, 2, shown ? 3 : 2, 1);
    });
    grid->setColumnStretch(1, 1);
    grid->setRowStretch(0, 3);
    grid->setRowStretch(2, 2);
}

void DesignView::link(Heatmap* heatmap) {
    connect(heatmap, &Heatmap::visibleCellsChanged, this, [this](const QRectF& cells) {
        for (Heatmap* other : heatmaps()) {
            other->setVisibleCells(cells);
        }
    });
    connect(heatmap, &Heatmap::hovered, this, &DesignView::point);
    connect(heatmap, &Heatmap::clicked, this, [this, heatmap](Cell cell) { select(heatmap, cell); });
}

Arrangement DesignView::arrangementOf(const Heatmap* heatmap) const {
    const SnapshotPtr& snapshot = document_->snapshot();
    return heatmap == b_ ? Arrangement::ofB(snapshot, renaming_->value()) : Arrangement::ofA(snapshot);
}

void DesignView::point(std::optional<Cell> cell) {
    for (Heatmap* heatmap : heatmaps()) {
        heatmap->setCrosshair(cell);
    }
    emit readOut(cell ? tr("Row %1, column %2      a = %3      b = %4")
                            .arg(cell->row + 1)
                            .arg(cell->column + 1)
                            .arg(arrangementOf(a_).describe(*cell), arrangementOf(b_).describe(*cell))
                      : QString());
}

void DesignView::select(const Heatmap* heatmap, Cell cell) {
    const std::vector<int> components = arrangementOf(heatmap).componentsAt(cell);
    Selection picked;
    if (heatmap == outside_) {
        picked = {Selection::Kind::Outside};
    } else if (!components.empty()) {
        picked = {Selection::Kind::Component, components.front()};
    } else if (heatmap == composite_) {
        picked = {Selection::Kind::Composite};
    }
    selection_ = picked == selection_ ? Selection{} : picked;
    showMatrices();
}

void DesignView::showInstance() {
    const Instance& instance = *document_->instance();
    const BlockStructure* blocks = instance.blocks();
    if (blocks == nullptr || selection_.kind == Selection::Kind::Moved ||
        selection_.component >= std::ssize(blocks->components)) {
        selection_ = {};
    }
    composite_->setVisible(blocks != nullptr);
    outside_->setVisible(blocks != nullptr);
    outlines_->setEnabled(blocks != nullptr);

    // A generated instance first shows its blocks, and a plain file its own order.
    const bool planted = instance.planted().has_value();
    const double kept = static_cast<double>(renaming_->value()) / renaming_->maximum();
    const double share = !planted ? 1 : planted_ ? kept : 0;
    planted_ = planted;
    {
        const QSignalBlocker blocker(renaming_);
        renaming_->setMaximum(instance.size());
        renaming_->setValue(qRound(share * instance.size()));
    }
    fromOrder_->setText(planted ? tr("Planted order") : tr("Solution order"));
    toOrder_->setText(planted                              ? tr("Renamed")
                      : instance.construction() != nullptr ? tr("As generated")
                                                           : tr("File order"));
    for (QWidget* widget : QList<QWidget*>{fromOrder_, renaming_, toOrder_}) {
        widget->setEnabled(document_->reference().has_value());
    }
    showMatrices();
    showValues();
}

void DesignView::showMatrices() {
    if (!document_->snapshot()) {
        return;
    }
    for (Heatmap* heatmap : {a_, b_}) {
        const Arrangement arrangement = arrangementOf(heatmap);
        HeatmapContent content = arrangement.values();
        content.logarithmic = logarithmic_->isChecked();
        content.highlighted = arrangement.highlight(selection_);
        if (outlines_->isChecked()) {
            content.outlines = arrangement.outlines();
        }
        heatmap->setContent(std::move(content));
    }
    const int steps = renaming_->value();
    const QString order = steps == 0 ? fromOrder_->text().toLower()
                          : steps == renaming_->maximum()
                              ? toOrder_->text().toLower()
                              : tr("step %1 of %2").arg(steps).arg(renaming_->maximum());
    b_->setTitle(tr("B, flows (%1)").arg(order));
    if (document_->whole()->objectives() > 1) {
        b_->setTitle(tr("B, flows of objective %1 (%2)").arg(document_->objective() + 1).arg(order));
    }
    const bool masked = document_->instance()->blocks() != nullptr;
    composite_->setContent(masked ? arrangementOf(a_).compositeMask() : HeatmapContent{});
    outside_->setContent(masked ? arrangementOf(a_).outsideMask() : HeatmapContent{});
    point(a_->crosshair());
}

void DesignView::showValues() {
    if (!document_->snapshot()) {
        return;
    }
    const ValueProfile& profile = document_->snapshot()->profile;
    const bool masked = document_->instance()->blocks() != nullptr;
    const QList<Category> regions{
        {masked ? tr("Outside") : tr("Cells"), masked ? theme().outside : theme().accent},
        {tr("Component"), theme().component},
        {tr("Overlap"), theme().overlap}};
    QList<Series> clouds;
    for (int cover = 0; cover < regions.size(); ++cover) {
        Series cloud{regions[cover].name, Series::Style::Points, regions[cover].colour, {}, {}};
        for (const auto& pair : profile.pairs[cover]) {
            cloud.x << pair.first;
            cloud.y << pair.second;
        }
        if (!cloud.x.isEmpty()) {
            clouds << cloud;
        }
    }
    const QString order = (document_->reference() ? fromOrder_ : toOrder_)->text().toLower();
    scatter_->setTitle(masked ? tr("a against b") : tr("a against b (%1)").arg(order));
    const InstanceData& data = document_->instance()->data();
    scatter_->setDecimals(data.decimalsA, data.decimalsB);
    scatter_->setSeries(clouds);
    histogram_->setSeries({bars("A", theme().matrixA, profile.a, data.decimalsA),
                           bars("B", theme().matrixB, profile.b, data.decimalsB)});
}

}  // namespace qap::ui
