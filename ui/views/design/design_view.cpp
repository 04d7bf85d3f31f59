#include "ui/views/design/design_view.hpp"

#include <QLabel>

#include "ui/document/document.hpp"
#include "ui/document/locator.hpp"
#include "ui/document/prober.hpp"
#include "ui/plots/heatmap.hpp"
#include "ui/views/common/kept_card.hpp"
#include "ui/views/common/space_map.hpp"
#include "ui/views/design/construction_plots.hpp"
#include "ui/views/design/hardness_panel.hpp"
#include "ui/views/design/live_plots.hpp"
#include "ui/views/design/matrix_plots.hpp"
#include "ui/views/design/matrix_tools.hpp"
#include "ui/views/design/panel_board.hpp"
#include "ui/views/design/recipe_panel.hpp"
#include "ui/views/design/summary_panel.hpp"
#include "ui/views/design/value_plots.hpp"
#include "ui/widgets/card.hpp"
#include "ui/widgets/controls.hpp"

#include "ui/widgets/format.hpp"
#include "ui/widgets/panels.hpp"

namespace qap::ui {
namespace {

constexpr int narrowestSummary = 290;
constexpr int narrowestForFourPanels = 900;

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
      matrices_(new MatrixPlots(document, this)),
      construction_(new ConstructionPlots(document, this)),
      live_(new LivePlots(document, this)),
      summary_(new SummaryPanel(document)),
      board_(new PanelBoard(this)) {
    offerPlots();
    layOut();
    connect(matrices_, &MatrixPlots::readOut, this, &DesignView::readOut);
    connect(live_, &LivePlots::workspaceWanted, this, &DesignView::workspaceWanted);
    connect(summary_->hardness(), &HardnessPanel::workspaceWanted, this, &DesignView::workspaceWanted);
    connect(summary_, &SummaryPanel::movedRequested, matrices_, &MatrixPlots::highlightMoved);
    connect(document, &Document::instanceChanged, this, &DesignView::dealPlots);
    connect(document, &Document::workReplaced, this, [this] {
        latest_.reset();
        previous_.reset();
        showAssessment();
    });
    for (const auto signal : {&Document::verdictChanged, &Document::keptChanged}) {
        connect(document, signal, this, &DesignView::showAssessment);
    }
    connect(document->prober(), &Prober::changed, this, &DesignView::showAssessment);
    connect(ThemeEvents::instance(), &ThemeEvents::changed, this, &DesignView::showAssessment);
}

void DesignView::offerPlots() {
    const auto* values = new ValuePlots(document_, this);
    board_->offer("a", tr("Matrix A"), matrices_->a);
    board_->offer("b", tr("Matrix B"), matrices_->b);
    board_->offer("products", tr("Products a·b: where the cost is"), matrices_->products);
    board_->offer("composite-mask", tr("Composite mask"), matrices_->composite);
    board_->offer("outside-mask", tr("Outside mask"), matrices_->outside);
    board_->offer("fitness-distance", tr("Fitness-distance"), live_->landscape());
    board_->offer("curves", tr("Short race"), live_->curves());
    board_->offer("scatter", tr("Scatter of a against b"), values->scatter());
    board_->offer("histogram", tr("Histograms of the values"), values->histogram());
    board_->offer("map", tr("Map of the instance space"), makeSmallMap(document_->locator()));
    board_->offer("locations", tr("Locations"), construction_->plane());
    board_->offer("graph-sum", tr("Sum of the signed graphs"), construction_->sum());
}

void DesignView::layOut() {
    auto* controls = new RecipePanel(document_);
    controls->setMinimumWidth(controlsWidth);
    controls->setProperty("transient", true);
    summary_->setMinimumWidth(narrowestSummary);

    QWidget* first = board_->makePanel("panel-1", "a");
    QWidget* pair = new Panels(Qt::Horizontal, {{first, 1}, {board_->makePanel("panel-2", "b"), 1}});
    QWidget* matrices = lineUp(Qt::Vertical, {{pair, 1}, {matrices_->tools, 0}});
    matrices->layout()->setSpacing(4);
    matrices->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    summary_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    auto* upper = new Panels(Qt::Horizontal, {{matrices, 13}, {summary_, 7}});

    auto* masks = new Panels(Qt::Horizontal);
    masks->add({board_->makePanel("panel-3", "composite-mask"), 1});
    masks->add({board_->makePanel("panel-4", "outside-mask"), 1});
    auto* lower = new Panels(Qt::Horizontal, {{masks, 13}});
    lower->dropBelow(masks, narrowestForFourPanels);
    lower->add({board_->makePanel("panel-5", "fitness-distance"), 12});
    lower->add({board_->makePanel("panel-6", "curves"), 10});

    auto* results = new Panels(Qt::Vertical, {{upper, 13}, {lower, 11}, {new KeptCard(document_), 0}});
    fillWorkspace(this, new Panels(Qt::Horizontal, {{controls, 0, controlsWidth}, {results, 1}}));
}

void DesignView::dealPlots() {
    const Instance& instance = *document_->instance();
    const Construction* construction = instance.construction();
    QStringList missing;
    if (instance.blocks() == nullptr) {
        missing << "composite-mask"
                << "outside-mask";
    }
    if (construction == nullptr || construction->points.empty()) {
        missing << "locations";
    }
    if (missing.contains("locations") || construction->graphs.empty()) {
        missing << "graph-sum";
    }
    board_->setMissing(missing, missing.contains("locations") ? QStringList{"products"}
                                                              : QStringList{"locations", "graph-sum"});
}

void DesignView::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    document_->prober()->setWatched(true);
    showAssessment();
}

void DesignView::hideEvent(QHideEvent* event) {
    QWidget::hideEvent(event);
    document_->prober()->setWatched(false);
}

void DesignView::showAssessment() {
    if (!document_->snapshot() || !isVisible()) {
        return;
    }
    const std::vector<DesignResults> designs = comparedDesigns(*document_);
    const DesignResults& open = designs.front();
    if (latest_ && latest_->snapshot->fingerprint != open.snapshot->fingerprint) {
        previous_ = std::exchange(latest_, std::nullopt);
    }
    if (open.assessment && open.assessment->complete) {
        latest_ = open;
    }
    // Grey results stand in only while new ones are coming, or beside those.
    const bool due = open.assessment || document_->prober()->state() == Prober::State::Measuring;
    const bool other = previous_ && open.snapshot->instance->size() <= Prober::largestLive &&
                       previous_->snapshot->fingerprint != open.snapshot->fingerprint;
    const std::optional<DesignResults> before = due && other ? previous_ : std::nullopt;
    live_->present(designs, before);
    summary_->hardness()->present(open, before);
}

}  // namespace qap::ui
