#include "ui/views/design/matrix_plots.hpp"

#include <QCheckBox>
#include <QLabel>
#include <QPushButton>
#include <QSlider>

#include "ui/document/document.hpp"
#include "ui/plots/gestures.hpp"
#include "ui/plots/heatmap.hpp"
#include "ui/views/common/labels.hpp"
#include "ui/views/design/matrix_tools.hpp"
#include "ui/widgets/events.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

std::function<Cost(int, int)> productsUnder(const InstancePtr& instance, const Permutation& p) {
    return [instance, p](int i, int j) { return instance->a()(i, j) * instance->b()(p[i], p[j]); };
}

}  // namespace

MatrixPlots::MatrixPlots(Document* document, QObject* parent)
    : QObject(parent),
      a(new Heatmap(tr("A, distances"), tr("Location"))),
      b(new Heatmap(tr("B, flows"), tr("Facility"))),
      products(new Heatmap(tr("Products a·b"), tr("Location"))),
      composite(new Heatmap(tr("Composite mask"), tr("Location"))),
      outside(new Heatmap(tr("Outside mask"), tr("Location"))),
      tools(new MatrixTools),
      document_(document),
      seriating_(tr("Finding structure"), document->jobs()),
      multiplying_(tr("Multiplying"), document->jobs()) {
    a->setObjectName("heatmap-a");
    b->setObjectName("heatmap-b");
    products->setObjectName("products");
    products->setToolTip(
        tr("What each cell of A adds to the cost of the best solution: its value times that of the cell of B "
           "which goes with it."));
    composite->setObjectName("composite-mask");
    outside->setObjectName("outside-mask");
    for (Heatmap* heatmap : heatmaps()) {
        link(heatmap);
    }
    connect(tools->renaming, &QSlider::valueChanged, this, &MatrixPlots::showMatrices);
    connect(tools->outlines, &QCheckBox::toggled, this, &MatrixPlots::showMatrices);
    connect(tools, &MatrixTools::scaleChanged, this, &MatrixPlots::showMatrices);
    connect(tools->structure, &QPushButton::toggled, this, &MatrixPlots::findStructure);
    connect(tools->showAll, &QPushButton::clicked, this, [this] {
        selection_ = {};
        showMatrices();
        a->showAll();
    });
    connect(&seriating_, &Job::failed, document, &Document::fileFailed);
    connect(document, &Document::instanceChanged, this, &MatrixPlots::showInstance);
    connect(document, &Document::verdictChanged, this, [this] {
        if (document_->bestSolution() && document_->bestSolution()->permutation != products_.solution) {
            showProducts();
        }
    });
    onEvent(products, QEvent::Show, this, [this] { showProducts(); });
    connect(ThemeEvents::instance(), &ThemeEvents::changed, this, [this] {
        masked_.reset();
        showMatrices();
    });
}

void MatrixPlots::link(Heatmap* heatmap) {
    connect(heatmap, &Heatmap::visibleCellsChanged, this, [this](const QRectF& cells) {
        for (Heatmap* other : heatmaps()) {
            other->setVisibleCells(cells);
        }
    });
    connect(heatmap, &Heatmap::hovered, this, &MatrixPlots::point);
    connect(heatmap, &Heatmap::clicked, this, [this, heatmap](Cell cell) { select(heatmap, cell); });
    onEvent(heatmap->surface(), QEvent::MouseButtonPress, this, [this] { beforeClick_ = selection_; });
    connect(heatmap->gestures(), &Gestures::doubleClicked, this, [this] {
        if (std::exchange(selection_, beforeClick_) != beforeClick_) {  // Its first half was no choice.
            showMatrices();
        }
    });
}

Arrangement MatrixPlots::arrangementOf(const Heatmap* heatmap) const {
    const SnapshotPtr& snapshot = document_->snapshot();
    const Arrangement plain =
        heatmap == b ? Arrangement::ofB(snapshot, tools->renaming->value()) : Arrangement::ofA(snapshot);
    return structure_ ? plain.inOrder((*structure_)[heatmap == b ? 1 : 0].order) : plain;
}

void MatrixPlots::point(std::optional<Cell> cell) {
    for (Heatmap* heatmap : heatmaps()) {
        heatmap->setCrosshair(cell);
    }
    if (!cell) {
        emit readOut({});
        return;
    }
    QString text = tr("Row %1, column %2      a = %3      b = %4")
                       .arg(cell->row + 1)
                       .arg(cell->column + 1)
                       .arg(arrangementOf(a).describe(*cell), arrangementOf(b).describe(*cell));
    if (const HeatmapContent& content = products->content();
        products->isVisible() && content.size == a->content().size) {
        text += tr("      product = %1")
                    .arg(formatDecimal({content.value(cell->row, cell->column), content.decimals}));
    }
    emit readOut(text);
}

void MatrixPlots::select(const Heatmap* heatmap, Cell cell) {
    const std::vector<int> components = arrangementOf(heatmap).componentsAt(cell);
    Selection picked;
    if (heatmap == outside) {
        picked = {Selection::Kind::Outside};
    } else if (!components.empty()) {
        picked = {Selection::Kind::Component, components.front()};
    } else if (heatmap == composite) {
        picked = {Selection::Kind::Composite};
    }
    selection_ = picked == selection_ ? Selection{} : picked;
    showMatrices();
}

void MatrixPlots::highlightMoved() {
    selection_ = {Selection::Kind::Moved, 0, document_->checker()->departure().value_or(Departure{}).moved};
    showMatrices();
}

void MatrixPlots::findStructure(bool wanted) {
    seriating_.abandon();
    if (!wanted || !document_->instance()) {
        structure_.reset();
        showMatrices();
        return;
    }
    seriating_.start([this, instance = document_->instance()](const Job::Context& context) -> Job::Delivery {
        const std::optional<Seriation> ofA = seriate(instance->a(), context.stop());
        context.report(0.5);
        const std::optional<Seriation> ofB = seriate(instance->b(), context.stop());
        if (!ofA || !ofB) {
            return [this] { tools->structure->setChecked(false); };
        }
        return [this, both = std::array{*ofA, *ofB}] {
            structure_ = both;
            showMatrices();
            emit document_->notice(!both[0].found && !both[1].found ? tr("No blocks stand out in A or in B.")
                                   : !both[0].found ? tr("B is reordered. No blocks stand out in A.")
                                   : !both[1].found
                                       ? tr("A is reordered. No blocks stand out in B.")
                                       : tr("A and B are reordered, each by itself; this is no solution."));
        };
    });
}

void MatrixPlots::showInstance() {
    const Instance& instance = *document_->instance();
    const BlockStructure* blocks = instance.blocks();
    if (blocks == nullptr || selection_.kind == Selection::Kind::Moved ||
        selection_.component >= std::ssize(blocks->components)) {
        selection_ = {};
    }
    beforeClick_ = selection_;
    emit readOut({});  // What the status bar said was of the instance before.
    seriating_.abandon();
    structure_.reset();
    const QSignalBlocker quietButton(tools->structure);
    tools->structure->setChecked(false);
    tools->outlines->setVisible(blocks != nullptr);

    // A generated instance first shows its blocks, and a plain file its own order.
    QSlider* renaming = tools->renaming;
    const bool planted = instance.planted().has_value();
    const double kept = static_cast<double>(renaming->value()) / renaming->maximum();
    const double share = !planted ? 1 : planted_ ? kept : 0;
    planted_ = planted;
    const QSignalBlocker quietSlider(renaming);
    renaming->setMaximum(instance.size());
    renaming->setValue(qRound(share * instance.size()));
    tools->fromOrder->setText(planted ? tr("Planted order") : tr("Solution order"));
    tools->toOrder->setText(planted                              ? tr("Renamed")
                            : instance.construction() != nullptr ? tr("As generated")
                                                                 : tr("File order"));
    showMatrices();
}

void MatrixPlots::showMatrices() {
    if (!document_->snapshot()) {
        return;
    }
    if (!document_->reference()) {  // There is no other order, whatever a stored setting says.
        const QSignalBlocker quiet(tools->renaming);
        tools->renaming->setValue(tools->renaming->maximum());
    }
    for (Heatmap* heatmap : {a, b}) {
        const Arrangement arrangement = arrangementOf(heatmap);
        HeatmapContent content = arrangement.values();
        content.scale = tools->scale().value_or(content.scale);
        content.highlighted = arrangement.highlight(selection_);
        if (tools->outlines->isChecked()) {
            content.outlines = arrangement.outlines();
        }
        heatmap->setContent(std::move(content));
    }
    for (QWidget* widget : QList<QWidget*>{tools->fromOrder, tools->renaming, tools->toOrder}) {
        widget->setEnabled(document_->reference() && !structure_);
    }
    tools->showAll->setVisible(selection_ != Selection{});
    showTitles();
    showMasks();
    showProducts();
    if (a->crosshair()) {
        point(a->crosshair());
    }
}

void MatrixPlots::showTitles() {
    const auto found = [](const Seriation& seriation) {
        return seriation.found ? tr("clustered") : tr("no blocks found");
    };
    const int steps = tools->renaming->value();
    const int most = tools->renaming->maximum();
    const QString order = structure_      ? found((*structure_)[1])
                          : steps == 0    ? tools->fromOrder->text().toLower()
                          : steps == most ? tools->toOrder->text().toLower()
                                          : tr("step %1 of %2").arg(steps).arg(most);
    const Roles& roles = document_->instance()->roles();
    a->setTitle(structure_ ? tr("%1 (%2)").arg(matrixTitle(roles, true), found((*structure_)[0]))
                           : matrixTitle(roles, true));
    b->setTitle(document_->whole()->objectives() > 1 ? tr("%1 of objective %2 (%3)")
                                                           .arg(matrixTitle(roles, false))
                                                           .arg(document_->objective() + 1)
                                                           .arg(order)
                                                     : tr("%1 (%2)").arg(matrixTitle(roles, false), order));
    for (Heatmap* heatmap : {a, b, products}) {
        heatmap->setAxisTitles(indexTitle(roles, heatmap != b), indexTitle(roles, heatmap != b));
    }
}

void MatrixPlots::showMasks() {
    const BlockStructure* blocks = document_->instance()->blocks();
    const std::pair now(blocks != nullptr ? blocks->components : std::vector<std::vector<int>>(),
                        structure_ ? (*structure_)[0].order : identity(document_->instance()->size()));
    if (masked_ != now) {
        masked_ = now;
        composite->setContent(blocks != nullptr ? arrangementOf(a).compositeMask() : HeatmapContent{});
        outside->setContent(blocks != nullptr ? arrangementOf(a).outsideMask() : HeatmapContent{});
    }
}

void MatrixPlots::showProducts() {
    const SnapshotPtr& snapshot = document_->snapshot();
    if (!snapshot || products->isHidden()) {
        products_ = {};
        products->setContent({});
        return;
    }
    const std::optional<Solution>& best = document_->bestSolution();
    const Permutation solution = best ? best->permutation : identity(snapshot->instance->size());
    const auto product = productsUnder(snapshot->instance, solution);
    if (products_.snapshot != snapshot || products_.solution != solution) {
        products_ = {snapshot, solution};
        multiplying_.follow([this, snapshot, solution, product](const Job::Context&) -> Job::Delivery {
            return [this, snapshot, solution, values = valuesOf(snapshot->instance->size(), product)] {
                if (products_.snapshot == snapshot && products_.solution == solution) {
                    products_.values = values;
                    showProducts();
                }
            };
        });
    }
    if (!products_.values) {
        return;
    }
    const Arrangement arrangement = arrangementOf(a);
    HeatmapContent content = arrangement.values();
    content.value = [product, order = arrangement.order()](int i, int j) {
        return product(order[i], order[j]);
    };
    content.decimals = snapshot->instance->costDecimals();
    content.scaleTo(*products_.values);
    content.scale = tools->scale().value_or(content.scale);
    content.highlighted = arrangement.highlight(selection_);
    products->setContent(std::move(content));
    products->setVisibleCells(a->visibleCells());
    products->setTitle(
        !best ? tr("Products a·b, as the cells stand")
        : best == document_->reference()
            ? tr("Products a·b under the %1 solution").arg(document_->referenceName().toLower())
            : tr("Products a·b under the best solution found"));
}

}  // namespace qap::ui
